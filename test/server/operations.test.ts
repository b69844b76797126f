import { useServer } from '../support/server';
import { saving, things } from '../support/things';

const server = useServer();
const post = ([query, variables]: readonly unknown[], accept) =>
  server.upload('/graphql', JSON.stringify({ query, variables }), { 'content-type': 'application/json', accept });

test.each([
  ['text/csv', 406],
  ['application/json;q=0', 406],
  ['application/json; charset=latin1', 406],
  ['multipart/mixed', 406],
  ['application/json; charset=utf-8', 200],
  ['application/graphql-response+json', 200],
  ['text/csv, */*;q=0.1', 200],
])('a mutation that accepts %s is answered %d, and stored only if it is answered', async (accept, status) => {
  const count = async () => (await things(server).list('basis')).totalCount;
  const before = await count();
  expect((await post(saving('basis', { name: accept }), accept)).status).toBe(status);
  expect((await count()) - before).toBe(status === 200 ? 1 : 0);
});

test("a subscription is the client's fault", async () => {
  expect(await post(['subscription { runs { totalCount } }'], '*/*')).toMatchObject({
    status: 400,
    body: { errors: [{ message: expect.stringMatching('no subscriptions'), extensions: { code: 'BAD_USER_INPUT' } }] },
  });
});
