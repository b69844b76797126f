import type { FittedLaw } from '../../actuarial/estimation/law-search';
import { Ogive } from '../../actuarial/estimation/ogive';
import { storeBasis } from '../../services/bases';
import { deleteChunked, storeChunked } from '../../services/chunked';
import { Estimates } from '../../services/estimates';
import type { Scope } from '../../services/scope';
import { createTableFromStudy, draftFromObservations, type TableFromStudy } from '../../services/studies';
import { BasisType } from '../bases/basis';
import { BasisInput } from '../bases/inputs';
import {
  Args,
  ArgsType,
  Computed,
  Ctx,
  Float,
  given,
  ID,
  Int,
  Mutation,
  NonNull,
  Nullable,
  Operations,
  Param,
  Query,
  QueryOrNull,
  Root,
  Type,
} from '../common/decorators';
import { FilterInput, WHERE, Where } from '../common/factors';
import { connectionOf, ListArgs } from '../common/pages';
import { Id, Name } from '../common/stored';
import { TableType } from '../tables/table';
import { AssumptionsArgs, PresentBasis } from './assumptions';
import { EstimatesType } from './estimates';
import { AgeSpanArgs, FittedLawEnum, GraduationInput, type ObservationInput, Observations } from './inputs';
import { StudyType } from './study';

@Type('Ogive', 'Survival from grouped deaths.')
class OgiveType {
  @Computed(Float, 'Ŝ(t), linear between the boundaries.')
  survival(@Root() ogive: Ogive, @Param('time', Float, 't') time: number) {
    return ogive.survival(time);
  }
}

@ArgsType()
class TableFromStudyArgs extends AgeSpanArgs implements TableFromStudy {
  @NonNull(ID, 'A stored study.') study!: string;
  @Nullable([FilterInput], WHERE) where?: FilterInput[];
  @Nullable(FittedLawEnum, 'The law to fit.') law?: FittedLaw;
  @Nullable(GraduationInput, 'In place of `law`.') graduation?: GraduationInput;
  @Nullable(Int, "A law's first age; by default the youngest fitted.") firstAge?: number;
}

@Operations()
export class StudyOperations {
  @QueryOrNull(StudyType, 'A stored study, or null.')
  study(@Ctx() { loaders }: Scope, @Id() id: string) {
    return loaders.studies.find(id);
  }

  @Query(connectionOf('Study', StudyType), 'The stored studies, oldest first.')
  studies(@Ctx() { store }: Scope, @Args(() => ListArgs) request: ListArgs) {
    return store.studies.list(given(request));
  }

  @QueryOrNull(EstimatesType, 'Estimates from observations, without storing anything.')
  estimate(@Ctx() scope: Scope, @Observations() observations: ObservationInput[]) {
    return Estimates.ofDraft(scope, draftFromObservations(observations));
  }

  @Query(OgiveType, 'The ogive of grouped data.')
  ogive(
    @Param('boundaries', [Float], 'n + 1 ascending times.') boundaries: number[],
    @Param('deaths', [Float], 'The deaths in each of the n intervals.') deaths: number[],
  ) {
    return new Ogive(boundaries, deaths);
  }

  @Mutation(StudyType, 'Stores all of these observations, or none. Large studies go to POST /imports/studies.')
  createStudy(@Ctx() scope: Scope, @Name() name: string, @Observations() observations: ObservationInput[]) {
    return storeChunked(scope, scope.store.studies, name, draftFromObservations(observations));
  }

  @Mutation(
    TableType,
    'Fits a `law` or makes a `graduation`, and stores it as a table whose `source` names the study and the method.',
  )
  createTableFromStudy(
    @Ctx() scope: Scope,
    @Name() name: string,
    @Args(() => TableFromStudyArgs) request: TableFromStudyArgs,
  ) {
    return createTableFromStudy(scope, name, given(request));
  }

  @Mutation(BasisType, "Stores the basis of a study's `assumptions`. A scenario takes it with `from`.")
  async saveBasisFromStudy(
    @Ctx() scope: Scope,
    @Name() name: string,
    @Param('study', ID, 'A stored study.') id: string,
    @Args(() => AssumptionsArgs) request: AssumptionsArgs,
    @PresentBasis() basis: BasisInput,
    @Where() where?: FilterInput[],
  ) {
    const estimates = Estimates.of(scope, await scope.loaders.studies.get(id), where);
    return storeBasis(scope, undefined, name, (await estimates.assumptions(given(request), basis)).definition);
  }

  @Mutation(ID, 'Deletes a study. Tables that were made from it stay.')
  deleteStudy(@Ctx() scope: Scope, @Id() id: string) {
    return deleteChunked(scope, scope.store.studies, id);
  }
}
