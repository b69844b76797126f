import { type CurveSetLegend, curvesOf, type NamedCurve } from '../../actuarial/interest/curve-set';
import { deleteChunked, withChunks } from '../../services/chunked';
import type { Scope } from '../../services/scope';
import type { ChunkedBody } from '../../store/chunked-draft';
import { pageByIndex } from '../../store/paging';
import type { Stored } from '../../store/repository';
import {
  Args,
  Computed,
  ComputedOrNull,
  Ctx,
  Float,
  given,
  ID,
  Int,
  Mutation,
  NonNull,
  Operations,
  Query,
  QueryOrNull,
  Root,
  Type,
} from '../common/decorators';
import { FILE, SourceFileType } from '../common/origin';
import { connectionOf, ListArgs, PageArgs } from '../common/pages';
import { Id, StoredType, WARNINGS } from '../common/stored';

type CurveSet = Stored<ChunkedBody<CurveSetLegend>>;

const TERMS = 't, in years, ascending.';

@Type('NamedCurve', 'One yield curve of a set.')
class NamedCurveType implements NamedCurve {
  @NonNull(String, 'As in its file; empty if the file gave none.') name!: string;
  @NonNull([Float], TERMS) terms!: number[];
  @NonNull([Float], 'yₜ, the annual effective spot rate at each term.') spotRates!: number[];
}

@Type('CurveSet', 'One or more yield curves, from POST /imports/curves. They never change once stored.')
export class CurveSetType extends StoredType {
  @Computed(Int, 'How many curves it holds.')
  curveCount(@Root() { body }: CurveSet) {
    return body.rowCount;
  }

  @Computed([Float], TERMS)
  terms(@Root() { body }: CurveSet) {
    return body.terms;
  }

  @Computed([String], WARNINGS)
  warnings(@Root() { body }: CurveSet) {
    return body.warnings;
  }

  @ComputedOrNull(SourceFileType, FILE)
  file(@Root() { body }: CurveSet) {
    return body.origin;
  }

  @Computed(connectionOf('NamedCurve', NamedCurveType), 'In the order of the file.')
  async curves(@Root() set: CurveSet, @Ctx() scope: Scope, @Args(() => PageArgs) request: PageArgs) {
    return pageByIndex(
      set.body.rowCount,
      given(request),
      curvesOf(await withChunks(scope, scope.store.curveSets, set)),
    );
  }
}

@Operations()
export class CurveSetOperations {
  @QueryOrNull(CurveSetType, 'A stored set of yield curves, or null.')
  curveSet(@Ctx() { loaders }: Scope, @Id() id: string) {
    return loaders.curveSets.find(id);
  }

  @Query(connectionOf('CurveSet', CurveSetType), 'The stored sets of yield curves, oldest first.')
  curveSets(@Ctx() { store }: Scope, @Args(() => ListArgs) request: ListArgs) {
    return store.curveSets.list(given(request));
  }

  @Mutation(ID, 'Deletes a set of curves. Bases keep their copies; one that a run uses is a CONFLICT.')
  deleteCurveSet(@Ctx() scope: Scope, @Id() id: string) {
    return deleteChunked(scope, scope.store.curveSets, id);
  }
}
