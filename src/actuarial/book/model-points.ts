import { CHUNK_ROWS, shared } from '../chunks';
import type { Product } from '../contracts/product';
import { Keys } from '../numerics/keys';
import { ranksOf } from '../numerics/order';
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
  readonly product: Uint32Array;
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
  // Columns stay by row until the order is known, so that each is gathered once.
  const column = <T extends Float64Array | Uint32Array>(
    name: keyof PolicyChunk,
    Type: new (length: number) => T,
    blank: number,
  ) => {
    if (!policies.chunks.some((chunk) => chunk[name])) return undefined;
    const whole = new Type(durations.length);
    policies.chunks.forEach((chunk, k) => {
      const values = chunk[name];
      if (values) whole.set(values, k * CHUNK_ROWS);
      else whole.fill(blank, k * CHUNK_ROWS, (k + 1) * CHUNK_ROWS);
    });
    return whole;
  };
  const codes = (name: keyof PolicyChunk, blank = 0) => column(name, Uint32Array, blank);
  const product = codes('product') ?? new Uint32Array();
  const premium = column('premium', Float64Array, NaN);
  const multiple = column('mortalityMultiple', Float64Array, NaN)?.map((each) => (Number.isNaN(each) ? 1 : each));
  const ofProduct = (key: (product: Product) => number) => {
    const keys = Uint32Array.from(policies.products, key);
    return keys.every((each) => each === keys[0])
      ? undefined
      : gatherCodes(keys, product, new Uint32Array(product.length));
  };

  const life = new Keys(durations.length);
  life.add(segmentSets);
  life.add(ofProduct(({ benefits, refunds, premiums }) => stepsAYear([...benefits, ...refunds, premiums])));
  life.add(codes('riskClass'));
  life.add(multiple && ranksOf(multiple).ranks);
  life.add(codes('issueAge'));
  life.add(codes('issueAgeMonths'));
  life.add(ofProduct(({ isAnnuity, accrualEnd }) => (isAnnuity ? accrualEnd + 1 : 0)));
  life.add(codes('inPayment'));
  life.add(codes('secondClass'));
  life.add(codes('secondAge', NO_AGE));
  life.add(codes('secondAgeMonths'));
  const withinLife = new Keys(durations.length);
  withinLife.add(ranksOf(durations).ranks);
  withinLife.add(product);
  withinLife.add(premium && blanksOf(premium));
  const order = life.sort(withinLife.sort(rows));

  const lifeStarts = life.startsIn(order);
  const amounts = (values: Float64Array | undefined, blank: number) => {
    const sorted = shared(Float64Array, order.length);
    return values ? gather(values, order, sorted) : sorted.fill(blank);
  };
  return {
    row: sharedCopy(order),
    product: gatherCodes(product, order, shared(Uint32Array, order.length)),
    duration: amounts(durations, 0),
    count: amounts(column('count', Float64Array, 1), 1),
    sumAssured: amounts(column('sumAssured', Float64Array, 0), 0),
    premium: amounts(premium, NaN),
    lifeStarts: sharedCopy([...lifeStarts, order.length]),
    segmentSet: sharedCopy(lifeStarts.map((j) => segmentSets[order[j]])),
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
    row: gatherCodes(points.row, firsts, shared(Uint32Array, merged)),
    product: gatherCodes(product, firsts, shared(Uint32Array, merged)),
    duration: gather(duration, firsts, shared(Float64Array, merged)),
    count: counts,
    sumAssured: means(points.sumAssured),
    premium: means(premium),
    lifeStarts: mergedLifeStarts,
    segmentSet: points.segmentSet,
  };
}

function blanksOf(values: Float64Array): Uint32Array {
  const blanks = new Uint32Array(values.length);
  for (let k = 0; k < values.length; k++) if (Number.isNaN(values[k])) blanks[k] = 1;
  return blanks;
}

function gather(values: Float64Array, indexes: Uint32Array, into: Float64Array): Float64Array {
  for (let k = 0; k < indexes.length; k++) into[k] = values[indexes[k]];
  return into;
}

/** One loop for both kinds of column would run at a third of the speed. */
function gatherCodes(codes: Uint32Array, indexes: Uint32Array, into: Uint32Array): Uint32Array {
  for (let k = 0; k < indexes.length; k++) into[k] = codes[indexes[k]];
  return into;
}

export function sharedCopy(values: ArrayLike<number>): Uint32Array {
  const column = shared(Uint32Array, values.length);
  column.set(values);
  return column;
}
