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

/** 1 in every year. */
export const LEVEL = yearly([1]);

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
    | 'survival' // yearly amounts in m parts, while the policy is in force
    | 'certain' // the same, but paid in full once the policy reaches `start`
    | 'survivor' // the same, to a second life that outlives a first who died while the policy was in force
    | 'single' // one amount, if the policy is in force at `start`
    | 'maturity' // the same, but it belongs to the year that ends then
    | 'death' // an amount at the end of the period of death
    | 'refund' // the premiums paid, at the end of the period of death
    | 'lapse'; // an amount on lapse, at the end of any period but the last
  readonly origin: number;
  readonly start: number;
  readonly end: number;
  readonly m: number;
  readonly timing: Timing;
  readonly amounts: Amounts;
  /** j: a payment at time t is multiplied by (1 + j)ᵗ. */
  readonly inflation: number;
  /** What a refund pays back. */
  readonly premiums: CashFlow | undefined;
  /** What a lapse pays at the end of each of the first `count` periods. */
  readonly surrenderValues: ((count: number) => readonly number[]) | undefined;
  /** A survivor is paid only after a first death before this time. */
  readonly deathBefore: number;
}

export interface WeightedFlow {
  readonly flow: CashFlow;
  readonly weight: number;
}

export function cashFlow(kind: CashFlow['kind'], amounts: Amounts, terms: Partial<CashFlow>): CashFlow {
  const { start = 0, origin = start, end = start, m = 1, timing = 'DUE', inflation = 0 } = terms;
  const { premiums, surrenderValues, deathBefore = Infinity } = terms;
  return { kind, origin, start, end, m, timing, amounts, inflation, premiums, surrenderValues, deathBefore };
}

export function weighted(flows: readonly CashFlow[], weight = 1): WeightedFlow[] {
  return flows.map((flow) => ({ flow, weight }));
}

export function scaled<T extends WeightedFlow>(flows: readonly T[], by: number): T[] {
  return flows.map((each) => ({ ...each, weight: each.weight * by }));
}

export function flowsOf(flows: readonly WeightedFlow[]): CashFlow[] {
  return flows.map(({ flow }) => flow);
}

/** Whether the value depends on the moment of death, and not only on its period. */
export function isContinuous(flow: CashFlow): boolean {
  return flow.m === Infinity || flow.premiums?.m === Infinity;
}

export function isPaidOnDeath({ kind }: CashFlow): boolean {
  return kind === 'death' || kind === 'refund';
}

export function isPaidOnce({ kind }: CashFlow): boolean {
  return kind === 'single' || kind === 'maturity';
}

/** A payment in advance belongs to the period that starts on its date, and any other to the period that ends then. */
export function isInAdvance(flow: CashFlow): boolean {
  if (flow.kind === 'single') return true;
  const isInstalment = flow.kind === 'survival' || flow.kind === 'certain' || flow.kind === 'survivor';
  return isInstalment && flow.timing === 'DUE' && flow.m < Infinity;
}

/** The largest |ln(1 + j)|. */
export function inflationForceOf(flows: readonly CashFlow[]): number {
  return flows.reduce((most, { inflation }) => Math.max(most, Math.abs(Math.log1p(inflation))), 0);
}
