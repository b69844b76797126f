import { countAtMost } from './arrays';

const DIGIT = 2 ** 16;

/** 0, 1, … */
export function identityOrder(length: number): Uint32Array {
  const order = new Uint32Array(length);
  for (let k = 0; k < length; k++) order[k] = k;
  return order;
}

/** A stable counting sort of some indexes by their keys, which are whole numbers below `range`. */
export function sortedBy(keys: ArrayLike<number>, range: number, order: Uint32Array): Uint32Array {
  const next = new Uint32Array(range + 1);
  for (let k = 0; k < order.length; k++) next[keys[order[k]] + 1]++;
  for (let key = 1; key < range; key++) next[key] += next[key - 1];
  const sorted = new Uint32Array(order.length);
  for (let k = 0; k < order.length; k++) sorted[next[keys[order[k]]]++] = order[k];
  return sorted;
}

/**
 * The indexes of values of at least +0, in ascending order; equal values keep theirs. Such doubles order as their bits
 * do, so this is a radix sort, and takes a tenth of the time of one by comparisons.
 */
export function ascendingOrder(values: Float64Array): Uint32Array {
  const words = new Uint16Array(values.buffer, values.byteOffset, 4 * values.length);
  const digits = new Uint16Array(values.length);
  let order = identityOrder(values.length);
  for (let place = 0; place < 4; place++) {
    for (let k = 0; k < digits.length; k++) digits[k] = words[4 * k + place];
    order = sortedBy(digits, DIGIT, order);
  }
  return order;
}

/** Each value's place among the distinct values, in ascending order, and how many those are. */
export function ranksOf(values: Float64Array): { ranks: Uint32Array; count: number } {
  // Most columns have few, so they are gathered in a set until that proves too large.
  const few = new Set<number>();
  for (let k = 0; k < values.length && few.size <= 100_000; k++) few.add(values[k]);
  const distinct =
    few.size <= 100_000
      ? Float64Array.from(few).sort()
      : values.toSorted().filter((value, k, all) => value !== all[k - 1]);
  const ranks = new Uint32Array(values.length);
  for (let k = 0; k < values.length; k++) ranks[k] = countAtMost(distinct, values[k]) - 1;
  return { ranks, count: distinct.length };
}

/** The order of groups' names, in which 9 comes before 10. */
export function compareKeys(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}
