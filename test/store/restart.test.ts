import { seed } from '../../seeds';
import { useServer } from '../support/server';
import { things } from '../support/things';

const server = useServer();
const { save, read, list, remove, inventory } = things(server);

async function everyRow() {
  const { database } = server.services.store;
  return database.read((manager) =>
    Promise.all(manager.connection.entityMetadatas.map(({ name }) => manager.find(name))),
  );
}

test('a new database has the built-in tables, and examples that are marked as such', async () => {
  const tables = (await list('table')).nodes.map(({ id }) => id);
  expect(tables).toEqual(['sult', 'sssm', 'illustrative', 'am92-ultimate', 'us-2014-male', 'us-2014-female']);
  for (const kind of ['basis', 'product', 'portfolio', 'scenario']) {
    const marks = await Promise.all(
      (await list(kind)).nodes.map(async ({ id }) => (await read(kind, id, 'example')).example),
    );
    expect(new Set(marks)).toEqual(new Set([true]));
  }
});

test('seeding twice changes nothing', async () => {
  const before = await everyRow();
  await seed(server.services.store);
  expect(before.flat()).not.toHaveLength(0);
  expect(await everyRow()).toEqual(before);
});

test('a deleted example stays deleted', async () => {
  await remove('scenario', 'example-stress');
  await remove('product', 'example-term');
  const before = await inventory();
  await server.restart();
  expect([await read('scenario', 'example-stress'), await read('product', 'example-term')]).toEqual([null, null]);
  expect(await inventory()).toEqual(before);
});

test('a scenario survives a restart, with its history and its results', async () => {
  const id = await save('scenario');
  await save('scenario', { id, notes: 'Stressed', scenario: { from: id, basis: { interestRate: 0.04 } } });
  const fields = 'history { nodes { version notes savedAt basis { interestRate } result { reserve } } }';
  const before = await read('scenario', id, fields);
  await server.restart();
  const after = await read('scenario', id, fields);
  expect(after).toEqual(before);
  expect(after.history.nodes[1].result.reserve).toBeCloseTo(1000 * (1 - 13.5498 / 18.4578), 1);
});
