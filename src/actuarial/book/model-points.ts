import { CHUNK_ROWS, type Column, shared } from '../chunks';
import type { Product } from '../contracts/product';
import { identityOrder, ranksOf, sortedBy } from '../numerics/order';
import { Sum } from '../numerics/sum';
import { NO_AGE, type Policies, type PolicyChunk } from '../portfolio/policies';
import { stepsAYear } from './even-grid';

/**
 * Policies as columns, in order of their life and then of their duration. A *life* is the policies that share their
 * survival: the same segments, classes, ages and multiple, and for annuities the same vesting, at which lapses stop.
 */
export interface ModelPoints {
  /** The row of the portfolio; for a merged point, its first. */
  readonly row: Uint32Array;
  readonly product: Uint16Array;
  readonly duration: Float64Array;
  readonly count: Float64Array;
  /** Of one policy. The premium is NaN where there is none. */
  readonly sumAssured: Float64Array;
  readonly premium: Float64Array;
  /** Each life's first point, and then the number of points. */
  readonly lifeStarts: Uint32Array;
  /** Each life's place among the book's sets of segments. */
  readonly segmentSet: Uint32Array;
}

/** `durations` and `segmentSets` are by row. */
export function sortedPoints(
  policies: Policies,
  rows: Uint32Array,
  durations: Float64Array,
  segmentSets: Uint32Array,
): ModelPoints {
  const picked = (whole: ArrayLike<number>) => gather(whole, rows, new Float64Array(rows.length));
  const stored = <T extends Column>(name: keyof PolicyChunk, Type: new (length: number) => T, blank: number) => {
    if (!policies.chunks.some((chunk) => chunk[name])) return undefined;
    const whole = new Type(durations.length).fill(blank);
    policies.chunks.forEach((chunk, k) => whole.set(chunk[name] ?? [], k * CHUNK_ROWS));
    return gather(whole, rows, new Type(rows.length));
  };
  const product = stored('product', Uint16Array, 0) ?? new Uint16Array();
  const premium = stored('premium', Float64Array, NaN);
  const isPriced = premium && new Uint8Array(rows.length).map((_, k) => Number(Number.isNaN(premium[k])));
  const duration = picked(durations);
  const multiple = stored('mortalityMultiple', Float64Array, NaN)?.map((each) => (Number.isNaN(each) ? 1 : each));
  const segmentSet = gather(segmentSets, rows, new Uint32Array(rows.length));
  const ofProduct = (key: (product: Product) => number) =>
    gather(policies.products.map(key), product, new Uint16Array(rows.length));

  const lifeKeys = varying([
    segmentSet,
    ofProduct(({ benefits, refunds, premiums }) => stepsAYear([...benefits, ...refunds, premiums])),
    stored('riskClass', Uint16Array, 0),
    multiple && ranksOf(multiple).ranks,
    stored('issueAge', Uint8Array, 0),
    stored('issueAgeMonths', Uint8Array, 0),
    ofProduct(({ isAnnuity, accrualEnd }) => (isAnnuity ? accrualEnd + 1 : 0)),
    stored('secondClass', Uint16Array, 0),
    stored('secondAge', Uint8Array, NO_AGE),
    stored('secondAgeMonths', Uint8Array, 0),
  ]);
  const keys = [...lifeKeys, ...varying([ranksOf(duration).ranks, product, isPriced])];
  const order = keys.reduceRight((sorted, { key, range }) => sortedBy(key, range, sorted), identityOrder(rows.length));

  const startsLife = new Uint8Array(order.length);
  for (const { key } of lifeKeys) {
    for (let j = 1; j < order.length; j++) if (key[order[j]] !== key[order[j - 1]]) startsLife[j] = 1;
  }
  const lifeStarts: number[] = [];
  for (let j = 0; j < order.length; j++) if (j === 0 || startsLife[j]) lifeStarts.push(j);
  const floats = (column: Float64Array | undefined, blank: number) => {
    const sorted = shared(Float64Array, order.length);
    return column ? gather(column, order, sorted) : sorted.fill(blank);
  };
  return {
    row: gather(rows, order, shared(Uint32Array, order.length)),
    product: gather(product, order, shared(Uint16Array, order.length)),
    duration: floats(duration, 0),
    count: floats(stored('count', Float64Array, 1), 1),
    sumAssured: floats(stored('sumAssured', Float64Array, 0), 0),
    premium: floats(premium, NaN),
    lifeStarts: sharedCopy(Uint32Array, [...lifeStarts, order.length]),
    segmentSet: sharedCopy(
      Uint32Array,
      lifeStarts.map((j) => segmentSet[order[j]]),
    ),
  };
}

/** Undefined unless there would be at most half as many. A merged point has its policies' mean size. */
export function mergedPoints(points: ModelPoints): ModelPoints | undefined {
  const { product, duration, count, premium, lifeStarts } = points;
  const starts = new Uint32Array(Math.floor(product.length / 2) + 1);
  const mergedLifeStarts = shared(Uint32Array, lifeStarts.length);
  let merged = 0;
  for (let j = 0, life = 0; j < product.length; j++) {
    const startsLife = j === lifeStarts[life];
    if (startsLife) mergedLifeStarts[life++] = merged;
    const isLikeLast =
      !startsLife &&
      duration[j] === duration[j - 1] &&
      product[j] === product[j - 1] &&
      Number.isNaN(premium[j]) === Number.isNaN(premium[j - 1]);
    if (isLikeLast) continue;
    if (merged === starts.length - 1) return undefined;
    starts[merged++] = j;
  }
  starts[merged] = product.length;
  mergedLifeStarts[lifeStarts.length - 1] = merged;

  const totals = (amounts?: Float64Array) => {
    const column = shared(Float64Array, merged);
    for (let point = 0; point < merged; point++) {
      const total = new Sum();
      for (let j = starts[point]; j < starts[point + 1]; j++) total.add(count[j] * (amounts ? amounts[j] : 1));
      column[point] = total.value;
    }
    return column;
  };
  const counts = totals();
  const means = (amounts: Float64Array) => {
    const column = totals(amounts);
    for (let point = 0; point < merged; point++) if (counts[point] > 0) column[point] /= counts[point];
    return column;
  };
  const firsts = starts.subarray(0, merged);
  return {
    row: gather(points.row, firsts, shared(Uint32Array, merged)),
    product: gather(product, firsts, shared(Uint16Array, merged)),
    duration: gather(duration, firsts, shared(Float64Array, merged)),
    count: counts,
    sumAssured: means(points.sumAssured),
    premium: means(premium),
    lifeStarts: mergedLifeStarts,
    segmentSet: points.segmentSet,
  };
}

/** The keys that are not the same for every point, each with a bound on its values. */
function varying(keys: readonly (Column | undefined)[]): { key: Column; range: number }[] {
  return keys.flatMap((key) => {
    if (!key) return [];
    let least = Infinity;
    let most = 0;
    for (let k = 0; k < key.length; k++) {
      if (key[k] < least) least = key[k];
      if (key[k] > most) most = key[k];
    }
    return least < most ? [{ key, range: most + 1 }] : [];
  });
}

function gather<T extends Column>(values: ArrayLike<number>, indexes: ArrayLike<number>, into: T): T {
  for (let k = 0; k < indexes.length; k++) into[k] = values[indexes[k]];
  return into;
}

function sharedCopy<T extends Column>(Type: Parameters<typeof shared<T>>[0], values: readonly number[]): T {
  const column = shared(Type, values.length);
  column.set(values);
  return column;
}
