import { ObjectType } from 'type-graphql';
import type { ProductKind } from '../../actuarial/contracts/product';
import type { Frequency, Timing } from '../../actuarial/interest/frequency';
import type { PolicyInput as Policy } from '../../services/portfolios';
import type { ProductPatch } from '../../services/products';
import { DateScalar } from '../common/date';
import { enumOf, Float, ID, Input, Int, NonNull, Nullable } from '../common/decorators';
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
  @Nullable([Float], 'πₖ: multiples of the premium by policy year. The last repeats.') premiumSchedule?: number[];
  @Nullable(Boolean, 'Death also returns the premiums paid, without interest.') refundPremiums?: boolean;
  @Nullable(Boolean, 'Death also pays the net reserve at the end of that year.') deathBenefitIncludesReserve?: boolean;
  @Nullable(Float, 'The share of the net reserve that a lapse pays; 0 by default.') surrenderShare?: number;
}

@Input('ProductInput', 'The terms of a product.')
export class ProductInput extends ProductFields implements ProductPatch {
  @Nullable(ID, 'A stored product to start from. Each field given replaces its own, and null clears one.')
  from?: string;
  @Nullable(ProductKindEnum, 'What it pays.') kind?: ProductKind;
}

export const ISSUE_AGE = 'x. The life is select at this age.';
export const SUM_ASSURED = 'S; for an annuity, the yearly amount.';

@ObjectType()
@Input('PolicyFields', 'What a policy and its input share.')
export abstract class PolicyFields {
  @Nullable(String, 'Its policy number.') number?: string;
  @NonNull(Int, ISSUE_AGE) issueAge!: number;
  @NonNull(Float, SUM_ASSURED) sumAssured!: number;
  @Nullable(Float, 'G: the contractual gross premium for a year. Without it, the policy is priced.') premium?: number;
  @Nullable(String, "It chooses among a basis's `classTables`.") riskClass?: string;
  @Nullable(Float, 't: in a portfolio, its years in force, whatever the valuation date.') duration?: number;
  @Nullable(DateScalar, "In a portfolio, in place of `duration`; it needs the scenario's valuation date.")
  issueDate?: string;
  @NonNull(Float, 'In a portfolio, how many such policies this stands for.', 1) count!: number;
}

@Input('PolicyInput', 'A product sold to a life.')
export class PolicyInput extends PolicyFields implements Policy {
  @NonNull(ProductInput, 'Its terms.') product!: ProductInput;
}
