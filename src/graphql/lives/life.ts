import type { Frequency } from '../../actuarial/interest/frequency';
import type { Combination, Couple, Life } from '../../actuarial/lives/life';
import { Args, Computed, Float, given, NonNull, Nullable, Param, Root, Type } from '../common/decorators';
import { FrequencyEnum } from '../interest/enums';
import { AnnuityArgs, AnnuityType, InsuranceArgs, InsuranceType } from './benefits';
import { PresentValueType } from './present-value';
import { Survival } from './survival';

@Type('WeightedSum', 'a·Z + b·Y, for an insurance and an annuity on one life.', PresentValueType)
class WeightedSumType extends PresentValueType {}

@Type('Combination', 'An insurance Z and an annuity Y on one life.')
class CombinationType {
  @NonNull(InsuranceType, 'Z') insurance!: unknown;
  @NonNull(AnnuityType, 'Y') annuity!: unknown;
  @NonNull(Float, 'Cov(Z, Y)') covariance!: number;
  @Nullable(Float, 'ρ(Z, Y); null where either is certain.') correlation?: number;

  @Computed(WeightedSumType, 'a·Z + b·Y')
  weightedSum(
    @Root() combination: Combination,
    @Param('insuranceWeight', Float, 'a', 1) insuranceWeight: number,
    @Param('annuityWeight', Float, 'b; negative for premiums.', 1) annuityWeight: number,
  ) {
    return combination.weightedSum(insuranceWeight, annuityWeight);
  }
}

@Type('Life', 'A life, or a status of two, on a basis.', Survival)
export class LifeType extends Survival {
  @Computed(InsuranceType, 'Z, whose mean is A. A death benefit is paid at the end of the period of death.')
  insurance(@Root() life: Life, @Args(() => InsuranceArgs) spec: InsuranceArgs) {
    return life.insurance(given(spec));
  }

  @Computed(AnnuityType, 'Y, whose mean is ä, a or ā.')
  annuity(@Root() life: Life, @Args(() => AnnuityArgs) spec: AnnuityArgs) {
    return life.annuity(given(spec));
  }

  @Computed(CombinationType, 'Z and Y together: their covariance, correlation and weighted sums.')
  combination(
    @Root() life: Life,
    @Param('insurance', InsuranceArgs, 'Z') insurance: InsuranceArgs,
    @Param('annuity', AnnuityArgs, 'Y') annuity: AnnuityArgs,
  ) {
    return life.combination(insurance, annuity);
  }
}

@Type('Couple', "Two independent lives. Each status is valued like one life; its `age` is the first life's.")
export class CoupleType {
  @NonNull(LifeType, 'xy, which ends at the first death.') joint!: Life;
  @NonNull(LifeType, 'x̅y̅, which ends at the second death.') lastSurvivor!: Life;

  @Computed(Float, 'aₓ|y: the APV of 1 a year to the second life while it outlives the first.')
  reversionaryAnnuity(@Root() couple: Couple, @Param('frequency', FrequencyEnum, 'm', 'ANNUAL') frequency: Frequency) {
    return couple.reversionaryAnnuity(frequency);
  }
}
