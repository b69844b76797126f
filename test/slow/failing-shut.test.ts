import { graunt, JSON_BODY, send, useFolder } from '../operations/support';
import { openFormat } from '../support/formats';
import { useProcesses } from '../support/process';

const file = useFolder();
const { serve } = useProcesses();
const PROXIES = [
  { forwarded: 'for=192.0.2.1' },
  { 'x-forwarded-for': '192.0.2.1' },
  { 'x-forwarded-proto': 'https' },
  { 'x-real-ip': '192.0.2.1' },
  { via: '1.1 proxy' },
];

const status = async ({ url }, headers = {}) =>
  (await send(`${url}/graphql`, 'POST', { ...JSON_BODY, ...headers }, '{"query":"{ __typename }"}')).status;

test('once a token has existed, a forwarded request needs one, even after a restart', async () => {
  const database = file('proxied.sqlite');
  const server = await serve(database);
  expect(await status(server, PROXIES[0])).toBe(200);
  for (const name of ['ana', 'ben']) graunt('token', 'create', name, '--database', database);
  expect(graunt('token', 'revoke', 'ana', '--database', database).stderr).toBe('Revoked.\n');
  expect(graunt('token', 'revoke', 'ben', '--database', database).stderr).toMatch(/Warning: No token.*--require-token/);
  for (const headers of PROXIES) expect(await status(server, headers)).toBe(401);
  expect(await status(server)).toBe(200);
  await server.stop();
  expect(await status(await serve(database), PROXIES[0])).toBe(401);
});

test('so it does once the tokens of format 1 are revoked', async () => {
  const { location, remove } = await openFormat('1');
  for (const line of graunt('token', 'list', '--database', location).stdout.trim().split('\n'))
    graunt('token', 'revoke', line.split('\t')[0], '--database', location);
  const server = await serve(location);
  expect([await status(server), await status(server, PROXIES[0])]).toEqual([200, 401]);
  await server.stop();
  await remove();
});

test('--require-token lets no one in before the first token or after the last', async () => {
  const database = file('required.sqlite');
  const server = await serve(database, '--require-token');
  expect(server.greeting).toMatch(/Warning: No one can get in/);
  expect(await status(server)).toBe(401);
  const authorization = `Bearer ${graunt('token', 'create', 'ana', '--database', database).stdout.trim()}`;
  expect(await status(server, { authorization })).toBe(200);
  graunt('token', 'revoke', 'ana', '--database', database);
  expect([await status(server), await status(server, { authorization })]).toEqual([401, 401]);
  for (const route of ['healthz', 'readyz']) expect((await fetch(`${server.url}/${route}`)).status).toBe(200);
});
