import type { Unreadable } from './faults';
import type { Heading } from './header';
import type { Cell } from './sheet';

/** It is given no blank cell. `isPercent` marks a spreadsheet's number that is shown as a percentage. */
export interface CellReader<T> {
  read(cell: Cell, line: number, isPercent?: boolean): T | Unreadable;
}

/** A column that is read, with the current row's value. */
export interface Binding {
  readonly heading: Heading;
  readonly reader: CellReader<unknown>;
  /** Any cell would do for it, as for a policy number. */
  isText: boolean;
  isRequired: boolean;
  value: unknown;
}
