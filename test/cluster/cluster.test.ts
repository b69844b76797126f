import { MIGRATIONS } from '../../migrations';
import { scratchDatabase, scratchSqlite, sql } from '../support/database';
import { until, useProcesses } from '../support/process';
import { draws, runs } from '../support/runs';
import { startTestServer } from '../support/server';
import { saving, things } from '../support/things';

const { serve, worker } = useProcesses();
let database, first, second, workers;

beforeAll(async () => {
  database = await scratchDatabase();
  const { location } = database;
  [first, second, ...workers] = await Promise.all([
    serve(location),
    serve(location),
    worker(location),
    worker(location),
  ]);
});

test('processes that start together migrate and seed once', async () => {
  const applied = await sql(database.location, 'SELECT name FROM graunt_migration ORDER BY id');
  expect(applied.map(({ name }) => name)).toEqual(MIGRATIONS.map(({ name }) => name));
  expect((await things(second).list('table')).totalCount).toBe(6);
});

test('a scenario saved on one server is read on the other', async () => {
  const id = await things(first).save('scenario');
  const { result } = await things(second).read('scenario', id, 'result { reserve }');
  expect(result.reserve).toBeCloseTo(1000 * (1 - 13.5498 / 18.4578), 1);
});

test('of two racing edits, one gets CONFLICT', async () => {
  const id = await things(first).save('scenario');
  for (let expectedVersion = 1; expectedVersion <= 10; expectedVersion++) {
    const answers = await Promise.all(
      [first, second].map((server) => server.answer(...saving('scenario', { id, expectedVersion }))),
    );
    expect(answers.map(({ errors }) => errors?.[0].extensions.code ?? 'saved').sort()).toEqual(['CONFLICT', 'saved']);
  }
  expect(await things(second).read('scenario', id, 'version')).toEqual({ version: 11 });
});

test('a run is cancelled from the other server, and frees the workers', async () => {
  const id = await runs(first).start(draws(20_000));
  await runs(second).begun(id);
  const { cancelRun } = await second.query('mutation ($id: ID!) { cancelRun(id: $id) { completedCount } }', { id });
  await runs(first).variations(await runs(first).start({ grid: {} }));
  expect(await runs(first).read(id)).toMatchObject({ status: 'CANCELLED', ...cancelRun });
});

test("a worker killed in mid-run loses nothing and counts nothing twice, and the result is SQLite's", async () => {
  const id = await runs(first).start(draws(1500));
  await until(() => workers.every(({ log }) => log.includes(id)));
  await workers[0].stop('SIGKILL');
  expect(await runs(second).read(id)).toMatchObject({ status: 'RUNNING' });
  const reserves = await runs(second).variations(id);
  expect(await runs(first).read(id)).toMatchObject({ completedCount: 1500 });

  const sqlite = await scratchSqlite();
  const alone = await startTestServer({ database: sqlite.location });
  try {
    expect(reserves).toEqual(await runs(alone).variations(await runs(alone).start(draws(1500))));
  } finally {
    await alone.stop();
    await sqlite.remove();
  }
}, 180_000);

test('servers and workers carry on once PostgreSQL has cut their connections', async () => {
  await sql(
    database.location,
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
  );
  await until(async () => (await first.answer('{ runs { totalCount } }')).data);
  expect(await runs(first).variations(await runs(first).start(draws(40)))).toHaveLength(40);
});

test('servers and workers stop cleanly', async () => {
  expect(await Promise.all([first, second, workers[1]].map((each) => each.stop()))).toEqual([0, 0, 0]);
});
