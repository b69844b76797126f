import type { Line } from '../../actuarial/contracts/line-items';
import type { Payments } from '../../actuarial/year-end/trace';
import { BasisType } from '../bases/basis';
import { Float, Int, NonNull, Type } from '../common/decorators';
import { PolicyType } from '../portfolios/portfolio';

@Type(
  'Payments',
  "For the row's whole count. Columns, with an entry for each possible payment, in order of time. Outgo is positive, and " +
    'Σ amount × probability × discount factor is the reserve before any floor.',
)
class PaymentsType implements Payments {
  @NonNull([Float], 'Years from the valuation date. A continuous payment is split over the moments of a quadrature.')
  times!: number[];
  @NonNull([String], 'As `CashFlows` names them, such as deathBenefits.') lines!: Line[];
  @NonNull([Float], 'If it is paid. A premium is negative.') amounts!: number[];
  @NonNull([Float], 'That it is paid.') probabilities!: number[];
  @NonNull([Float], 'v, to the valuation date.') discountFactors!: number[];
}

@Type('PolicyTrace', "Where one row's reserve comes from.")
export class PolicyTraceType {
  @NonNull(PolicyType, 'The row.') policy!: unknown;
  @NonNull(Int, 'Its place in the portfolio, from 1.') row!: number;
  @NonNull(BasisType, 'After segments and stress.') basis!: unknown;
  @NonNull(Float, 't, in years from issue to the valuation date.') duration!: number;
  @NonNull(Float, "ₜV, for the row's whole count, with any floor.") reserve!: number;
  @NonNull(PaymentsType, 'Each payment that it may bring.') payments!: Payments;
}
