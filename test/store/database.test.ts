import { readFile } from 'node:fs/promises';
import { Database } from '../../src/store/database';
import { Store } from '../../src/store/store';
import { type ScratchDatabase, scratchDatabase } from '../support/database';

let scratch: ScratchDatabase;
let store: Store;

const open = async () => (store = new Store(await Database.open(scratch.location)));
const add = (transaction, name) => store.products.insert(transaction, { name, body: { kind: 'WHOLE_LIFE' } });
const names = async () => (await store.products.all()).map(({ name }) => name);

beforeEach(async () => {
  scratch = await scratchDatabase();
  await open();
});

afterEach(async () => {
  await store.database.close();
  await scratch.remove();
});

test('overlapping writes, some failing, keep all that was acknowledged and nothing else', async () => {
  const numbers = Array.from({ length: 45 }, (_, k) => k);
  const fails = (k) => k % 3 === 1;
  const write = (k) =>
    store.database.write(async (transaction) => {
      await add(transaction, `${k} first`);
      if (fails(k)) throw new Error('Failed half way');
      await add(transaction, `${k} second`);
    });
  const outcomes = await Promise.allSettled(numbers.map(write));
  expect(outcomes.map(({ status }) => status === 'rejected')).toEqual(numbers.map(fails));
  await store.database.close();
  await open();
  expect(await names()).toEqual(numbers.flatMap((k) => (fails(k) ? [] : [`${k} first`, `${k} second`])));
});

test('a read neither sees nor waits for a transaction in progress', async () => {
  const seen = await store.database.write(async (transaction) => {
    await add(transaction, 'Pending');
    return names();
  });
  expect(seen).toEqual([]);
  expect(await names()).toEqual(['Pending']);
});

test('a write that the database refuses is undone, and the next one works', async () => {
  const twice = store.database.write(async (transaction) => {
    const product = await add(transaction, 'Twice');
    await store.products.insert(transaction, product);
  });
  await expect(twice).rejects.toThrow(/unique/i);
  await store.database.write((transaction) => add(transaction, 'Next'));
  expect(await names()).toEqual(['Next']);
});

test('closing waits for the writes that are queued', async () => {
  const writes = ['One', 'Two'].map((name) => store.database.write((transaction) => add(transaction, name)));
  await Promise.all([...writes, store.database.close()]);
  await open();
  expect(await names()).toEqual(['One', 'Two']);
});

test('a database from a newer release is refused untouched', async () => {
  await store.database.write((transaction) => {
    const table = transaction.connection.options.migrationsTableName;
    return transaction.query(`INSERT INTO ${table} (timestamp, name) VALUES (4102444800000, 'Future4102444800000')`);
  });
  await store.database.close();
  const contents = async () => (store.database.isPostgres ? undefined : readFile(scratch.location, 'base64'));
  const before = await contents();
  await expect(open()).rejects.toMatchObject({
    code: 'CONFLICT',
    message: expect.stringMatching(/newer release.*Future4102444800000/),
  });
  expect(await contents()).toBe(before);
});
