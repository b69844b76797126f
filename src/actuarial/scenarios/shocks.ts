import type { BasisDefinition } from '../basis/definition';
import type { ExpenseRates, ExpensesSpec } from '../basis/loadings';
import type { YieldCurveSpec } from '../interest/yield-curve';
import type { Assumptions } from './scenario';

/** A change to the valuation basis alone, so nothing is repriced. */
export interface Shock {
  /** In place of the basis's interest. */
  readonly yieldCurve?: YieldCurveSpec;
  /** Added to the flat rate, or to every spot rate. */
  readonly interestShift?: number;
  /** Multiplies every q. */
  readonly mortalityLevel?: number;
  /** Multiplies every expense. */
  readonly expenseLevel?: number;
}

export function shocked<T extends Assumptions>(assumptions: T, shock: Shock): T {
  const { interestShift = 0, mortalityLevel = 1, expenseLevel = 1 } = shock;
  const { interestRate, rating, expenses } = assumptions.basis;
  const curve = shock.yieldCurve ?? assumptions.basis.yieldCurve;
  const basis: BasisDefinition = {
    ...assumptions.basis,
    interestRate: curve || interestRate === undefined ? undefined : interestRate + interestShift,
    yieldCurve: curve && { terms: curve.terms, spotRates: curve.spotRates.map((rate) => rate + interestShift) },
    rating:
      mortalityLevel === 1 ? rating : { ...rating, rateMultiplier: (rating?.rateMultiplier ?? 1) * mortalityLevel },
    expenses: expenses && scaledExpenses(expenses, expenseLevel),
  };
  return { ...assumptions, basis };
}

function scaledExpenses({ firstYear, renewal, perClaim = 0, frequency }: ExpensesSpec, by: number): ExpensesSpec {
  const scaled = ({ perPolicy = 0, ofPremium = 0, ofSumAssured = 0 }: ExpenseRates) => ({
    perPolicy: perPolicy * by,
    ofPremium: ofPremium * by,
    ofSumAssured: ofSumAssured * by,
  });
  return {
    firstYear: firstYear && scaled(firstYear),
    renewal: renewal && scaled(renewal),
    perClaim: perClaim * by,
    frequency,
  };
}

const POINT = 0.01;

/** The change in the reserve under each shock. The two ratios are null where the reserve is 0. */
export interface Sensitivities {
  readonly interestUp: number;
  readonly interestDown: number;
  readonly mortalityUp: number;
  readonly mortalityDown: number;
  readonly expensesUp: number;
  readonly effectiveDuration: number | null;
  readonly effectiveConvexity: number | null;
}

export async function sensitivities(
  base: Assumptions,
  reserveOn: (assumptions: Assumptions) => Promise<number>,
): Promise<Sensitivities> {
  const change = async (from: Assumptions, shock: Shock) => {
    const [before, after] = await Promise.all([reserveOn(from), reserveOn(shocked(from, shock))]);
    return after - before;
  };
  // A multiple of q turns a law into rates at whole ages. Starting from those rates keeps that step out of the change.
  const tabulated = { ...base, basis: { ...base.basis, fractionalAges: base.basis.fractionalAges ?? 'UDD' } };
  const [reserve, interestUp, interestDown, mortalityUp, mortalityDown, expensesUp] = await Promise.all([
    reserveOn(base),
    change(base, { interestShift: POINT }),
    change(base, { interestShift: -POINT }),
    change(tabulated, { mortalityLevel: 1.1 }),
    change(tabulated, { mortalityLevel: 0.9 }),
    change(base, { expenseLevel: 1.1 }),
  ]);
  return {
    ...{ interestUp, interestDown, mortalityUp, mortalityDown, expensesUp },
    effectiveDuration: reserve === 0 ? null : (interestDown - interestUp) / (2 * POINT * reserve),
    effectiveConvexity: reserve === 0 ? null : (interestDown + interestUp) / (POINT * POINT * reserve),
  };
}
