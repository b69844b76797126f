/** As in R's survival package: the square root of a double's precision. */
const ROUNDING = Math.sqrt(Number.EPSILON);

export function isSameTime(a: number, b: number): boolean {
  return Math.abs(a - b) <= ROUNDING * Math.max(a, b);
}

/** The nearest of some observed times that differs from this one by rounding alone, or else this one. */
export function asObserved(time: number, ...observed: readonly Float64Array[]): number {
  let nearest = Infinity;
  for (const times of observed) {
    for (let k = 0; k < times.length; k++) if (Math.abs(times[k] - time) < Math.abs(nearest - time)) nearest = times[k];
  }
  return nearest < Infinity && isSameTime(nearest, time) ? nearest : time;
}

/** Some times, and their indexes in ascending order. */
export interface OrderedTimes {
  readonly times: Float64Array;
  readonly order: Uint32Array;
}

/**
 * R's timefix, in place: times within √ε of each other, relative to the mean of the distinct times, become the first
 * of them. A whole number stands for those near it, since it parts two years of age. Both orders still hold afterwards.
 */
export function mendTies(entries: OrderedTimes, exits: OrderedTimes): void {
  let total = 0;
  let distinct = 0;
  let last = -Infinity;
  inOrder(entries, exits, (time) => {
    if (time > last) {
      total += time;
      distinct++;
    }
    return (last = time);
  });
  // The scale is at least 1, unless every time is less.
  const tolerance = ROUNDING * Math.max(total / distinct, Math.min(1, last));
  let first = -Infinity;
  inOrder(entries, exits, (time) => {
    const whole = Math.round(time);
    if (Math.abs(time - whole) <= tolerance) first = whole;
    else if (time - first > tolerance) first = time;
    return first;
  });
}

/** Replaces each time of both lists, from the earliest on. */
function inOrder(a: OrderedTimes, b: OrderedTimes, replace: (time: number) => number): void {
  for (let i = 0, j = 0; i < a.order.length || j < b.order.length;) {
    const isA = j === b.order.length || (i < a.order.length && a.times[a.order[i]] <= b.times[b.order[j]]);
    const { times } = isA ? a : b;
    const row = isA ? a.order[i++] : b.order[j++];
    times[row] = replace(times[row]);
  }
}
