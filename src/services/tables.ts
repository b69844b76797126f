import { GrauntError } from '../actuarial/errors';
import { BUILT_IN_TABLES } from '../actuarial/mortality/built-in';
import { Table, type TableSpec } from '../actuarial/mortality/table';
import type { Sourced } from '../store/store';
import type { Reading } from '../workers/file-tasks';
import { nameFor, type Naming } from './naming';
import type { Scope } from './scope';
import type { StoredTable } from './table-library';

export async function createTable(scope: Scope, name: string, body: Sourced<TableSpec>): Promise<StoredTable> {
  const table = new Table(body.spec);
  const stored = await scope.write((transaction) => scope.store.tables.insert(transaction, { name, body }));
  return { ...stored, table };
}

export async function importTable(scope: Scope, reading: Reading, naming: Naming): Promise<StoredTable> {
  const { contents, origin } = await scope.read('readTable', [reading]);
  const { name, rates, source, warnings } = contents;
  return createTable(scope, nameFor(naming, name), { spec: { rates }, source, warnings, origin });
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
