import { Budget } from '../../src/services/budget';
import { BASIS, begin, JSON_BODY, portfolioFile, repeat } from '../operations/support';
import { until } from '../support/process';
import { useServer } from '../support/server';

const server = useServer({ maxCost: 1e12 });
afterEach(() => jest.restoreAllMocks());

const upload = async (rows) => (await server.upload(`/imports/portfolios?name=${rows}`, portfolioFile(rows))).body.id;
const asking = (portfolio, fields) =>
  `{ whatIf(scenario: { portfolio: "${portfolio}", method: GROSS, basis: ${BASIS} }) { ${fields} } }`;

test('capital costs several valuations of each policy, and the risk margin many more', async () => {
  const [small, large] = [await upload(10), await upload(1010)];
  const costOf = async (portfolio, fields) => {
    const charge = jest.spyOn(Budget.prototype, 'charge').mockClear();
    await server.query(asking(portfolio, fields));
    return charge.mock.calls.reduce((total, [cost]) => total + cost, 0);
  };
  const extraCost = async (fields) => (await costOf(large, fields)) - (await costOf(small, fields));
  const [reserve, capital] = [await extraCost('reserve'), await extraCost('capital { total }')];
  expect(reserve).toBeGreaterThan(0);
  expect(capital).toBeGreaterThan(3 * reserve);
  expect(await extraCost('capital { riskMargin }')).toBeGreaterThan(5 * capital);
});

test('a risk margin stops when its client leaves, and frees the only worker thread', async () => {
  const portfolio = await upload(20_000);
  const run = jest.spyOn(server.services.workers, 'run');
  const margins = repeat(40, (k) => `c${k}: capital(shocks: { mortality: ${0.1 + k / 100} }) { riskMargin }`);
  const { sending, answer } = begin(`${server.url}/graphql`, 'POST', JSON_BODY);
  sending.end(JSON.stringify({ query: asking(portfolio, margins) }));
  const tasks = () => run.mock.results.filter((_, k) => run.mock.calls[k][0] === 'risks').map(({ value }) => value);
  await until(() => tasks().length);
  sending.destroy();
  await expect(answer).rejects.toThrow();
  expect((await Promise.allSettled(tasks())).at(-1).status).toBe('rejected');
  expect((await server.query(asking(portfolio, 'reserve'))).whatIf.reserve).toBeGreaterThan(0);
});
