import { readFileSync } from 'node:fs';
import { expectFailure } from '../cli/support';
import { useProcesses } from '../support/process';
import { startTestServer, useServer } from '../support/server';
import { saving, things } from '../support/things';
import { graunt, JSON_BODY, send, TABLE_FILE, useFolder } from './support';

const IMPORTS = ['tables', 'portfolios', 'studies', 'scales', 'curves'].map((kind) => `/imports/${kind}`);
const DATA_ROUTES = [
  ['POST', '/graphql'],
  ['POST', '/GraphQL/'],
  ['GET', '/graphql?query={__typename}'],
  ['GET', '/exports/tables/sult/columns.csv'],
  ['GET', '/exports/scenarios/example-base/policies.csv'],
  ['GET', '/metrics'],
  ...IMPORTS.map((path) => ['POST', path]),
];
const ROUTES = [...DATA_ROUTES, ['GET', '/'], ['GET', '/healthz'], ['GET', '/assets/any.js']];
const [OURS, FOREIGN] = ['https://dash.example.com', 'https://other.example.com'];
const QUERY = JSON.stringify({ query: '{ __typename }' });

const outcome = ({ status, text }) => [status, JSON.parse(text).errors?.[0].extensions.code];

describe('without tokens', () => {
  const server = useServer({ allowedOrigins: [OURS] });
  const post = (headers) => send(`${server.url}/graphql`, 'POST', { ...JSON_BODY, ...headers }, QUERY);

  test.each(ROUTES)('%s %s refuses a foreign Host or Origin', async (method, path) => {
    for (const headers of [
      { host: 'other.example.com' },
      { host: 'localhost.example.com:4000' },
      { origin: FOREIGN },
      { origin: 'null' },
      { origin: 'http://127.0.0.1:1' },
    ])
      expect(outcome(await send(server.url + path, method, headers))).toEqual([403, 'FORBIDDEN']);
  });

  test("another site's link opens the dashboard, but no data", async () => {
    const link = { 'sec-fetch-site': 'cross-site' };
    expect((await send(server.url, 'GET', link)).status).toBe(200);
    expect((await send(`${server.url}/exports/tables/sult/columns.csv`, 'GET', link)).status).toBe(403);
  });

  test('its own names and pages are served', async () => {
    for (const headers of [{}, { host: 'localhost:80' }, { host: '[::1]:80' }, { origin: server.url }])
      expect(outcome(await post(headers))).toEqual([200, undefined]);
  });

  test('an allowed origin may read the answer', async () => {
    const { status, headers } = await post({ origin: OURS, 'sec-fetch-site': 'cross-site' });
    expect([status, headers['access-control-allow-origin']]).toEqual([200, OURS]);
  });

  test('a host beyond loopback is refused', async () => {
    // An address kept for documentation, which no machine could listen on.
    await expect(startTestServer({ host: '192.0.2.1' })).rejects.toThrow('first make a token: graunt token create');
  });
});

describe('with tokens', () => {
  const server = useServer({ allowedOrigins: [OURS] });
  let viewer, editor;
  beforeAll(async () => {
    const { tokens } = server.services;
    [viewer, editor] = await Promise.all([
      tokens.create({ name: 'Vera', role: 'viewer' }),
      tokens.create({ name: 'Edu', role: 'editor' }),
    ]);
  });

  test.each(DATA_ROUTES)('%s %s needs one', async (method, path) => {
    for (const headers of [{}, { authorization: 'Bearer graunt_wrong' }, { authorization: editor }]) {
      const answer = await send(server.url + path, method, headers);
      expect([...outcome(answer), answer.headers['www-authenticate']]).toEqual([401, 'UNAUTHENTICATED', 'Bearer']);
    }
  });

  test.each(['/', '/graphql', '/healthz'])('the page %s needs none, under any name', async (path) => {
    const { status } = await send(server.url + path, 'GET', { accept: 'text/html', host: 'graunt.example.com' });
    expect(status).toBe(200);
  });

  test('a viewer reads, but stores and deletes nothing', async () => {
    server.token = viewer;
    const before = await things(server).inventory();
    expect((await server.failure(...saving('basis'))).code).toBe('FORBIDDEN');
    expect((await server.failure('mutation { deleteTable(id: "sult") }')).code).toBe('FORBIDDEN');
    for (const path of IMPORTS) expect((await server.upload(`${path}?name=Mine`, TABLE_FILE)).status).toBe(403);
    expect(await things(server).inventory()).toEqual(before);
    const download = await send(server.url + DATA_ROUTES[3][1], 'GET', { authorization: `Bearer ${viewer}` });
    expect(download.status).toBe(200);
  });

  test('an editor stores, and is recorded as the author', async () => {
    server.token = editor;
    expect((await server.upload('/imports/tables?name=Mine', TABLE_FILE)).status).toBe(201);
    const { save, read } = things(server);
    expect(await read('scenario', await save('scenario'), 'author')).toEqual({ author: 'Edu' });
  });

  test.each(['/graphql', '/imports/tables'])('only an allowed origin passes the preflight of %s', async (path) => {
    const asking = { 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' };
    const preflight = (origin) => send(server.url + path, 'OPTIONS', { origin, ...asking });
    expect(await preflight(OURS)).toMatchObject({
      status: 204,
      headers: { 'access-control-allow-origin': OURS, 'access-control-allow-headers': 'authorization' },
    });
    expect((await preflight(FOREIGN)).headers).not.toHaveProperty('access-control-allow-origin');
  });
});

describe('graunt token', () => {
  const { serve } = useProcesses();
  const database = useFolder()('tokens.sqlite');
  const token = (...args) => graunt('token', ...args, '--database', database);

  test('creates, lists and revokes, on a running server, and stores only a hash', async () => {
    const server = await serve(database);
    const secret = token('create', 'Ana', '--role', 'editor').stdout.trim();
    const other = token('create', 'Ben').stdout.trim();
    expect(secret).toMatch(/^graunt_[\w-]{43}$/);
    expect((await server.failure('{ __typename }')).code).toBe('UNAUTHENTICATED');
    server.token = secret;
    expect(await server.query('{ __typename }')).toEqual({ __typename: 'Query' });

    expect(token('list').stdout).toMatch(/^Ana\teditor\t[\d:.TZ-]+\nBen\tviewer\t[\d:.TZ-]+\n$/);
    const stored = [database, `${database}-wal`].map((path) => readFileSync(path, 'latin1')).join();
    expect([stored.includes('Ana'), stored.includes(secret.slice(7))]).toEqual([true, false]);
    expectFailure(token('create', 'Ana'), 1, 'already called "Ana"');

    expect(token('revoke', 'Ana').status).toBe(0);
    expect((await server.failure('{ __typename }')).message).toMatch('revoked');
    server.token = other;
    expect(await server.query('{ __typename }')).toEqual({ __typename: 'Query' });
    expectFailure(token('revoke', 'Ana'), 1, 'no token called "Ana"');
  });
});
