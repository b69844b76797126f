import type { ProjectionYear } from '../../actuarial/book/projection';
import type { Grouping, GroupTotals } from '../../actuarial/book/totals';
import type { Period } from '../../actuarial/contracts/statement';
import type { Sensitivities } from '../../actuarial/scenarios/sensitivities';
import type { BookValuation } from '../../services/book-valuation';
import { BookCapital } from '../../services/capital';
import { policyTrace } from '../../services/policy-trace';
import {
  Computed,
  ComputedOrNull,
  Float,
  Int,
  NonNull,
  Nullable,
  OptionalParam,
  Param,
  Root,
  Type,
} from '../common/decorators';
import { FilterInput, WHERE } from '../common/factors';
import { WARNINGS } from '../common/stored';
import { CashFlowsType, PeriodParam, PeriodsParam } from '../valuations/cash-flows';
import { CapitalShocksInput, CapitalType } from '../year-end/capital';
import { PolicyTraceType } from '../year-end/trace';
import { By } from './inputs';

const POLICY_COUNT = 'Policies in force, weighted by `count`.';

@Type('ValuationGroup', 'The totals of some of the policies.')
class ValuationGroupType implements Partial<GroupTotals> {
  @NonNull(String, 'What they share.') key!: string;
  @NonNull(Float, POLICY_COUNT) policyCount!: number;
  @NonNull(Float, 'ΣS') sumAssured!: number;
  @NonNull(Float, 'ΣₜV') reserve!: number;
}

@Type(
  'ProjectionYear',
  'Expected and undiscounted: payments in advance from its start, and those in arrears up to its end.',
)
class ProjectionYearType implements ProjectionYear {
  @NonNull(Int, 'Year 1 starts at the valuation date.') year!: number;
  @NonNull(Float, "In force at the year's end, after maturities and lapses.") policyCount!: number;
  @NonNull(Float, 'P or G, by the method.') premiums!: number;
  @NonNull(Float, 'Claims, maturities, annuity payments and surrenders.') benefits!: number;
  @NonNull(Float, 'Claim expenses and commission included; 0 on a net method.') expenses!: number;
  @NonNull(Float, "ΣₜV of the policies in force at the year's end.") reserve!: number;
}

@Type(
  'Sensitivities',
  'ΔV: the change in the reserve under each shock to the valuation basis. No gross premium is repriced.',
)
class SensitivitiesType implements Sensitivities {
  @NonNull(Float, 'i, or every spot rate, + 0.01.') interestUp!: number;
  @NonNull(Float, 'i, or every spot rate, − 0.01.') interestDown!: number;
  @NonNull(Float, 'Every q times 1.1. On a law, both reserves are on its rates at whole ages.') mortalityUp!: number;
  @NonNull(Float, 'Every q times 0.9.') mortalityDown!: number;
  @NonNull(Float, 'Every expense but commission times 1.1.') expensesUp!: number;
  @Nullable(Float, '(V₋ − V₊) / (2·0.01·V), in years; null where V is 0.') effectiveDuration!: number | null;
  @Nullable(Float, '(V₋ + V₊ − 2V) / (0.01²·V); null where V is 0.') effectiveConvexity!: number | null;
}

@Type(
  'PortfolioValuation',
  'The policies in force. Before any floor, reserve = benefitsApv + expensesApv − premiumsApv.',
)
export class PortfolioValuationType {
  @Computed(Float, POLICY_COUNT)
  async policyCount(@Root() valuation: BookValuation) {
    return (await valuation.totals()).policyCount;
  }

  @Computed(Float, 'ΣS; for annuities, their yearly amounts.')
  async sumAssured(@Root() valuation: BookValuation) {
    return (await valuation.totals()).sumAssured;
  }

  @Computed(Float, "The part of `sumAssured` that is annuities' yearly amounts.")
  async annuityAmount(@Root() valuation: BookValuation) {
    return (await valuation.totals()).annuityAmount;
  }

  @Computed(Float, "ΣₜV, on the scenario's method.")
  reserve(@Root() valuation: BookValuation) {
    return valuation.reserve();
  }

  @Computed(Float, 'The APV of future benefits and surrenders.')
  async benefitsApv(@Root() valuation: BookValuation) {
    return (await valuation.totals()).benefitsApv;
  }

  @Computed(Float, 'The APV of future premiums, P or G by the method.')
  async premiumsApv(@Root() valuation: BookValuation) {
    return (await valuation.totals()).premiumsApv;
  }

  @Computed(Float, 'The APV of future expenses and commission; 0 on a net method.')
  async expensesApv(@Root() valuation: BookValuation) {
    return (await valuation.totals()).expensesApv;
  }

  @Computed(Float, '√ΣVar ₜL: of the total future loss, lives being independent.')
  lossStandardDeviation(@Root() valuation: BookValuation) {
    return valuation.lossStandardDeviation();
  }

  @Computed([ValuationGroupType], 'The totals by group, in the order of the keys.')
  groups(@Root() valuation: BookValuation, @By() by: Grouping) {
    return valuation.groups(by);
  }

  @Computed(() => PortfolioValuationType, 'Every result, for some of the policies.')
  only(@Root() valuation: BookValuation, @Param('where', [FilterInput], WHERE) where: FilterInput[]) {
    return valuation.only(where);
  }

  @Computed(() => [PortfolioPartType], 'A part for each combination of levels in force, in their order; at most 1000.')
  breakdown(@Root() valuation: BookValuation, @Param('by', [String], "Some of the portfolio's factors.") by: string[]) {
    return valuation.breakdown(by);
  }

  @Computed(CashFlowsType, 'The expected payments by line, in periods from the valuation date.')
  cashFlows(@Root() valuation: BookValuation, @PeriodParam() period: Period, @PeriodsParam() periods?: number) {
    return valuation.cashFlows(period, periods);
  }

  @Computed([ProjectionYearType], 'The run-off, year by year.')
  projection(
    @Root() valuation: BookValuation,
    @OptionalParam('years', Int, 'At most 200; by default until the last policy ends, or on a law reaches age 130.')
    years?: number,
  ) {
    return valuation.projection(years);
  }

  @Computed(SensitivitiesType, 'ΔV under standard shocks, with the effective duration and convexity.')
  sensitivities(@Root() valuation: BookValuation) {
    return valuation.sensitivities();
  }

  @Computed(CapitalType, 'The capital for life underwriting risk, and the risk margin. It needs the method GROSS.')
  capital(
    @Root() valuation: BookValuation,
    @OptionalParam('shocks', CapitalShocksInput, 'The standard ones by default.') shocks?: CapitalShocksInput,
  ) {
    return new BookCapital(valuation, shocks);
  }

  @ComputedOrNull(PolicyTraceType, 'One policy, by number or by row; null if the portfolio has none such.')
  policy(
    @Root() valuation: BookValuation,
    @OptionalParam('number', String, 'Its number, exactly.') number?: string,
    @OptionalParam('row', Int, 'Its place in the portfolio, from 1.') row?: number,
  ) {
    return policyTrace(valuation, { number, row });
  }

  @Computed([String], WARNINGS)
  warnings(@Root() valuation: BookValuation) {
    return valuation.warnings();
  }
}

@Type('PortfolioPart', 'The policies in force that share a level of each of some factors.')
class PortfolioPartType {
  @NonNull([String], 'In the order of `by`.') levels!: string[];
  @NonNull(PortfolioValuationType, 'For these policies alone.') result!: unknown;
}
