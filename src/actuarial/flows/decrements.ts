import type { SurvivalModel } from '../mortality/life';
import { INSTANT } from '../time';

/** Lapses at the end of each of m periods a year, after that day's payments in arrears and before those in advance. */
export interface Lapses {
  readonly m: number;
  /** The share of the survivors who lapse on each such day, by policy year. The last repeats. */
  readonly shares: readonly number[];
  /** Nobody lapses at this time or after it. */
  readonly until: number;
}

/** The ways in which a policy leaves the book. Whether a payment is made depends on these alone. */
export interface Decrements {
  /** One life, or a status of two. */
  readonly life: SurvivalModel;
  readonly lapses?: Lapses;
  /** The second life, to whom `survivor` flows are paid. */
  readonly survivor?: SurvivalModel;
}

export function lapseShareAt({ m, shares, until }: Lapses, time: number): number {
  const period = Math.round(time * m);
  const isLapseDate = period > 0 && Math.abs(time * m - period) <= INSTANT * m && time < until - INSTANT;
  return isLapseDate ? shares[Math.min(Math.floor((period - 1) / m), shares.length - 1)] : 0;
}

/** p over a step whose q is known. 1 − q would lose the digits of a small p. */
export function survivalGiven(q: number, life: SurvivalModel, from: number, to: number): number {
  return q < 0.5 ? 1 - q : life.survival(from, to);
}
