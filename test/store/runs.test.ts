import { Database } from '../../src/store/database';
import { Store } from '../../src/store/store';
import { scratchDatabase } from '../support/database';

let scratch, store, run;
const write = (work) => store.database.write(work);
const add = (position, ...reserves) =>
  write((transaction) => store.runs.addBatch(transaction, run.id, position, Float64Array.from(reserves)));
const state = async () => (await store.runs.getMany([run.id]))[0].body;

beforeEach(async () => {
  scratch = await scratchDatabase();
  store = new Store(await Database.open(scratch.location));
  const body = { variationCount: 5, batchSize: 2, completedCount: 0, status: 'RUNNING' };
  run = await write((transaction) => store.runs.insert(transaction, { name: 'Five', body }));
});

afterEach(async () => {
  await store.database.close();
  await scratch.remove();
});

test('batches come in any order, and each counts once', async () => {
  await Promise.all([add(2, 5), add(0, 1, 2), add(0, 1, 2)]);
  expect([await state(), await store.runs.missingBatches(run)]).toMatchObject([
    { status: 'RUNNING', completedCount: 3 },
    [1],
  ]);
  await add(1, 3, 4);
  expect(await state()).toMatchObject({ status: 'COMPLETED', completedCount: 5 });
  expect([...(await store.runs.reserves(run))]).toEqual([1, 2, 3, 4, 5]);
});

test('a run that has ended takes no batch, and no other ending', async () => {
  await write((transaction) => store.runs.end(transaction, run.id, 'CANCELLED'));
  await add(0, 1, 2);
  await write((transaction) => store.runs.end(transaction, run.id, 'FAILED', 'Late'));
  expect(await state()).toMatchObject({ status: 'CANCELLED', completedCount: 0 });
});

test('a batch of a deleted run leaves nothing behind', async () => {
  await add(0, 1, 2);
  await write((transaction) => store.runs.delete(transaction, run.id));
  await add(1, 3, 4);
  expect(await store.runs.missingBatches(run)).toEqual([0, 1, 2]);
});
