import { spawn } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectFailure } from '../cli/support';
import { GrauntProcess, MAIN, until, useProcesses } from '../support/process';
import { BASIS, POLICY, saving, things } from '../support/things';
import { begin, graunt, portfolioFile, TABLE_FILE, useFolder } from '../operations/support';

const { serve } = useProcesses();
const started: GrauntProcess[] = [];
afterAll(() => Promise.all(started.map((each) => each.stop('SIGKILL'))));
const pathOf = useFolder();

/** With a temporary folder of its own, and perhaps a limit on the size of its files, in blocks of 512 bytes. */
async function serveApart(name, blocks: number | string = 'unlimited') {
  const uploads = pathOf(`${name}-uploads`);
  mkdirSync(uploads, { recursive: true });
  const command = [process.execPath, MAIN, 'serve', '--host', '127.0.0.1', '--port', '0', '--threads', '1'];
  const env = { ...process.env, TMPDIR: uploads, GRAUNT_DATABASE: pathOf(name) };
  const server = new GrauntProcess(spawn('sh', ['-c', `ulimit -f ${blocks} && exec "$@"`, 'sh', ...command], { env }));
  started.push(server);
  await until(() => server.url || server.hasEnded);
  return { server, uploads };
}

const own = async (server, kind) =>
  (await things(server).list(kind, { first: 10_000, search: 'Mine' })).nodes.map(({ id }) => id);

test('overlapping writers, some failing, lose nothing acknowledged to kill -9', async () => {
  const database = pathOf('writers');
  const servers = [await serve(database), await serve(database)];
  const acknowledged: string[] = [];
  const codes = new Set();
  // Each write stores a portfolio and then a scenario, and a failing one finds its conflict only at the second.
  const contested = await things(servers[0]).save('scenario', { name: 'Contested' });
  const write = async (writer) => {
    for (let k = 0; ; k++) {
      const scenario = { policies: [{ ...POLICY, sumAssured: 1 + 1000 * k + writer }], basis: BASIS };
      const stale = k % 3 === 1 && { id: contested, expectedVersion: 7 };
      const { data, errors } = await servers[writer % 2].answer(
        ...saving('scenario', { name: `Mine ${writer} ${k}`, scenario, ...stale }),
      );
      if (errors) codes.add(errors[0].extensions.code);
      else acknowledged.push(data.saved.id);
    }
  };
  const writers = Promise.allSettled(Array.from({ length: 8 }, (_, writer) => write(writer)));
  await until(() => acknowledged.length > 60);
  await Promise.all(servers.map((server) => server.stop('SIGKILL')));
  await writers;

  const server = await serve(database);
  const stored = await own(server, 'scenario');
  expect([...codes]).toEqual(['CONFLICT']);
  expect(stored).toEqual(expect.arrayContaining(acknowledged));
  const { scenarios, portfolios } = await server.query(`{
    scenarios(first: 1000, search: "Mine") { nodes { portfolio { id policies { nodes { issueAge } } } } }
    portfolios(first: 1000, search: "Mine") { nodes { id } }
  }`);
  for (const { portfolio } of scenarios.nodes) expect(portfolio.policies.nodes).toEqual([{ issueAge: 40 }]);
  expect(portfolios.nodes).toEqual(scenarios.nodes.map(({ portfolio: { id } }) => ({ id })));
});

test('a kill in mid-import leaves all of the file or none, and the next start clears its upload', async () => {
  const { server, uploads } = await serveApart('import');
  const logSize = () => statSync(pathOf('import-wal')).size;
  const [before, rows] = [logSize(), 400_000];
  const answer = server.upload('/imports/portfolios?name=Mine', portfolioFile(rows)).catch(() => undefined);
  // One more upload is held open, so that there is one to clear wherever the kill falls.
  const held = begin(`${server.url}/imports/tables`, 'POST');
  held.sending.write('age,qx\n');
  held.answer.catch(() => undefined);
  while (logSize() < before + 2 ** 20) await new Promise((resolve) => setTimeout(resolve, 1));
  await server.stop('SIGKILL');
  expect(readdirSync(uploads)).not.toEqual([]);

  const [old, recent] = ['graunt-upload-elsewhere-1-aaaaaa', 'graunt-upload-elsewhere-1-bbbbbb'];
  for (const name of [old, recent]) mkdirSync(join(uploads, name));
  utimesSync(join(uploads, old), 0, 0);
  const { server: next } = await serveApart('import');
  expect(readdirSync(uploads)).toEqual([recent]);

  const { portfolios } = await next.query(
    `{ portfolios(search: "Mine") { nodes { rowCount policies(number: "P${rows - 1}") { totalCount } } } }`,
  );
  const whole = [{ rowCount: rows, policies: { totalCount: 1 } }];
  expect((await answer) ? [whole] : [[], whole]).toContainEqual(portfolios.nodes);
});

test('a database that cannot grow refuses the write, and keeps and serves the rest', async () => {
  const { server, uploads } = await serveApart('full', 6000);
  const acknowledged: string[] = [];
  let answer;
  for (let k = 0; k < 50; k++) {
    answer = await server.upload(`/imports/portfolios?name=Mine${k}`, portfolioFile(20_000));
    if (answer.status !== 201) break;
    acknowledged.push(answer.body.id);
  }
  expect(answer).toMatchObject({
    status: 413,
    body: { errors: [{ message: expect.stringMatching('could not grow') }] },
  });
  expect(acknowledged).not.toEqual([]);
  expect(await own(server, 'portfolio')).toEqual(acknowledged);

  const tooLarge = await server.upload('/imports/portfolios?name=Mine', portfolioFile(250_000));
  expect(tooLarge).toMatchObject({ status: 413, body: { errors: [{ message: expect.stringMatching('no room') }] } });
  expect(readdirSync(uploads)).toEqual([]);

  await server.stop('SIGKILL');
  const next = await serve(pathOf('full'));
  expect(await own(next, 'portfolio')).toEqual(acknowledged);
  expect((await next.upload('/imports/tables?name=Mine', TABLE_FILE)).status).toBe(201);
});

test('SIGTERM takes no new request, answers the one in progress, and exits with 0', async () => {
  const { server, uploads } = await serveApart('drain');
  const { sending, answer } = begin(`${server.url}/imports/tables?name=Mine`, 'POST');
  sending.write(TABLE_FILE.slice(0, 10));
  await until(() => readdirSync(uploads).length);
  const exit = server.stop('SIGTERM');
  await until(() => fetch(`${server.url}/healthz`).then(() => false, Boolean));
  sending.end(TABLE_FILE.slice(10));

  const { status, text } = await answer;
  expect([status, await exit, readdirSync(uploads)]).toEqual([201, 0, []]);
  expect(await own(await serve(pathOf('drain')), 'table')).toEqual([JSON.parse(text).id]);
});

test('a backup taken while a server writes restores to the same results', async () => {
  const [database, copy] = [pathOf('live'), pathOf('copy')];
  const server = await serve(database);
  const { save, read } = things(server);
  const id = await save('scenario');
  chmodSync(database, 0o600);
  const acknowledged = [await save('basis', { name: 'Mine' })];
  const backup = new GrauntProcess(spawn(process.execPath, [MAIN, 'backup', copy, '--database', database]));
  while (!backup.hasEnded) acknowledged.push(await save('basis', { name: `Mine ${acknowledged.length}` }));
  expect([await backup.stop(), statSync(copy).mode & 0o777]).toEqual([0, 0o600]);
  expectFailure(graunt('backup', copy, '--database', database), 1, 'overwrites nothing');

  const restored = await serve(copy);
  expect(await things(restored).read('scenario', id, 'result { reserve }')).toEqual(
    await read('scenario', id, 'result { reserve }'),
  );
  const kept = await own(restored, 'basis');
  expect(kept).toEqual(acknowledged.slice(0, Math.max(1, kept.length)));
});

test('a backup that fails says which file is at fault, and leaves none', () => {
  writeFileSync(pathOf('text'), TABLE_FILE.repeat(100));
  expectFailure(graunt('backup', pathOf('never'), '--database', pathOf('text')), 1, /text cannot be used: it is not a/);
  expect(existsSync(pathOf('never'))).toBe(false);
  writeFileSync(pathOf('empty'), '');
  expectFailure(graunt('backup', pathOf('no/copy'), '--database', pathOf('empty')), 1, /no.copy: its folder does not/);
});
