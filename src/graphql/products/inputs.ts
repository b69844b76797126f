import { ObjectType } from 'type-graphql';
import type { InsuredLife } from '../../actuarial/contracts/insured';
import type { ProductKind } from '../../actuarial/contracts/product';
import type { Frequency, Timing } from '../../actuarial/interest/frequency';
import type { PolicyInput as Policy } from '../../services/portfolios';
import type { ProductPatch } from '../../services/products';
import { DateScalar } from '../common/date';
import { enumOf, Float, ID, Input, Int, NonNull, Nullable, TypeAndInput } from '../common/decorators';
import { FactorLevelInput } from '../common/factors';
import { FrequencyEnum, TimingEnum } from '../interest/enums';
import { INSURANCE_KINDS } from '../lives/benefits';

export const ProductKindEnum = enumOf<ProductKind>('ProductKind', 'What a product pays.', {
  ...INSURANCE_KINDS,
  ANNUITY: 'äₓ: a yearly amount while the life is alive.',
});

@ObjectType()
@Input('ProductFields', 'What a product and its input share.')
export abstract class ProductFields {
  @Nullable(Int, 'n: years of cover, from the end of the deferral. Without it, for life.') term?: number;
  @Nullable(Int, 'u: years before cover starts.') deferral?: number;
  @Nullable(Int, "An annuity's first years, which are paid regardless.") guarantee?: number;
  @Nullable(
    Int,
    'h: years of premiums; 0 is a single premium. By default until cover ends, or for an annuity during its deferral.',
  )
  premiumTerm?: number;
  @Nullable(FrequencyEnum, 'm of the premiums, which are paid in advance; ANNUAL by default.')
  premiumFrequency?: Frequency;
  @Nullable(FrequencyEnum, 'm of the benefits; ANNUAL by default.') benefitFrequency?: Frequency;
  @Nullable(TimingEnum, 'DUE by default.') annuityTiming?: Timing;
  @Nullable([Float], 'bₖ: multiples of the sum assured by year of cover. The last repeats.') benefitSchedule?: number[];
  @Nullable(Float, 'g: year k = 0, 1, … of cover pays (1 + g)ᵏ times as much, on top of `benefitSchedule`.')
  benefitGrowth?: number;
  @Nullable([Float], 'πₖ: multiples of the premium by policy year. The last repeats.') premiumSchedule?: number[];
  @Nullable(Boolean, 'Death also returns the premiums paid, without interest.') refundPremiums?: boolean;
  @Nullable(Boolean, 'Death also pays the net reserve at the end of that year.') deathBenefitIncludesReserve?: boolean;
  @Nullable(Float, 'The share of the net reserve that a lapse pays; 0 by default.') surrenderShare?: number;
  @Nullable(
    [Float],
    'What a lapse pays at anniversaries 1, 2, …, as multiples of the sum assured, in place of `surrenderShare`. ' +
      'It is linear between them, and the last repeats.',
  )
  surrenderSchedule?: number[];
  @Nullable(Float, 'The share of an annuity that a `secondLife` gets once the first life, and any guarantee, do not.')
  survivorShare?: number;
}

@Input('ProductInput', 'The terms of a product.')
export class ProductInput extends ProductFields implements ProductPatch {
  @Nullable(ID, 'A stored product to start from. Each field given replaces its own, and null clears one.')
  from?: string;
  @Nullable(ProductKindEnum, 'What it pays.') kind?: ProductKind;
}

export const ISSUE_AGE = 'x. The life is select at this age.';
export const SUM_ASSURED = 'S; for an annuity, the yearly amount.';

const AGE_MONTHS = 'From 0 to 11, added to `issueAge`. A select life drops them.';
const RISK_CLASS = "It chooses among a basis's `classTables`.";
export const FACTORS = "By these a basis's segments, `only` and `breakdown` choose it.";

@TypeAndInput('SecondLife', 'An insurance pays at the first of the two deaths. An annuity goes on at `survivorShare`.')
class SecondLife implements InsuredLife {
  @NonNull(Int, "y, at the policy's issue.") issueAge!: number;
  @Nullable(Int, AGE_MONTHS) issueAgeMonths?: number;
  @Nullable(String, RISK_CLASS) riskClass?: string;
}

@ObjectType()
@Input('PolicyFields', 'What a policy and its input share.')
export abstract class PolicyFields {
  @Nullable(String, 'Its policy number.') number?: string;
  @NonNull(Int, ISSUE_AGE) issueAge!: number;
  @NonNull(Float, SUM_ASSURED) sumAssured!: number;
  @Nullable(Float, 'G: the contractual gross premium for a year. Without it, the policy is priced.') premium?: number;
  @Nullable(String, RISK_CLASS) riskClass?: string;
  @Nullable(Int, AGE_MONTHS) issueAgeMonths?: number;
  @Nullable(Float, "Multiplies the first life's q: 1.5 is 50% more. It turns a law into rates at whole ages.")
  mortalityMultiple?: number;
  @Nullable(SecondLife, 'Both lives are taken to be alive when the policy is valued.') secondLife?: SecondLife;
  @Nullable(Float, 't: in a portfolio, its years in force, whatever the valuation date; negative before issue.')
  duration?: number;
  @Nullable(DateScalar, "In a portfolio, in place of `duration`; it needs the scenario's valuation date.")
  issueDate?: string;
  @NonNull(Float, 'In a portfolio, how many such policies this stands for.', 1) count!: number;
}

@Input('PolicyInput', 'A product sold to a life.')
export class PolicyInput extends PolicyFields implements Policy {
  @NonNull(ProductInput, 'Its terms.') product!: ProductInput;
  @Nullable([FactorLevelInput], FACTORS) factors?: FactorLevelInput[];
}
