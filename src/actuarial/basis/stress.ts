import { checkRate, type Range } from '../checks';
import type { YieldCurveSpec } from '../interest/yield-curve';
import type { ExpenseRates, ExpensesSpec } from './loadings';
import type { AnyBasis, StressSpec } from './spec';

export const SHIFT: Range = { min: -0.5, max: 0.5 };
export const MULTIPLE: Range = { min: 0, max: 20 };

/** A stress of Graunt's own, for a sensitivity, a run or capital. It follows the user's, and reprices nothing. */
export interface Shock extends StressSpec {
  /** In place of the basis's interest. */
  readonly yieldCurve?: YieldCurveSpec;
  /** A multiple of q turns a law into rates at whole ages. Starting from those keeps that step out of a change. */
  readonly tabulated?: boolean;
  /** The most by which `lapseLevel` lowers a yearly rate. */
  readonly largestLapseFall?: number;
}

export function checkStress(stress: StressSpec = {}): StressSpec {
  for (const name of ['interestShift', 'inflationShift'] as const)
    checkRate(`stress.${name}`, stress[name] ?? 0, SHIFT);
  for (const name of ['mortalityLevel', 'lapseLevel', 'expenseLevel'] as const) {
    checkRate(`stress.${name}`, stress[name] ?? 1, MULTIPLE);
  }
  return stress;
}

/** The basis with its own stress, and then any shock, worked into its fields. */
export function stressed<Basis extends AnyBasis & { stress?: StressSpec }>(basis: Basis, shock?: Shock): Basis {
  let result: Basis = { ...basis, stress: undefined };
  // A curve takes the place of the interest that the stress shifts.
  if (shock?.yieldCurve) result = { ...result, interestRate: undefined, yieldCurve: shock.yieldCurve };
  if (basis.stress) result = moved(result, basis.stress);
  return shock ? moved(result, shock) : result;
}

function moved<Basis extends AnyBasis>(basis: Basis, shock: Shock): Basis {
  const { interestShift = 0, mortalityLevel = 1, lapseLevel = 1, largestLapseFall = 1, tabulated } = shock;
  const { interestRate, yieldCurve, rating, fractionalAges, lapseRates, expenses } = basis;
  const rateMultiplier = (rating?.rateMultiplier ?? 1) * mortalityLevel;
  return {
    ...basis,
    interestRate: interestRate === undefined ? undefined : interestRate + interestShift,
    yieldCurve: yieldCurve && { ...yieldCurve, spotRates: yieldCurve.spotRates.map((rate) => rate + interestShift) },
    rating: mortalityLevel === 1 ? rating : { ...rating, rateMultiplier },
    fractionalAges: tabulated ? (fractionalAges ?? 'UDD') : fractionalAges,
    lapseRates: lapseRates?.map((rate) => Math.min(1, Math.max(rate * lapseLevel, rate - largestLapseFall))),
    expenses: expenses && movedExpenses(expenses, shock),
  };
}

function movedExpenses(expenses: ExpensesSpec, { expenseLevel = 1, inflationShift = 0 }: StressSpec): ExpensesSpec {
  const { firstYear, renewal, perClaim, acquisition, inflation } = expenses;
  const scaled = (amount?: number) => amount && amount * expenseLevel;
  const scaledRates = (rates?: ExpenseRates) =>
    rates && {
      perPolicy: scaled(rates.perPolicy),
      ofPremium: scaled(rates.ofPremium),
      ofSumAssured: scaled(rates.ofSumAssured),
    };
  return {
    ...expenses,
    firstYear: scaledRates(firstYear),
    renewal: scaledRates(renewal),
    perClaim: scaled(perClaim),
    acquisition: scaled(acquisition),
    inflation: inflationShift === 0 ? inflation : (inflation ?? 0) + inflationShift,
  };
}
