import { type EntityManager, In, Not } from 'typeorm';
import { GrauntError } from '../actuarial/errors';
import { BUILT_IN_TABLES } from '../actuarial/mortality/built-in';
import type { Database, Transaction } from './database';
import { CHUNK, entities, Item, Token } from './entities';

/** Makes `target` hold all that `source` does and no more, or leaves it as it was. Returns the number of stored things. */
export function copyDatabase(source: Database, target: Database): Promise<number> {
  // One transaction sees the source at one moment.
  return source.read((manager) =>
    manager.transaction((from) =>
      target.write(async (to) => {
        await checkUnused(to);
        const tables = entities('blob').map(({ options: { name } }) => name);
        for (const table of tables.toReversed()) await to.createQueryBuilder().delete().from(table).execute();
        for (const table of tables) await copyTable(from, to, table);
        // A read fails if the source has changed under it, which must be known before the target commits.
        await source.read(() => Promise.resolve());
        return to.count(Item);
      }),
    ),
  );
}

/** A server that has only been started has planted its seeds, and those may go. */
async function checkUnused(target: Transaction): Promise<void> {
  const own =
    (await target.countBy(Item, { example: false, id: Not(In(Object.keys(BUILT_IN_TABLES))) })) +
    (await target.count(Token));
  if (own)
    throw new GrauntError(
      'CONFLICT',
      `The target already holds ${own} stored things or tokens. Copy into a new database.`,
    );
}

async function copyTable(from: EntityManager, to: Transaction, table: string): Promise<void> {
  const keys = from.connection
    .getMetadata(table)
    .primaryColumns.map(({ propertyName }) => [propertyName, 'ASC'] as const);
  const [count, take] = [await from.count(table), table === CHUNK ? 4 : 100];
  for (let skip = 0; skip < count; skip += take) {
    await to.insert(table, await from.find(table, { order: Object.fromEntries(keys), skip, take }));
  }
  if ((await to.count(table)) !== count) throw new Error(`The copy of ${table} has the wrong number of rows.`);
}
