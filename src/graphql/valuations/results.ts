import type { PreliminaryTermPremiums } from '../../actuarial/contracts/premiums';
import type { PolicyYear } from '../../actuarial/contracts/schedule';
import type { PremiumBreakdown, ReserveCurve } from '../../actuarial/contracts/valuation';
import { Computed, Float, Int, NonNull, Nullable, Param, Root, Type } from '../common/decorators';
import { PresentValueType } from '../lives/present-value';

@Type('Loss', 'ₜL: the present value of future outgo less future income.', PresentValueType)
export class LossType extends PresentValueType {}

@Type('PremiumBreakdown', 'The parts add up to the gross premium, G.')
export class PremiumBreakdownType implements PremiumBreakdown {
  @NonNull(Float, 'P, on the pricing basis.') net!: number;
  @NonNull(Float, 'The expenses, spread over the premiums.') expenses!: number;
  @NonNull(Float, 'The contingency margin times G.') contingency!: number;
  @NonNull(Float, 'All the rest of G.') profit!: number;
}

@Type('PreliminaryTermPremiums', 'The net premiums of the full preliminary term method.')
export class PreliminaryTermPremiumsType implements PreliminaryTermPremiums {
  @NonNull(Float, "α: it buys the first year's benefits.") firstYear!: number;
  @NonNull(Float, 'β: the net premium at duration 1 for what remains; 0 if no premium is due after year 1.')
  renewal!: number;
}

@Type('ReserveCurve', 'Reserves by duration, as columns of equal length.')
export class ReserveCurveType implements ReserveCurve {
  @NonNull([Float], 't') durations!: number[];
  @NonNull([Float], 'ₜV') reserves!: number[];
}

@Type(
  'PolicyYear',
  "Expected amounts for a life in force at the year's start: " +
    'opening + premiums − expenses + interest − survivalBenefits − surrenders − costOfInsurance = closing.',
)
export class PolicyYearType implements PolicyYear {
  @NonNull(Int, 't, from 1.') year!: number;
  @NonNull(Float, 'ₜ₋₁V') opening!: number;
  @NonNull(Float, "P or G, by the method: the year's premiums.") premiums!: number;
  @NonNull(Float, 'e: the expenses, apart from those of claims.') expenses!: number;
  @NonNull(Float, 'In the annual case, i·(opening + premiums − expenses − annuity paid at the start).')
  interest!: number;
  @NonNull(Float, 'Annuity payments to the living. A maturity is the last `closing`.') survivalBenefits!: number;
  @NonNull(Float, 'Surrender values paid, less the reserves released.') surrenders!: number;
  @NonNull(Float, 'Death outgo less the reserves released; in the annual case q·(b + E − closing).')
  costOfInsurance!: number;
  @NonNull(Float, 'ₜV') closing!: number;
}

@Type('ProfitTest', 'The profits that emerge at the end of each policy year.')
export class ProfitTestType {
  @NonNull([Float], "Prₜ from year 1, for a policy in force at the year's start.") profitVector!: number[];
  @NonNull([Float], 'Πₜ from year 1, for a policy issued.') profitSignature!: number[];
  @NonNull(Float, 'NPV: the signature, discounted at the risk discount rate.') netPresentValue!: number;
  @NonNull(Float, 'The NPV over the APV of premiums, both at the risk discount rate.') profitMargin!: number;
  @Nullable(Float, 'IRR: the rate at which the NPV is 0. Null unless there is exactly one.')
  internalRateOfReturn?: number;
  @Nullable(Int, 'The first year by whose end the discounted profits reach 0; null if none does.')
  discountedPaybackYear?: number;

  @Computed(Float, 'The yearly gross premium G that gives this profit margin.')
  premiumForMargin(
    @Root() test: { premiumForMargin(margin: number): number | Promise<number> },
    @Param('margin', Float, 'As a fraction: 0.05 is 5%.') margin: number,
  ) {
    return test.premiumForMargin(margin);
  }
}
