import { In } from 'typeorm';
import type { Transaction } from '../src/store/database';
import { Seed } from '../src/store/entities';
import type { Store } from '../src/store/store';
import { plantExampleStudy } from './example-study';
import { plantExamples } from './examples';
import { plantTables } from './tables';
import { plantYearEnd } from './year-end';

/** Each is planted once in a database's life, so a deleted example stays deleted. New seeds take new names. */
const SEEDS: Record<string, (store: Store, transaction: Transaction) => Promise<void>> = {
  tables: plantTables,
  examples: plantExamples,
  study: plantExampleStudy,
  'year end': plantYearEnd,
};

/** Takes the write lock only if there is something to plant. */
export async function seed(store: Store): Promise<void> {
  const planted = await store.database.read((manager) => manager.countBy(Seed, { name: In(Object.keys(SEEDS)) }));
  if (planted === Object.keys(SEEDS).length) return;
  await store.database.write(async (transaction) => {
    for (const [name, plant] of Object.entries(SEEDS)) {
      if (await transaction.existsBy(Seed, { name })) continue;
      await plant(store, transaction);
      await transaction.insert(Seed, { name });
    }
  });
}
