import { GrauntError } from '../actuarial/errors';
import { BUILT_IN_TABLES } from '../actuarial/mortality/built-in';
import { Table, type TableSpec } from '../actuarial/mortality/table';
import type { FileRef } from '../files/source';
import type { TableFileOptions } from '../files/tables/table-file';
import type { Sourced } from '../store/store';
import { nameFor, type Naming } from './naming';
import type { Scope } from './scope';
import type { StoredTable } from './table-library';

export async function createTable(scope: Scope, name: string, body: Sourced<TableSpec>): Promise<StoredTable> {
  const table = new Table(body.spec);
  const stored = await scope.write((transaction) => scope.store.tables.insert(transaction, { name, body }));
  return { ...stored, table };
}

export async function importTable(
  scope: Scope,
  file: FileRef,
  options: TableFileOptions & Naming,
): Promise<StoredTable> {
  const { name, rates, source, warnings } = await scope.read('readTable', [file, options]);
  return createTable(scope, nameFor(options, name), { spec: { rates }, source, warnings });
}

export function tableWarnings({ body, table }: StoredTable): string[] {
  return [...body.warnings, ...table.warnings];
}

export async function deleteTable(scope: Scope, id: string): Promise<void> {
  if (Object.hasOwn(BUILT_IN_TABLES, id))
    throw new GrauntError('CONFLICT', `The table "${id}" is built in, and cannot be deleted.`);
  await scope.write((transaction) => scope.store.tables.delete(transaction, id));
  scope.resources.tables.forget(id);
}
