import type { ScaleSpec } from '../../actuarial/mortality/improvement';
import type { Scope } from '../../services/scope';
import type { Stored } from '../../store/repository';
import type { Sourced } from '../../store/store';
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
  Operations,
  Query,
  QueryOrNull,
  Root,
  Type,
} from '../common/decorators';
import { FILE, SourceFileType } from '../common/origin';
import { connectionOf, ListArgs } from '../common/pages';
import { deleteFrom, Id, StoredType, WARNINGS } from '../common/stored';

type StoredScale = Stored<Sourced<ScaleSpec>>;

@Type('Scale', 'A scale of mortality improvement, from POST /imports/scales. It never changes once stored.')
export class ScaleType extends StoredType {
  @ComputedOrNull(String, 'Where its rates come from.')
  source(@Root() { body }: StoredScale) {
    return body.source;
  }

  @Computed(Int, 'The age of the first row.')
  firstAge(@Root() { body }: StoredScale) {
    return body.spec.firstAge;
  }

  @ComputedOrNull(Int, 'The calendar year of the first column; null on a scale by age alone.')
  firstYear(@Root() { body }: StoredScale) {
    return body.spec.firstYear;
  }

  @Computed([[Float]], 's(x, z), the yearly fall in q: a row for each age, and a column for each calendar year.')
  rates(@Root() { body }: StoredScale) {
    return body.spec.rates;
  }

  @Computed([String], WARNINGS)
  warnings(@Root() { body }: StoredScale) {
    return body.warnings;
  }

  @ComputedOrNull(SourceFileType, FILE)
  file(@Root() { body }: StoredScale) {
    return body.origin;
  }
}

@Operations()
export class ScaleOperations {
  @QueryOrNull(ScaleType, 'A stored improvement scale, or null.')
  scale(@Ctx() { loaders }: Scope, @Id() id: string) {
    return loaders.scales.find(id);
  }

  @Query(connectionOf('Scale', ScaleType), 'The stored improvement scales, oldest first.')
  scales(@Ctx() { store }: Scope, @Args(() => ListArgs) request: ListArgs) {
    return store.scales.list(given(request));
  }

  @Mutation(ID, 'Deletes a scale. One that a basis or a scenario uses is a CONFLICT.')
  deleteScale(@Ctx() scope: Scope, @Id() id: string) {
    return deleteFrom(scope, scope.store.scales, id);
  }
}
