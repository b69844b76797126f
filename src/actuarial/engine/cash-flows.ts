import type { Timing } from '../interest/frequency';

/** The amount in year k = 0, 1, … is (`byYear`[k] + k·`step`)·(1 + `growth`)ᵏ. The last of `byYear` repeats. */
export interface Amounts {
  readonly byYear: readonly number[];
  readonly step: number;
  readonly growth: number;
}

export function yearly(byYear: readonly number[], step = 0, growth = 0): Amounts {
  return { byYear, step, growth };
}

export function amountIn({ byYear, step, growth }: Amounts, year: number): number {
  const amount = byYear[Math.min(year, byYear.length - 1)] + year * step;
  return growth === 0 ? amount : amount * (1 + growth) ** year;
}

/**
 * A stream of payments that depend on a life. Every contract is a list of these.
 * Its years and its periods, m a year, are counted from `origin`; it runs from `start` to `end`.
 */
export interface CashFlow {
  readonly kind:
    | 'survival' // yearly amounts in m parts, while the life is alive
    | 'certain' // the same, but paid in full once the life reaches `start`
    | 'single' // one amount, if the life is alive at `start`
    | 'maturity' // the same, but it belongs to the year that ends then
    | 'death' // an amount at the end of the period of death
    | 'refund' // the premiums paid, at the end of the period of death
    | 'lapse'; // an amount on lapse at the end of a year
  readonly origin: number;
  readonly start: number;
  readonly end: number;
  readonly m: number;
  readonly timing: Timing;
  readonly amounts: Amounts;
  /** What a refund pays back. */
  readonly premiums: CashFlow | undefined;
}

export interface WeightedFlow {
  readonly flow: CashFlow;
  readonly weight: number;
}

export function cashFlow(kind: CashFlow['kind'], amounts: Amounts, terms: Partial<CashFlow>): CashFlow {
  const { start = 0, origin = start, end = start, m = 1, timing = 'DUE', premiums } = terms;
  return { kind, origin, start, end, m, timing, amounts, premiums };
}

export function weighted(flows: readonly CashFlow[], weight = 1): WeightedFlow[] {
  return flows.map((flow) => ({ flow, weight }));
}

export function scaled<T extends WeightedFlow>(flows: readonly T[], by: number): T[] {
  return flows.map((each) => ({ ...each, weight: each.weight * by }));
}

/** Whether the value depends on the moment of death, and not only on its period. */
export function isContinuous(flow: CashFlow): boolean {
  return flow.m === Infinity || flow.premiums?.m === Infinity;
}
