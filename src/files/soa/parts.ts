import type { SoaTable } from './document';
import { agesOf, durationsOf } from './grid';

/** The life table that starts at one of a file's tables. */
export interface Part {
  /** The table's place in the file, from 1. */
  readonly number: number;
  readonly table: SoaTable;
  readonly isSelect: boolean;
  /** For a select table, the rates that follow its select period. */
  readonly ultimate?: SoaTable;
  /** The table is the start of an abridged one, whose rates span several years although its own ages are consecutive. */
  readonly isAbridged: boolean;
}

/** The library lists a select table directly before its ultimate table, and marks neither. */
export function findParts(tables: readonly SoaTable[]): Part[] {
  return tables.map((table, k) => {
    const next = tables.at(k + 1);
    const nextByAge = next && durationsOf(next).length <= 1 ? next : undefined;
    const isSelect = durationsOf(table).length > 1 || (nextByAge !== undefined && isOneYearSelect(table, nextByAge));
    return {
      number: k + 1,
      table,
      isSelect,
      ultimate: isSelect ? nextByAge : undefined,
      isAbridged: !isSelect && nextByAge !== undefined && continuesInSteps(table, nextByAge),
    };
  });
}

/** The library's descriptions end with "Minimum Select Age", "Minimum Ultimate Age" or "Minimum Age". */
export function isDescribedAsSelect({ description }: SoaTable): boolean {
  return /select age/i.test(description) && !/ultimate age/i.test(description);
}

function isOneYearSelect(table: SoaTable, next: SoaTable): boolean {
  const duration = durationsOf(table).at(0);
  if (duration !== undefined && duration <= 1 && durationsOf(next).at(0) === duration + 1) return true;
  return isDescribedAsSelect(table) && !isDescribedAsSelect(next) && /ultimate/i.test(next.description);
}

function continuesInSteps(table: SoaTable, next: SoaTable): boolean {
  const later = agesOf(next);
  return later.length > 1 && later[1] - later[0] > 1 && agesOf(table).every((age) => age < later[0]);
}
