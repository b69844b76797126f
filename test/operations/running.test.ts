import { writeFileSync } from 'node:fs';
import { auditServer } from 'graphql-http';
import { expectFailure } from '../cli/support';
import { type GrauntProcess, useProcesses } from '../support/process';
import { POLICY, saving } from '../support/things';
import { graunt, JSON_BODY, repeat, send, useFolder } from './support';

const { serve } = useProcesses();
const pathOf = useFolder();
let server: GrauntProcess;
beforeAll(async () => void (server = await serve(pathOf('open'), '--max-depth', '8')));

test('a log line has the id, the caller and the outcome of its request, and none of its data', async () => {
  const token = graunt('token', 'create', 'Ana', '--role', 'editor', '--database', pathOf('logged')).stdout.trim();
  const logged = await serve(pathOf('logged'), '--log-level', 'debug');
  logged.token = token;
  await logged.query(...saving('portfolio', { name: 'SECRET', policies: [{ ...POLICY, number: 'SECRET' }] }));
  await logged.failure('query SECRET { SECRET }');
  await logged.upload('/graphql', '{ SECRET', JSON_BODY);
  await logged.upload('/imports/portfolios?name=SECRET', 'product,issue_age,sum_assured,duration\nSECRET,40,1,1\n');
  await send(`${logged.url}/SECRET?token=${token}`, 'GET', { 'x-request-id': token });
  await send(`${logged.url}/exports/SECRET`, 'GET', { authorization: 'Bearer SECRET', 'x-request-id': 'from-proxy' });
  const { headers } = await send(`${logged.url}/healthz`, 'GET');
  await logged.stop();

  const lines = logged.log.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { method: 'POST', route: '/graphql', status: 200, caller: 'Ana', ms: expect.any(Number) },
    { status: 400, code: 'GRAPHQL_VALIDATION_FAILED' },
    { status: 400, code: 'BAD_USER_INPUT' },
    { route: '/imports/portfolios', status: 400 },
    { status: 404, requestId: expect.stringMatching(/^[\da-f-]{36}$/) },
    { status: 401, requestId: 'from-proxy' },
    { route: '/healthz', requestId: headers['x-request-id'] },
  ]);
  expect(logged.log + logged.greeting).not.toMatch(new RegExp(`SECRET|${token}`, 'i'));
});

test('a flag sets a limit, and metrics count requests and errors', async () => {
  expect((await server.failure('{ a '.repeat(9))).extensions).toMatchObject({ limit: 8 });
  const { headers, text } = await send(`${server.url}/metrics`, 'GET');
  expect(headers['content-type']).toMatch('text/plain');
  expect(text).toMatch('graunt_request_duration_seconds_count{route="/graphql",status="413"} 1\n');
  expect(text).toMatch('graunt_errors_total{code="LIMIT_EXCEEDED"} 1\n');
  for (const name of ['graunt_cache_bytes', 'graunt_queued_tasks', 'process_resident_memory_bytes'])
    expect(text).toMatch(new RegExp(`^${name} \\d+$`, 'm'));
});

test('rows that fail, some at once and some later, do not end the process', async () => {
  // The first rows fail after an await. The last one's notes spend the budget, so it fails before any.
  const small = await serve(pathOf('small'), '--max-cost', '2000');
  const save = (name, notes) => small.query(...saving('scenario', { name, notes }));
  for (let k = 0; k < 4; k++) await save(`Noted ${k}`, 'x'.repeat(k === 3 ? 10_000 : 1));
  const fields = `${repeat(10, (k) => `a${k}: notes`)} name history(first: -1) { totalCount }`;
  const { errors } = await small.answer(`{ scenarios(first: 4, search: "Noted") { nodes { ${fields} } } }`);
  expect(errors.length).toBeGreaterThan(0);
  expect((await send(`${small.url}/healthz`, 'GET')).status).toBe(200);
});

test("graphql-http's audit reports no error", async () => {
  const results = await auditServer({ url: `${server.url}/graphql` });
  expect(results.length).toBeGreaterThan(30);
  expect(results.filter(({ status }) => status === 'error').map(({ name }) => name)).toEqual([]);
});

describe('a server that cannot start says why', () => {
  const start = (database, port = '0') =>
    graunt('serve', '--host', '127.0.0.1', '--port', port, '--database', database);

  test('a busy port', () => {
    const { port } = new URL(server.url);
    expectFailure(start(pathOf('second'), port), 1, `Port ${port} is in use`);
  });

  // Permissions would not stop root, so these are unwritable for anyone.
  test.each([
    ['.', 'it is not a file that this user can create or write'],
    ['file/graunt.sqlite', 'part of its path is a file'],
    ['file', 'it is not a SQLite database'],
  ])('the database %s', (name, cause) => {
    writeFileSync(pathOf('file'), 'Some notes.\n'.repeat(100));
    expectFailure(start(pathOf(name)), 1, `cannot be used: ${cause}`);
  });
});
