/** A plain array: at the lengths that the engine uses, it is far cheaper to allocate than a typed one. */
export function zeros(length: number): number[] {
  const values = new Array<number>(length);
  for (let k = 0; k < length; k++) values[k] = 0;
  return values;
}

/** `from`, `from + step`, … as far as `to`. */
export function sequence(from: number, to: number, step = 1): number[] {
  const length = Math.max(0, Math.floor((to - from) / step + 1e-9) + 1);
  return Array.from({ length }, (_, k) => from + k * step);
}

/** How many of the first `length` ascending `values` are at most `limit`. */
export function countAtMost(values: ArrayLike<number>, limit: number, length = values.length): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first index below `length` from which `holds` is true, or `length`. */
export function firstIndex(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
