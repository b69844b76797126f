import { Estimates } from '../../services/estimates';
import type { Scope } from '../../services/scope';
import type { Stored } from '../../store/repository';
import type { StudyBody } from '../../store/store';
import { Computed, ComputedOrNull, Ctx, Int, NonNull, Param, Root, Type } from '../common/decorators';
import { FactorType, type FilterInput, Where } from '../common/factors';
import { FILE, SourceFileType } from '../common/origin';
import { StoredType, WARNINGS } from '../common/stored';
import { EstimatesType } from './estimates';

@Type('StudyGroup', 'The lives that share a level of each of some factors.')
class StudyGroupType {
  @NonNull([String], 'In the order of `by`.') levels!: string[];
  @NonNull(EstimatesType, 'From these lives alone.') estimates!: unknown;
}

@Type('Study', 'Stored observations. They never change once stored.')
export class StudyType extends StoredType {
  @Computed(Int, 'The rows that were kept, whatever their `count`.')
  rowCount(@Root() { body }: Stored<StudyBody>) {
    return body.rowCount;
  }

  @Computed([FactorType], 'Its other columns.')
  factors(@Root() { body }: Stored<StudyBody>) {
    return body.factors;
  }

  @Computed([String], WARNINGS)
  warnings(@Root() { body }: Stored<StudyBody>) {
    return body.warnings;
  }

  @ComputedOrNull(SourceFileType, FILE)
  file(@Root() { body }: Stored<StudyBody>) {
    return body.origin;
  }

  @Computed(EstimatesType, 'Ŝ, crude rates, A/E and fits.')
  estimates(@Root() study: Stored<StudyBody>, @Ctx() scope: Scope, @Where() where?: FilterInput[]) {
    return Estimates.of(scope, study, where);
  }

  @Computed([StudyGroupType], 'The estimates for each combination of levels that some life has.')
  groups(
    @Root() study: Stored<StudyBody>,
    @Ctx() scope: Scope,
    @Param('by', [String], 'The factors.') by: string[],
    @Where() where?: FilterInput[],
  ) {
    return Estimates.of(scope, study, where).groups(by);
  }
}
