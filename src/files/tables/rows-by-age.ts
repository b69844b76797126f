import { badInput, type GrauntError } from '../../actuarial/errors';
import { remedy } from '../layout';
import { excerpt, needsChoice } from '../messages';
import { faultsError } from '../tabular/faults';
import type { Records } from '../tabular/records';
import { type Cell, textOf } from '../tabular/sheet';
import { quantityOf } from './headings';

/** A column with more values than this does not tell stacked tables apart. */
const MOST_TABLES = 1000;

export interface RowsByAge<T> {
  readonly firstAge: number;
  readonly rows: readonly T[];
}

/** Rows may come in any order, but each age once and none missing. `age` holds the current row's. */
export function rowsByAge<T>(
  records: Records,
  age: { readonly value: number },
  read: (cells: readonly Cell[]) => T,
): RowsByAge<T> {
  const rows = new Map<number, { line: number; cells: readonly Cell[]; row: T }>();
  let firstRepeat: number | undefined;
  records.each((line, cells) => {
    const earlier = rows.get(age.value);
    if (!earlier) return rows.set(age.value, { line, cells: [...cells], row: read(cells) });
    const choice = firstRepeat === undefined ? whichTable(records, earlier.cells, cells) : undefined;
    firstRepeat ??= line;
    const first = remedy('rows', Math.min(...[...rows.values()].map((row) => row.line)), firstRepeat - 1);
    throw (
      choice ??
      badInput(`age ${age.value} is also at line ${earlier.line}. To read one table, set only, or as in ${first}.`)
    );
  });
  const sorted = [...rows].sort(([a], [b]) => a - b);
  const gaps = sorted.slice(1).flatMap(([next, { line }], k) => {
    const [previous] = sorted[k];
    return next === previous + 1
      ? []
      : { line, problem: `the ages step from ${previous} to ${next}, but every age is needed.` };
  });
  if (gaps.length) throw faultsError(gaps);
  if (!sorted.length) throw badInput('The file has no rows of data.');
  return { firstAge: sorted[0][0], rows: sorted.map(([, { row }]) => row) };
}

/** Where years or sexes are stacked, a column of few values differs between two rows of one age. */
function whichTable(records: Records, one: readonly Cell[], other: readonly Cell[]): GrauntError | undefined {
  const candidates = records.unread
    .filter((heading) => !quantityOf(heading) && textOf(one.at(heading.index)) !== textOf(other.at(heading.index)))
    .slice(0, 50)
    .map((heading) => ({ heading, counts: new Map<string, number>() }));
  for (const { cells } of records.dataRows()) {
    for (const { heading, counts } of candidates) {
      const value = textOf(cells.at(heading.index));
      if (value && counts.size <= MOST_TABLES) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
  }
  const best = candidates
    .filter(({ counts }) => counts.size <= MOST_TABLES)
    .map(({ heading, counts }) => ({ heading, size: counts.size, values: [...counts].filter(([, rows]) => rows > 1) }))
    .filter(({ values, size }) => values.length > 1 && values.length * 2 >= size)
    .sort((a, b) => a.size - b.size)
    .at(0);
  if (!best) return undefined;
  const name = records.columns.nameOf(best.heading);
  const [last] = best.values[best.values.length - 1];
  return needsChoice(
    `The file holds a table for each "${best.heading.text}": choose one, as in ${remedy('only', name, last)}.`,
    'only',
    best.values.map(([value]) => ({ value: `${name}:${value}`, label: excerpt(value) })),
  );
}
