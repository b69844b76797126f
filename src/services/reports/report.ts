import type { CsvCell } from '../../files/csv';

/** Every figure is worked out before the first row is taken, so a fault never cuts a download short. */
export interface Report {
  readonly header: readonly string[];
  readonly rows: Iterable<readonly CsvCell[]>;
}

export function snakeCase(field: string): string {
  return field.replace(/(?<=[a-z])[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** A column for each field, headed by its name in snake case. */
export function reportOf<Field extends string>(
  fields: readonly Field[],
  records: readonly Partial<Record<Field, CsvCell>>[],
): Report {
  return {
    header: fields.map(snakeCase),
    rows: records.map((record) => fields.map((field) => record[field])),
  };
}

/** A column for each list, all of one length. */
export function reportOfColumns<Name extends string>(
  names: readonly Name[],
  columns: Record<Name, readonly CsvCell[]>,
): Report {
  return { header: names.map(snakeCase), rows: columns[names[0]].map((_, k) => names.map((name) => columns[name][k])) };
}
