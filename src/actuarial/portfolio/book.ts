import type { Day } from '../calendar';
import { CHUNK_ROWS, shared } from '../chunks';
import type { Measure } from '../contracts/ledger';
import { countAtMost } from '../numerics/arrays';
import { Sum } from '../numerics/sum';
import { classify, partsOfKey } from './in-force';
import type { Policies } from './policies';

/**
 * The policies in force on one date, sorted for valuation. No assumption enters, so every scenario shares it.
 *
 * A *cell* is the policies of one product, risk class and issue age, which either all have a premium or all lack one.
 * A *group* is a cell's policies at one duration. Each `starts` column has one more entry than its level has members.
 */
export interface Book {
  readonly cells: {
    readonly product: Uint16Array;
    readonly riskClass: Uint16Array;
    readonly issueAge: Uint8Array;
    readonly hasPremium: Uint8Array;
    /** The totals of its groups. */
    readonly policy: Float64Array;
    readonly sum: Float64Array;
    readonly starts: Uint32Array;
  };
  /** With the totals of each measure, weighted by count. */
  readonly groups: Readonly<Record<Measure | 'duration', Float64Array>> & {
    readonly starts: Uint32Array;
    /** Equal for groups that are equally far through a policy year, and below `fractionCount`. */
    readonly fraction: Uint16Array;
  };
  /** Undefined where there are too many to be worth numbering. */
  readonly fractionCount: number | undefined;
  readonly policies: Readonly<Record<'sum' | 'premium' | 'count', Float64Array>> & { readonly row: Uint32Array };
  readonly warnings: readonly string[];
}

export function buildBook(policies: Policies, valuationDay: Day | undefined): Book {
  const { rows, durations, cellOf, cellKeys, warnings } = classify(policies, valuationDay);
  const distinct = distinctValues(durations, rows);
  const ranks = new Uint32Array(durations.length);
  for (const row of rows) ranks[row] = countAtMost(distinct, durations[row]) - 1;
  const order = sortedBy(cellOf, cellKeys.length, sortedBy(ranks, distinct.length, rows));

  const groupStarts: number[] = [];
  const cellStarts: number[] = [];
  const floats = (length: number) => shared(Float64Array, length);
  const each = { sum: floats(rows.length), premium: floats(rows.length), count: floats(rows.length) };
  for (let j = 0; j < order.length; j++) {
    const row = order[j];
    const startsCell = j === 0 || cellOf[row] !== cellOf[order[j - 1]];
    if (startsCell) cellStarts.push(groupStarts.length);
    if (startsCell || ranks[row] !== ranks[order[j - 1]]) groupStarts.push(j);
    const { sumAssured, premium, count } = policies.chunks[Math.floor(row / CHUNK_ROWS)];
    const k = row % CHUNK_ROWS;
    each.sum[j] = sumAssured[k];
    each.premium[j] = premium && !Number.isNaN(premium[k]) ? premium[k] : 0;
    each.count[j] = count ? count[k] : 1;
  }
  const groupCount = groupStarts.length;
  cellStarts.push(groupCount);
  groupStarts.push(order.length);

  const byGroup = (value: (group: number) => number) => filled(floats(groupCount), value);
  const totalOf = (first: number, end: number, amounts?: Float64Array) => {
    const total = new Sum();
    for (let j = groupStarts[first]; j < groupStarts[end]; j++) total.add(each.count[j] * (amounts?.[j] ?? 1));
    return total.value;
  };
  const totals = (amounts?: Float64Array) => byGroup((group) => totalOf(group, group + 1, amounts));
  const cellTotals = (amounts?: Float64Array) =>
    filled(floats(cellKeys.length), (cell) => totalOf(cellStarts[cell], cellStarts[cell + 1], amounts));
  const [cellCount, parts] = [cellKeys.length, cellKeys.map(partsOfKey)];
  const fractions = numberFractions(distinct);
  return {
    cells: {
      product: filled(shared(Uint16Array, cellCount), (cell) => parts[cell].product),
      riskClass: filled(shared(Uint16Array, cellCount), (cell) => parts[cell].riskClass),
      issueAge: filled(shared(Uint8Array, cellCount), (cell) => parts[cell].issueAge),
      hasPremium: filled(shared(Uint8Array, cellCount), (cell) => parts[cell].hasPremium),
      policy: cellTotals(),
      sum: cellTotals(each.sum),
      starts: filled(shared(Uint32Array, cellCount + 1), (cell) => cellStarts[cell]),
    },
    groups: {
      duration: byGroup((group) => durations[order[groupStarts[group]]]),
      fraction: filled(
        shared(Uint16Array, groupCount),
        (group) => fractions?.codes[ranks[order[groupStarts[group]]]] ?? 0,
      ),
      sum: totals(each.sum),
      policy: totals(),
      premium: totals(each.premium),
      starts: filled(shared(Uint32Array, groupCount + 1), (group) => groupStarts[group]),
    },
    policies: { ...each, row: filled(shared(Uint32Array, order.length), (j) => order[j]) },
    fractionCount: fractions?.count,
    warnings,
  };
}

/** Issue dates give at most 731. */
const MAX_FRACTIONS = 4000;

/** Fractions that differ by rounding alone are one. */
function numberFractions(durations: Float64Array): { codes: Uint16Array; count: number } | undefined {
  const known = new Map<number, number>();
  const codes = new Uint16Array(durations.length);
  for (let k = 0; k < durations.length && known.size <= MAX_FRACTIONS; k++) {
    const key = Math.round((durations[k] % 1) * 1e12);
    if (!known.has(key)) known.set(key, known.size);
    codes[k] = known.get(key) ?? 0;
  }
  return known.size <= MAX_FRACTIONS ? { codes, count: known.size } : undefined;
}

/** Ascending. Most books have few, so they are gathered in a set until that proves too large. */
function distinctValues(values: Float64Array, rows: Uint32Array): Float64Array {
  const few = new Set<number>();
  for (let j = 0; j < rows.length && few.size <= 100_000; j++) few.add(values[rows[j]]);
  if (few.size <= 100_000) return Float64Array.from(few).sort();
  const sorted = filled(new Float64Array(rows.length), (j) => values[rows[j]]).sort();
  let count = 0;
  for (let j = 0; j < sorted.length; j++) if (j === 0 || sorted[j] !== sorted[j - 1]) sorted[count++] = sorted[j];
  return sorted.slice(0, count);
}

/** A stable counting sort of `rows` by their keys, which are below `range`. */
function sortedBy(keys: Uint32Array, range: number, rows: Uint32Array): Uint32Array {
  const next = new Uint32Array(range + 1);
  for (const row of rows) next[keys[row] + 1]++;
  for (let key = 1; key < range; key++) next[key] += next[key - 1];
  const sorted = new Uint32Array(rows.length);
  for (const row of rows) sorted[next[keys[row]]++] = row;
  return sorted;
}

function filled<T extends { length: number; [index: number]: number }>(column: T, value: (index: number) => number): T {
  for (let k = 0; k < column.length; k++) column[k] = value(k);
  return column;
}
