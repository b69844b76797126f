import { type Fault, Unreadable } from './faults';
import type { FieldHeading } from './heading';
import { type Cell, isBlank, type Row, textOf } from './sheet';
import { Stated, valueKey } from './stated';

/** It is given no blank cell. `isPercent` marks a spreadsheet's number that is shown as a percentage. */
export interface CellReader<T> {
  read(cell: Cell, line: number, isPercent?: boolean): T | Unreadable;
  /** How a preview shows a value that is not plain text or a plain number. */
  show?(value: T): string | number | boolean;
}

/** A column that is read, with the current row's value. */
export interface Binding {
  readonly heading: FieldHeading;
  /** What the layout makes of a cell before it is read, by `recode` and `set`. */
  readonly restate: ((cell: Cell) => Cell) | undefined;
  readonly reader: CellReader<unknown>;
  /** Any cell would do for it, as for a policy number. */
  isText: boolean;
  isRequired: boolean;
  value: unknown;
}

const REMEMBERED = 10_000;

export function restating({ field = '', meansNone }: FieldHeading, stated: Stated): Binding['restate'] {
  const meanings = stated.meanings.get(field);
  const value = stated.values.get(field);
  if (!meanings && !meansNone && value === undefined) return undefined;
  // A stated number is written as in a URL, whatever the file's decimal mark.
  const asCell = (text: string) => (/^-?\d+\.\d+$/.test(text) && String(Number(text)) === text ? Number(text) : text);
  const known = new Map<Cell, Cell>();
  return (cell) => {
    let restated = known.get(cell);
    if (restated !== undefined) return restated;
    const meaning =
      meanings?.get(valueKey(textOf(cell))) ?? (isBlank(cell) ? value : meansNone?.(textOf(cell)) ? '' : undefined);
    restated = meaning === undefined ? cell : asCell(meaning);
    if (known.size < REMEMBERED) known.set(cell, restated);
    return restated;
  };
}

/** Gives each binding the row's value, and adds to `faults` for each cell that has none. */
export function readRow({ line, cells, percents, broken }: Row, bindings: readonly Binding[], faults: Fault[]): void {
  for (const binding of bindings) {
    const { index, text: column } = binding.heading;
    const written = index < cells.length ? cells[index] : '';
    const cell = binding.restate ? binding.restate(written) : written;
    const problem = cell === written ? broken?.get(index) : undefined;
    let value: unknown = problem === undefined ? undefined : new Unreadable(problem);
    if (!value && !isBlank(cell)) value = binding.reader.read(cell, line, percents?.has(index));
    binding.value = value;
    if (value instanceof Unreadable) faults.push({ line, column, value: textOf(cell), problem: value.problem });
    else if (value === undefined && binding.isRequired)
      faults.push({ line, column, value: '', problem: 'needs a value.' });
  }
}
