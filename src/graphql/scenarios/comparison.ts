import type { Grouping } from '../../actuarial/book/totals';
import type { Period } from '../../actuarial/contracts/statement';
import type { Attribution, Driver, InputChange } from '../../actuarial/scenarios/attribution';
import { type Comparison, comparisonWarnings, type Difference, type GroupChange } from '../../services/comparison';
import type { Scope } from '../../services/scope';
import { Computed, Ctx, enumOf, Float, NonNull, Nullable, Root, Type } from '../common/decorators';
import { WARNINGS } from '../common/stored';
import { CashFlowsType, PeriodParam, PeriodsParam } from '../valuations/cash-flows';
import { By } from './inputs';
import { ScenarioType } from './scenario';

const DriverEnum = enumOf<Driver>(
  'Driver',
  'A group of inputs. Each input belongs to one, in a segment or a stress too.',
  {
    MORTALITY: 'Tables, rating, select, improvement and fractional ages.',
    INTEREST: 'The interest rate or the yield curve.',
    EXPENSES: "The valuation basis's expenses.",
    PRICING: 'The pricing basis, and margins.',
    LAPSES: "The valuation basis's lapse rates and their timing.",
    METHOD: 'The method, the floor, the net premium basis and its cap, and `paymentsDueSettled`.',
    PORTFOLIO: 'The portfolio, the valuation date and `includeFutureIssues`.',
  },
);

@Type('Attribution', "One driver's part in a change of reserve.")
export class AttributionType implements Attribution {
  @NonNull(DriverEnum, 'The driver.') driver!: Driver;
  @NonNull(Float, 'φ, its Shapley value: its effect, averaged over every order of the changes.') amount!: number;
}

@Type('InputChange', 'One input that differs. Values are text, with lists in JSON.')
class InputChangeType implements InputChange {
  @NonNull(DriverEnum, 'The driver that it belongs to.') driver!: Driver;
  @NonNull(String, 'Its path in `ScenarioInput`, such as `basis.rating.rateMultiplier`.') input!: string;
  @Nullable(String, "The baseline's value; null where it has none.") oldValue!: string | null;
  @Nullable(String, "This scenario's value; null where it has none.") newValue!: string | null;
}

@Type('GroupChange', 'The change in the reserve of some of the policies.')
class GroupChangeType implements GroupChange {
  @NonNull(String, 'What they share.') key!: string;
  @NonNull(Float, 'V in the baseline; 0 if it has no such group.') baselineReserve!: number;
  @NonNull(Float, 'V in this scenario; 0 if it has no such group.') reserve!: number;
  @NonNull(Float, 'ΔV') reserveChange!: number;
}

@Type('Difference', 'One scenario against the baseline.')
class DifferenceType {
  @NonNull(ScenarioType, 'The scenario.') scenario!: unknown;
  @NonNull([InputChangeType], 'The inputs that differ, in the order of their drivers.') inputChanges!: InputChange[];

  @Computed(Float, "ΔV: its reserve less the baseline's.")
  reserveChange(@Root() difference: Difference) {
    return difference.reserveChange();
  }

  @Computed([AttributionType], 'φ for each driver that differs. The amounts add up to `reserveChange`.')
  attribution(@Root() difference: Difference) {
    return difference.attribution();
  }

  @Computed(CashFlowsType, "Its cash flows less the baseline's, each counted from its own valuation date.")
  cashFlowChanges(@Root() difference: Difference, @PeriodParam() period: Period, @PeriodsParam() periods?: number) {
    return difference.cashFlowChanges(period, periods);
  }

  @Computed([GroupChangeType], 'ΔV by group.')
  groups(@Root() difference: Difference, @By() by: Grouping) {
    return difference.groups(by);
  }
}

@Type('Comparison', 'Each scenario after the first, against the first.')
export class ComparisonType {
  @NonNull(ScenarioType, 'The first scenario.') baseline!: unknown;
  @NonNull([DifferenceType], 'One for each other scenario, in order.') differences!: Difference[];

  @Computed([String], `${WARNINGS} One that not all the scenarios share names its own.`)
  warnings(@Root() comparison: Comparison, @Ctx() scope: Scope) {
    return comparisonWarnings(scope, comparison);
  }
}
