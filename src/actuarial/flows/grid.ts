import { GrauntError } from '../errors';
import type { Discount } from '../interest/discount';
import { countAtMost } from '../numerics/arrays';
import { INSTANT, isWhole } from '../time';
import { type CashFlow, isContinuous } from './cash-flow';
import type { Decrements } from './decrements';
import { horizon, type Need, reachOf } from './horizon';

/** One value cannot be interrupted. This is enough for monthly payments on a force of 0.001 at no interest. */
export const MAX_STEPS = 600_000;

/** Ascending times t₀ < … < tₙ. Step k runs from tₖ to tₖ₊₁, and no payment date falls inside a step. */
export type Grid = readonly number[] | Float64Array;

/** m dates a year from `origin`. */
export interface Lattice {
  readonly origin: number;
  readonly m: number;
}

/** The part of a policy's life that is valued. */
export interface Span {
  /** The time at which the policy is known to be in force. */
  readonly from?: number;
  /** Values are to be right at every time up to this one, which is on the grid. */
  readonly through?: number;
  /** The grid stops here, and not where the flows do. */
  readonly until?: number;
  readonly need?: Need;
  /** More dates for the grid. */
  readonly lattice?: Lattice;
}

/** A grid on which the flows can be valued exactly. Where one is continuous, no force jumps within a step. */
export function gridFor(decrements: Decrements, discount: Discount, flows: readonly CashFlow[], span: Span): Grid {
  const { from = 0, through = from, until, need = 'mean', lattice } = span;
  const { life, survivor, lapses } = decrements;
  const to = until ?? horizon(decrements, discount, reachOf(flows), through, need);
  const lattices = lattice ? [lattice] : [];
  const times = [through];
  if (lapses && from < lapses.until) lattices.push({ origin: 0, m: lapses.m });
  // A refund steps up on each date of the premiums that it pays back, whether or not those are valued too.
  for (const { origin, start, end, m } of flows.flatMap((flow) => (flow.premiums ? [flow, flow.premiums] : [flow]))) {
    lattices.push({ origin, m: m === Infinity ? 1 : m });
    times.push(start, end);
  }
  if (flows.some(isContinuous)) {
    for (const { birthdays, lifespan } of survivor ? [life, survivor] : [life]) {
      lattices.push(...birthdays.map((origin) => ({ origin, m: 1 })));
      times.push(lifespan);
    }
    times.push(...discount.breaks);
  }
  return buildGrid(from, to, lattices, times);
}

/** The grid from `from` to `to` that holds every whole year, every date of the lattices, and the times. */
function buildGrid(from: number, to: number, lattices: readonly Lattice[], times: readonly number[]): Grid {
  if (to - from <= INSTANT) return [from];
  let common = 1;
  for (const { origin, m } of lattices) if (isWhole(origin)) common = leastCommonMultiple(common, m);
  let grid = latticeBetween({ origin: 0, m: common }, from, to);
  for (const lattice of lattices) {
    if (!isWhole(lattice.origin)) grid = merge(grid, latticeBetween(lattice, from, to));
  }
  const irregular = times.filter((time) => time > from + INSTANT && time < to - INSTANT && !isWhole(time));
  return irregular.length
    ? merge(
        grid,
        irregular.sort((a, b) => a - b),
      )
    : grid;
}

function leastCommonMultiple(a: number, b: number): number {
  let multiple = a;
  while (multiple % b !== 0) multiple += a;
  return multiple;
}

/** The step that holds `time`, or the number of steps if it is at the grid's end or after. */
export function stepAt(grid: Grid, time: number): number {
  return countAtMost(grid, time + INSTANT) - 1;
}

function latticeBetween({ origin, m }: Lattice, from: number, to: number): number[] {
  if ((to - from) * m > MAX_STEPS) {
    throw new GrauntError(
      'LIMIT_EXCEEDED',
      `The value needs ${Math.ceil(to - from)} years of ${m} steps, past the limit of ${MAX_STEPS} steps: ` +
        'give a term, or a lower frequency.',
    );
  }
  const times = [from];
  for (let j = Math.max(0, Math.floor((from + INSTANT - origin) * m) + 1); origin + j / m < to - INSTANT; j++) {
    times.push(origin + j / m);
  }
  times.push(to);
  return times;
}

function merge(first: readonly number[], second: readonly number[]): number[] {
  const times: number[] = [];
  let j = 0;
  for (const time of first) {
    for (; j < second.length && second[j] <= time + INSTANT; j++) {
      if (second[j] < time - INSTANT && second[j] > times[times.length - 1] + INSTANT) times.push(second[j]);
    }
    times.push(time);
  }
  return times;
}
