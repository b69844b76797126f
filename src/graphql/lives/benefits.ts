import type { Frequency, Timing } from '../../actuarial/interest/frequency';
import type { Annuity, AnnuityApproximation, AnnuitySpec } from '../../actuarial/lives/annuity';
import type { CoverSpec, InsuranceKind } from '../../actuarial/lives/benefits';
import type { Insurance, InsuranceApproximation, InsuranceSpec } from '../../actuarial/lives/insurance';
import { ArgsType, Computed, enumOf, Float, Input, NonNull, Nullable, Param, Root, Type } from '../common/decorators';
import { WARNINGS } from '../common/stored';
import { FrequencyEnum, TimingEnum } from '../interest/enums';
import { PresentValueType } from './present-value';
import { MomentsType } from './survival';

export const INSURANCE_KINDS: Record<InsuranceKind, string> = {
  WHOLE_LIFE: 'Aₓ: paid on death at any time.',
  TERM: 'A¹ₓ:ₙ: paid on death within the term.',
  ENDOWMENT: 'Aₓ:ₙ: paid on death within the term, or on survival to its end.',
  PURE_ENDOWMENT: 'ₙEₓ: paid on survival to the end of the term.',
};
const InsuranceKindEnum = enumOf('InsuranceKind', 'When an insurance pays.', INSURANCE_KINDS);

const InsuranceApproximationEnum = enumOf<InsuranceApproximation>('InsuranceApproximation', 'A⁽ᵐ⁾ from A.', {
  UDD: 'The death part times i/i⁽ᵐ⁾.',
  CLAIMS_ACCELERATION: 'The death part times (1 + i)^((m − 1)/2m).',
});

export const AnnuityApproximationEnum = enumOf<AnnuityApproximation>(
  'AnnuityApproximation',
  'ä⁽ᵐ⁾ from ä, with E = ₙEₓ.',
  {
    UDD: 'α(m)·ä − β(m)·(1 − E)',
    WOOLHOUSE_2: 'ä − (m − 1)/2m·(1 − E)',
    WOOLHOUSE_3: 'The two terms, less (m² − 1)/12m²·(δ + μₓ − E·(δ + μₓ₊ₙ)).',
  },
);

@ArgsType()
@Input('CoverInput', 'What insurances and annuities share.')
abstract class CoverArgs implements CoverSpec {
  @Nullable(Float, 'n: years from the end of the deferral, a whole number of periods. Without it, for life.')
  term?: number;
  @NonNull(Float, 'u: years before cover starts.', 0) deferral!: number;
  @NonNull(Float, 'Year k = 0, 1, … of cover pays (amount + k·step)·(1 + growth)ᵏ.', 1) amount!: number;
  @NonNull(Float, 'The yearly increase, as in (IA) and (Iä); negative for a decrease.', 0) step!: number;
  @NonNull(Float, 'j: the yearly rate of growth.', 0) growth!: number;
  @NonNull(FrequencyEnum, 'm', 'ANNUAL') frequency!: Frequency;
}

@ArgsType()
@Input('InsuranceInput', 'The terms of an insurance.')
export class InsuranceArgs extends CoverArgs implements InsuranceSpec {
  @NonNull(InsuranceKindEnum, 'When it pays.', 'WHOLE_LIFE') kind!: InsuranceKind;
}

@ArgsType()
@Input('AnnuityInput', 'The terms of an annuity.')
export class AnnuityArgs extends CoverArgs implements AnnuitySpec {
  @NonNull(Float, 'The first years of the term, which are paid regardless once the deferral is survived.', 0)
  guarantee!: number;
  @NonNull(TimingEnum, 'In advance or in arrears.', 'DUE') timing!: Timing;
}

@Type('Insurance', 'Z: the present value of a death benefit, a maturity, or both.', PresentValueType)
export class InsuranceType extends PresentValueType {
  @NonNull([String], WARNINGS) warnings!: string[];

  @Computed(MomentsType, 'A⁽ᵐ⁾ and ²A⁽ᵐ⁾ by a textbook shortcut from annual values, for a level benefit.')
  approximation(
    @Root() insurance: Insurance,
    @Param('method', InsuranceApproximationEnum, 'The shortcut.') method: InsuranceApproximation,
  ) {
    return insurance.approximation(method);
  }
}

@Type('Annuity', 'Y: the present value of a yearly amount, paid in m parts.', PresentValueType)
export class AnnuityType extends PresentValueType {
  @NonNull([String], WARNINGS) warnings!: string[];
  @NonNull(Float, '²ä: the APV at twice the force of interest, which is not the second moment.')
  apvAtDoubleForce!: number;

  @Computed(Float, 'ä⁽ᵐ⁾ by a textbook shortcut from annual values, for a level amount.')
  approximation(
    @Root() annuity: Annuity,
    @Param('method', AnnuityApproximationEnum, 'The shortcut.') method: AnnuityApproximation,
  ) {
    return annuity.approximation(method);
  }
}
