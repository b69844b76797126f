import { checkRate, finite, type Range, SHARE } from '../checks';
import type { Discount } from '../interest/discount';
import { sum } from '../numerics/sum';
import { keysOf } from '../records';

/** The size of each shock. */
export interface CapitalShocks {
  /** The rise in every q, and the fall. */
  readonly mortality: number;
  readonly longevity: number;
  /** The rise in every yearly lapse rate, and the fall. */
  readonly lapse: number;
  /** The share of the policies that lapse at once. */
  readonly massLapse: number;
  /** The rise in expenses, and what is added to their inflation. */
  readonly expenses: number;
  readonly inflation: number;
  /** What is added to q for a year. */
  readonly catastrophe: number;
}

export const STANDARD_SHOCKS: CapitalShocks = {
  mortality: 0.15,
  longevity: 0.2,
  lapse: 0.5,
  massLapse: 0.4,
  expenses: 0.1,
  inflation: 0.01,
  catastrophe: 0.0015,
};

const RANGES: Record<keyof CapitalShocks, Range> = {
  mortality: { min: 0, max: 10 },
  longevity: { min: 0, below: 1 },
  lapse: SHARE,
  massLapse: SHARE,
  expenses: { min: 0, max: 10 },
  inflation: { min: 0, max: 0.5 },
  catastrophe: SHARE,
};

export function checkShocks(given: Partial<CapitalShocks> = {}): CapitalShocks {
  const checked = keysOf(RANGES).map((name) => [
    name,
    checkRate(`shocks.${name}`, given[name] ?? STANDARD_SHOCKS[name], RANGES[name]),
  ]);
  return Object.fromEntries(checked) as CapitalShocks;
}

/** Those that are sums over the rows. */
export const RISKS = [
  'mortality',
  'longevity',
  'lapseUp',
  'lapseDown',
  'massLapse',
  'expenses',
  'catastrophe',
] as const;
export type Risk = (typeof RISKS)[number];

/** Each risk, at 0, 1, … years on. Those of the parts of a book add up. */
export type RisksByYear = Readonly<Record<Risk, Float64Array>>;

export const CAPITAL_LINES = [...RISKS, 'lapse', 'diversification', 'total'] as const;
export type Capital = Readonly<Record<(typeof CAPITAL_LINES)[number], number>>;

/** Between mortality, longevity, lapse, expenses and catastrophe. */
const CORRELATIONS = [
  [1, -0.25, 0, 0.25, 0.25],
  [-0.25, 1, 0.25, 0.25, 0],
  [0, 0.25, 1, 0.5, 0.25],
  [0.25, 0.25, 0.5, 1, 0.25],
  [0.25, 0, 0.25, 0.25, 1],
];

/** Of a book, from its shares. */
export function capitalIn(shares: readonly RisksByYear[], year: number): Capital {
  const totals = RISKS.map((risk) => [risk, finite('The capital', sum(shares.map((share) => share[risk][year])))]);
  const risks = Object.fromEntries(totals) as Record<Risk, number>;
  const lapse = Math.max(risks.lapseUp, risks.lapseDown, risks.massLapse);
  const x = [risks.mortality, risks.longevity, lapse, risks.expenses, risks.catastrophe];
  // √(xᵀCx)
  const total = Math.sqrt(
    sum(CORRELATIONS.flatMap((row, i) => row.map((correlation, j) => correlation * x[i] * x[j]))),
  );
  return { ...risks, lapse, diversification: total - sum(x), total };
}

export interface CostOfCapital {
  readonly costOfCapital: number;
  readonly taper: number;
  readonly taperFloor: number;
}

export const STANDARD_COST: CostOfCapital = { costOfCapital: 0.06, taper: 1, taperFloor: 0.5 };

export function checkCost(cost: CostOfCapital): CostOfCapital {
  for (const name of keysOf(STANDARD_COST)) checkRate(name, cost[name], SHARE);
  return cost;
}

/** CoC·Σ Cₜ·max(λᵗ, floor)·v(t + 1) */
export function riskMargin(
  capitals: readonly number[],
  { costOfCapital, taper, taperFloor }: CostOfCapital,
  discount: Discount,
): number {
  const costs = capitals.map((capital, t) => capital * Math.max(taper ** t, taperFloor) * discount.factor(0, t + 1));
  return finite('The risk margin', costOfCapital * sum(costs));
}
