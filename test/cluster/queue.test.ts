import { scratchDatabase, sql } from '../support/database';
import { until, useProcesses } from '../support/process';
import { draws, runs, START_RUN } from '../support/runs';

const { serve, worker } = useProcesses();
let location, server;

beforeAll(async () => {
  ({ location } = await scratchDatabase());
  await sql(location, 'CREATE SCHEMA own');
  location += `?options=${encodeURIComponent('-c search_path=own -c work_mem=8MB')}&application_name=graunt`;
  server = await serve(location);
});

test('a startRun that cannot queue its batches stores no run', async () => {
  await sql(location, 'ALTER TABLE bullmq.job ADD CONSTRAINT closed CHECK (false) NOT VALID');
  await server.failure(START_RUN, { id: 'example-base', variations: draws(20) });
  await sql(location, 'ALTER TABLE bullmq.job DROP CONSTRAINT closed');
  expect(await server.query('{ runs { totalCount } }')).toEqual({ runs: { totalCount: 0 } });
});

test('with options in the URL, a run is queued, and is queued again if its batches are lost', async () => {
  const id = await runs(server).start(draws(20));
  expect(await sql(location, 'DELETE FROM bullmq.job RETURNING id')).toHaveLength(20);
  await until(async () => (await sql(location, 'SELECT id FROM bullmq.job')).length === 20);
  await worker(location);
  expect(await runs(server).variations(id)).toHaveLength(20);
  expect(await sql(location, 'SELECT name FROM own.graunt_migration')).not.toEqual([]);
});
