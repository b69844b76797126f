import { badInput, GrauntError } from '../actuarial/errors';
import { BUILT_IN_TABLES } from '../actuarial/mortality/built-in';
import { Table, type TableSpec } from '../actuarial/mortality/table';
import type { TableFileOptions } from '../files/tables/read-table';
import type { Sourced } from '../store/store';
import type { Scope } from './scope';
import type { StoredTable } from './table-library';

export async function createTable(scope: Scope, name: string, body: Sourced<TableSpec>): Promise<StoredTable> {
  const table = new Table(body.spec);
  const stored = await scope.write((transaction) => scope.store.tables.insert(transaction, { name, body }));
  return { ...stored, table };
}

/** A table that is given no name takes the one in its file. */
export async function importTable(
  scope: Scope,
  name: string | undefined,
  file: { path: string } | { text: string },
  options: TableFileOptions,
): Promise<StoredTable> {
  const { rates, source, warnings, ...read } = await scope.services.readers.run(
    'readTable',
    [file, options],
    scope.signal,
  );
  return createTable(scope, name ?? nameFromFile(read.name), { spec: { rates }, source, warnings });
}

export function nameFromFile(name: string | undefined): string {
  if (name === undefined) throw badInput('The file does not name its contents: give a name.');
  return Array.from(name.replace(/[\s\p{Cc}]+/gu, ' '))
    .slice(0, 190)
    .join('');
}

export function tableWarnings({ body, table }: StoredTable): string[] {
  return [...body.warnings, ...table.warnings];
}

export async function deleteTable(scope: Scope, id: string): Promise<void> {
  if (Object.hasOwn(BUILT_IN_TABLES, id))
    throw new GrauntError('CONFLICT', `The table "${id}" is built in, and cannot be deleted.`);
  await scope.write((transaction) => scope.store.tables.delete(transaction, id));
  scope.services.tables.forget(id);
}
