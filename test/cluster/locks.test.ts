import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Client } from 'pg';
import { Database } from '../../src/store/database';
import { ADVISORY_LOCK } from '../../src/store/write-lock';
import { expectFailure } from '../cli/support';
import { graunt } from '../operations/support';
import { scratchDatabase, sql } from '../support/database';
import { openFormat } from '../support/formats';
import { MAIN, until, useProcesses } from '../support/process';

const { serve, worker } = useProcesses();
const scratches = [];
afterAll(() => Promise.all(scratches.map((each) => each.remove())));

async function newDatabase() {
  const scratch = await scratchDatabase();
  scratches.push(scratch);
  return scratch.location;
}

const tables = async (location) =>
  (await sql(location, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).map((row) => row.tablename);

const FREEZES = `const [module, location] = process.argv.slice(1);
  require(module).Database.open(location).then((database) =>
    database.write(async (transaction) => {
      await transaction.insert('seed', { name: 'frozen' });
      require('node:fs').writeSync(1, 'holding');
      process.kill(process.pid, 'SIGSTOP');
    }).catch(({ code }) => database.write(async () => console.log(code))).finally(() => database.close()))`;

test('a frozen holder loses the lock and its write, and holds up no start', async () => {
  const [location, second] = [await newDatabase(), await newDatabase()];
  await (await serve(location)).stop();

  // This one has no timeout of its own, so only a waiting writer can end it.
  const database = await Database.open(second);
  const silent = new Client(second).on('error', () => undefined);
  await silent.connect();
  await silent.query(`BEGIN; SELECT pg_advisory_xact_lock(${ADVISORY_LOCK})`);
  const written = database.write(async () => 'written').finally(() => database.close());

  const holder = spawn(process.execPath, ['-e', FREEZES, `${dirname(MAIN)}/../store/database.js`, location]);
  try {
    let output = '';
    holder.stdout.on('data', (text) => (output += text));
    await until(() => output);
    const isHeld = async () =>
      (await sql(location, `SELECT NOT pg_try_advisory_xact_lock(${ADVISORY_LOCK}) AS held`))[0].held;
    expect(await (await worker(location)).stop()).toBe(0);
    expect(graunt('token', 'list', '--database', location).status).toBe(0);
    expect(await isHeld()).toBe(true);
    await until(async () => !(await isHeld()));
    holder.kill('SIGCONT');
    expect(await once(holder, 'close')).toEqual([0, null]);
    expect(output).toBe('holdingUNAVAILABLE\n');
    expect(await sql(location, "SELECT * FROM seed WHERE name = 'frozen'")).toEqual([]);
  } finally {
    holder.kill('SIGKILL');
  }
  expect(await written).toBe('written');
});

test('/readyz fails while the database stalls or is down, and /healthz does not', async () => {
  const location = await newDatabase();
  const server = await serve(location);
  const statuses = () =>
    Promise.all(['healthz', 'readyz'].map(async (route) => (await fetch(`${server.url}/${route}`)).status));
  expect(await statuses()).toEqual([200, 200]);

  const other = new Client(location);
  await other.connect();
  await other.query('BEGIN; LOCK TABLE seed');
  expect(await statuses()).toEqual([200, 503]);
  await other.end();

  const name = new URL(location).pathname.slice(1);
  const administer = (statement) => sql(process.env.GRAUNT_TEST_POSTGRES, statement);
  await administer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await administer(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`);
  expect(await statuses()).toEqual([200, 503]);
  await administer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  expect(await statuses()).toEqual([200, 200]);
});

test('a database is shared with tables of other names, and a command that reads adds none', async () => {
  const location = await newDatabase();
  await sql(location, 'CREATE TABLE invoice (payer text)');
  expect(graunt('token', 'list', '--database', location).status).toBe(0);
  expect(await tables(location)).toEqual(['invoice']);
  expect(graunt('token', 'create', 'ana', '--database', location).status).toBe(0);
  expect(graunt('token', 'list', '--database', location).stdout).toMatch(/^ana\t/);
});

test("another program's table with a name of ours is left alone, as is the source of a copy", async () => {
  const [location, source] = [await newDatabase(), await openFormat('1')];
  scratches.push(source);
  const before = readFileSync(source.location, 'base64');
  await sql(location, 'CREATE TABLE item (price numeric)');
  expectFailure(graunt('copy', source.location, location), 1, /not Graunt's.*"item"/);
  expect(await tables(location)).toEqual(['item']);
  expect(graunt('copy', source.location, await newDatabase()).status).toBe(0);
  expect(readFileSync(source.location, 'base64')).toBe(before);
});
