import { GrauntError } from '../errors';
import { countAtMost } from '../numerics/arrays';
import { INSTANT, isWhole } from '../time';
import type { CashFlow } from './cash-flows';

/** One value cannot be interrupted. This is enough for monthly payments on a force of 0.001 at no interest. */
const MAX_STEPS = 600_000;

/** Ascending times t₀ < … < tₙ. Step k runs from tₖ to tₖ₊₁, and no payment date falls inside a step. */
export type Grid = readonly number[];

/** m dates a year from `origin`. */
export interface Lattice {
  readonly origin: number;
  readonly m: number;
}

/** The coarsest lattice from time 0 that holds every date of the flows that start at a whole time. */
export function commonFrequency(flows: readonly CashFlow[]): number {
  let common = 1;
  for (const { origin, m } of flows) {
    if (m === Infinity || !isWhole(origin)) continue;
    const multiple = common;
    while (common % m !== 0) common += multiple;
  }
  return common;
}

/** The grid from `from` to `to` that holds every whole year, every date of the flows, and the extra dates. */
export function buildGrid(
  flows: readonly CashFlow[],
  from: number,
  to: number,
  extra: { readonly lattices: readonly Lattice[]; readonly times: readonly number[] },
): Grid {
  if (to - from <= INSTANT) return [from];
  const inside = (time: number) => time > from + INSTANT && time < to - INSTANT;
  let grid = latticeBetween({ origin: 0, m: commonFrequency(flows) }, from, to);
  const lattices = [...extra.lattices];
  const times = [...extra.times];
  for (const { origin, start, end, m } of flows) {
    lattices.push({ origin, m: m === Infinity ? 1 : m });
    times.push(start, end);
  }
  for (const lattice of lattices) {
    if (!isWhole(lattice.origin)) grid = merge(grid, latticeBetween(lattice, from, to));
  }
  const irregular = times.filter((time) => inside(time) && !isWhole(time)).sort((a, b) => a - b);
  return irregular.length ? merge(grid, irregular) : grid;
}

/** The step that holds `time`, or the number of steps if it is at the grid's end or after. */
export function stepAt(grid: Grid, time: number): number {
  return countAtMost(grid, time + INSTANT) - 1;
}

export function latticeBetween({ origin, m }: Lattice, from: number, to: number): number[] {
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
