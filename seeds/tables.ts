import { BUILT_IN_TABLES } from '../src/actuarial/mortality/built-in';
import type { Transaction } from '../src/store/database';
import type { Store } from '../src/store/store';

/** The definitions are in the library, which offers the same tables without a database. */
export async function plantTables(store: Store, transaction: Transaction): Promise<void> {
  for (const [id, { name, source, spec }] of Object.entries(BUILT_IN_TABLES)) {
    await store.tables.insert(transaction, { id, name, body: { spec, source, warnings: [] } });
  }
}
