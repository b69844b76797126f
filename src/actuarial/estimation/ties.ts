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

/**
 * R's timefix, in place, on two ascending lists: times within √ε of each other, relative to the mean of the distinct times, become the first
 * of them. A whole number stands for those near it, since it parts two years of age.
 */
export function mendTies(entries: Float64Array, exits: Float64Array): void {
  const tolerance = ROUNDING * scaleOf(entries, exits);
  let first = -Infinity;
  for (let i = 0, j = 0; i < entries.length || j < exits.length;) {
    const isEntry = j === exits.length || (i < entries.length && entries[i] <= exits[j]);
    const time = isEntry ? entries[i] : exits[j];
    const whole = Math.round(time);
    if (Math.abs(time - whole) <= tolerance) first = whole;
    else if (time - first > tolerance) first = time;
    if (isEntry) entries[i++] = first;
    else exits[j++] = first;
  }
}

/** The mean of the distinct times. It is at least 1, unless every time is less. */
function scaleOf(a: Float64Array, b: Float64Array): number {
  let total = 0;
  let distinct = 0;
  let last = -Infinity;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const time = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
    if (time === last) continue;
    total += time;
    distinct++;
    last = time;
  }
  return Math.max(total / distinct, Math.min(1, last));
}
