import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expectFailure } from '../cli/support';
import { graunt, portfolioFile, useFolder } from '../operations/support';
import { scratchSqlite } from '../support/database';
import { openFormat } from '../support/formats';
import { sqliteClient, whileLocked } from '../support/locks';
import { MAIN, useProcesses } from '../support/process';

const file = useFolder();
const { serve } = useProcesses();
let scratch;
let made = 0;

beforeAll(() => writeFileSync(file('policies.csv'), portfolioFile(3)));
afterEach(() => (chmodSync(dirname(scratch.location), 0o700), scratch.remove()));

const ANY_DATABASE = () => [
  ['token', 'list'],
  ['value', file('policies.csv'), '--table', 'sult', '--interest', '0.05'],
  ['import', 'portfolio', file('policies.csv'), '--preview'],
  ['backup', file(`backup-${made++}.sqlite`)],
];
const ON_EXAMPLES = [
  ['movement', 'example-opening', 'example-closing'],
  ['capital', 'example-closing', '--no-risk-margin'],
  ['pack', 'example-closing', '--output', file('pack.xlsx')],
];

/** Root gives up its right to write to what is read-only. */
function asUser(...args: string[]) {
  const drop = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];
  const [program, ...rest] = [...drop, process.execPath, ...args];
  return spawnSync(program, rest, { encoding: 'utf8', timeout: 50_000 });
}

function expectAllToWork(commands) {
  for (const command of commands) {
    const { status, stderr } = asUser(MAIN, ...command, '--database', scratch.location);
    expect({ command, status, stderr }).toMatchObject({ command, status: 0 });
  }
}

const contents = () => ({
  files: readdirSync(dirname(scratch.location)),
  bytes: readFileSync(scratch.location, 'base64'),
});

test('a database of format 1 is read, and left byte for byte with nothing beside it', async () => {
  scratch = await openFormat('1');
  const before = contents();
  expectAllToWork(ANY_DATABASE());
  expect(graunt('token', 'list', '--database', scratch.location).stdout).toMatch(/\t(viewer|editor)\t/);
  expect(contents()).toEqual(before);
});

test('a read-only file in a read-only folder is read', async () => {
  scratch = await scratchSqlite();
  await (await serve(scratch.location)).stop();
  chmodSync(scratch.location, 0o444);
  chmodSync(dirname(scratch.location), 0o555);
  const before = contents();
  expectFailure(asUser(MAIN, 'token', 'create', 'ana', '--database', scratch.location), 1, /read-only/);
  expectAllToWork([...ANY_DATABASE(), ...ON_EXAMPLES]);
  expect(contents()).toEqual(before);
});

test('a read-only file that changes while it is read is not trusted', async () => {
  scratch = await openFormat('1');
  utimesSync(scratch.location, 0, 0);
  chmodSync(scratch.location, 0o444);
  const script = `const [module, path] = process.argv.slice(1);
    require(module).Database.openToRead(path).then((database) => {
      require('node:fs').utimesSync(path, 1, 1);
      return database.read((manager) => manager.count('item'));
    }).then(console.log, ({ code }) => console.log(code))`;
  expect(asUser('-e', script, `${dirname(MAIN)}/../store/database.js`, scratch.location).stdout).toBe('CONFLICT\n');
});

test("a killed server's log is read, and is not folded into the file", async () => {
  scratch = await scratchSqlite();
  const server = await serve(scratch.location);
  graunt('token', 'create', 'ana', '--database', scratch.location);
  await server.stop('SIGKILL');
  const before = contents();
  expect(graunt('token', 'list', '--database', scratch.location).stdout).toMatch(/^ana\t/);
  expect(contents()).toEqual(before);
});

test('no reading command, and no start, waits for the write lock', async () => {
  scratch = await scratchSqlite();
  await (await serve(scratch.location)).stop();
  await whileLocked(scratch.location, async () => {
    expectAllToWork(ANY_DATABASE());
    expect(await (await serve(scratch.location)).stop()).toBe(0);
  });
});

test("no command and no server touches another program's file", async () => {
  scratch = await scratchSqlite();
  const other = sqliteClient(scratch.location);
  await other.run("CREATE TABLE invoice (payer text); INSERT INTO invoice VALUES ('Ana')");
  await other.close();
  const before = contents();
  const writers = [
    ['token', 'create', 'ana'],
    ['import', 'portfolio', file('policies.csv')],
    ['serve', '--port', '0'],
  ];
  for (const command of [...ANY_DATABASE(), ON_EXAMPLES[0], ...writers])
    expectFailure(graunt(...command, '--database', scratch.location), 1, /not Graunt's.*"invoice"/);
  expect(contents()).toEqual(before);
});

test('an empty file reads as a new database, and stays empty', async () => {
  scratch = await scratchSqlite();
  writeFileSync(scratch.location, '');
  expectAllToWork(ANY_DATABASE().slice(0, 2));
  expect(contents()).toEqual({ files: ['graunt.sqlite'], bytes: '' });
});
