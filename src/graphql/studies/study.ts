import type { Weight } from '../../actuarial/estimation/experience';
import { exitsOf, type StudyKind } from '../../actuarial/estimation/study';
import type { TimeScale } from '../../actuarial/estimation/time-scale';
import { Estimates } from '../../services/estimates';
import type { Scope } from '../../services/scope';
import type { Stored } from '../../store/repository';
import type { StudyBody } from '../../store/store';
import { BasisInput } from '../bases/inputs';
import {
  Args,
  Computed,
  ComputedOrNull,
  Ctx,
  enumOf,
  given,
  Int,
  NonNull,
  OptionalParam,
  Param,
  PatchParam,
  Root,
  Type,
} from '../common/decorators';
import { FactorType, type FilterInput, Where } from '../common/factors';
import { FILE, SourceFileType } from '../common/origin';
import { StoredType, WARNINGS } from '../common/stored';
import { AssumptionsArgs, PresentBasis, StudyAssumptionsType } from './assumptions';
import { EstimatesType } from './estimates';
import { ExperienceType, WeightEnum } from './experience';
import { Scale } from './incidence';
import { LogRankTestType } from './log-rank';

const StudyKindEnum = enumOf<StudyKind>('StudyKind', "What a study's rows are.", {
  LIVES: 'Lives, each with an entry and an exit.',
  CENSUS: 'Policies, each with its dates and status.',
  GROUPED: 'Deaths and central exposure by age.',
});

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

  @Computed(StudyKindEnum, 'What its rows are.')
  kind(@Root() { body }: Stored<StudyBody>) {
    return body.kind ?? 'LIVES';
  }

  @Computed([String], "A census's statuses that have an exit date. Any other study has Death alone.")
  exits(@Root() { body }: Stored<StudyBody>) {
    return exitsOf(body).map(({ name }) => name);
  }

  @Computed([String], 'Those of its `exits` that are deaths.')
  deathExits(@Root() { body }: Stored<StudyBody>) {
    return exitsOf(body).flatMap(({ name, isDeath }) => (isDeath ? name : []));
  }

  @Computed(Boolean, 'Whether it can be weighted by amount.')
  hasAmounts(@Root() { body }: Stored<StudyBody>) {
    return body.hasAmounts ?? false;
  }

  @Computed([ExperienceType], 'Exposure, rates and actual against expected, in the order of the levels.')
  experience(
    @Root() study: Stored<StudyBody>,
    @Ctx() scope: Scope,
    @Param('by', [String], 'Its factors, and `age`, `policyYear` (from 1), `calendarYear` and `issueYear`.')
    by: string[],
    @Param('weight', WeightEnum, 'What each policy counts for.', 'COUNT') weight: Weight,
    @OptionalParam('exit', String, 'The status that is counted; by default death. Any other ends observation.')
    exit?: string,
    @Where() where?: FilterInput[],
    @PatchParam('expected', BasisInput, 'Its mortality, or for another exit its lapse rates.', true)
    expected?: BasisInput,
  ) {
    return Estimates.of(scope, study, where).experience(
      { by, weight, exits: exit === undefined ? undefined : [exit] },
      expected,
    );
  }

  @Computed(StudyAssumptionsType, 'Mortality levels and lapse rates for a basis, each blended by its credibility.')
  assumptions(
    @Root() study: Stored<StudyBody>,
    @Ctx() scope: Scope,
    @Args(() => AssumptionsArgs) request: AssumptionsArgs,
    @PresentBasis() basis: BasisInput,
    @Where() where?: FilterInput[],
  ) {
    return Estimates.of(scope, study, where).assumptions(given(request), basis);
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

  @Computed(LogRankTestType, 'Whether the groups differ in their force of exit, allowing for late entry.')
  logRank(
    @Root() study: Stored<StudyBody>,
    @Ctx() scope: Scope,
    @Param('by', [String], 'The factors.') by: string[],
    @Scale() timeScale: TimeScale,
    @OptionalParam('exit', String, 'The status that is counted; by default death. Any other ends observation.')
    exit?: string,
    @Where() where?: FilterInput[],
  ) {
    return Estimates.of(scope, study, where).logRank({ by, exit, timeScale });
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
