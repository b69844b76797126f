import { Budget } from '../../src/services/budget';
import { Cache } from '../../src/services/cache';
import { until } from '../support/process';
import { useServer } from '../support/server';
import { BASIS, begin, JSON_BODY, portfolioFile, repeat } from './support';

const SMALL = `{ assume(basis: ${BASIS}) { life(age: 40) { annuity { apv } } } }`;

/** Minutes of work, on the main thread and on a worker thread. */
const HEAVY = {
  main: `{ assume(basis: { law: { constantForce: { mu: 0.05 } }, interestRate: 0.001 }) {
    ${repeat(100, (k) => `a${k}: lives(fromAge: 0, toAge: 120) { annuity(frequency: WEEKLY) { cdf(value: 1) } }`)} } }`,
  worker: `{ draftProduct(product: { kind: WHOLE_LIFE, premiumFrequency: WEEKLY, benefitFrequency: WEEKLY }) {
    rateCard(
      basis: { law: { constantForce: { mu: 0.02 } }, interestRate: 0.001 }, issueAges: [${repeat(20_000, (k) => k % 100)}]
    ) { grossPremiums } } }`,
};
const valuation = (rate) =>
  `{ whatIf(scenario: { from: "example-base", basis: { interestRate: ${rate} } }) { reserve } }`;

afterEach(() => jest.restoreAllMocks());

describe('cost', () => {
  const server = useServer();
  const costOf = async (text) => {
    const charge = jest.spyOn(Budget.prototype, 'charge').mockClear();
    await server.query(text);
    return charge.mock.calls.reduce((total, [cost]) => total + cost, 0);
  };
  const lives = (toAge, frequency) =>
    `{ assume(basis: ${BASIS}) { lives(fromAge: 21, toAge: ${toAge}) { annuity(frequency: ${frequency}) { apv } } } }`;

  test('grows with the size of a list, and with frequency', async () => {
    const annual = await costOf(lives(30, 'ANNUAL'));
    expect(await costOf(lives(120, 'ANNUAL'))).toBeGreaterThan(8 * annual);
    expect(await costOf(lives(30, 'MONTHLY'))).toBeGreaterThan(3 * annual);
  });

  test('grows with policies', async () => {
    const costFor = async (rows) => {
      const { id } = (await server.upload(`/imports/portfolios?name=${rows}`, portfolioFile(rows))).body;
      return costOf(`{ whatIf(scenario: { portfolio: "${id}", basis: ${BASIS} }) { projection(years: 1) { year } } }`);
    };
    expect((await costFor(20_010)) - (await costFor(10))).toBeCloseTo(20 * 30);
  });

  test('counts the text of an answer', async () => {
    const save = `mutation { saveScenario(name: "Noted", notes: "${'x'.repeat(6400)}", scenario: { from: "example-base" }) { id } }`;
    const { id } = (await server.query(save)).saveScenario;
    expect(await costOf(`{ scenario(id: "${id}") { notes } }`)).toBeGreaterThan(200);
  });
});

describe('a deadline', () => {
  const server = useServer({ maxCost: 1e12, timeoutSeconds: 0.5 });

  test.each(Object.keys(HEAVY))('stops work on the %s thread', async (thread) => {
    expect(await server.failure(HEAVY[thread])).toMatchObject({
      message: expect.stringMatching(/0.5 seconds.*GRAUNT_TIMEOUT_SECONDS/),
      extensions: { code: 'LIMIT_EXCEEDED', limit: 0.5, setting: 'GRAUNT_TIMEOUT_SECONDS' },
    });
  });
});

describe('beside a heavy query', () => {
  const server = useServer({ maxCost: 1e12 });
  const start = (query) => {
    const { sending, answer } = begin(`${server.url}/graphql`, 'POST', JSON_BODY);
    sending.end(JSON.stringify({ query }));
    const heavy = { hasEnded: false, answer, leave: () => sending.destroy() };
    void answer.catch(() => undefined).then(() => (heavy.hasEnded = true));
    return heavy;
  };
  const untilOnWorker = async (query) => {
    const run = jest.spyOn(server.services.workers, 'run');
    const heavy = start(query);
    await until(() => run.mock.calls.length);
    return heavy;
  };

  test('a small one is answered, and the heavy one stops when its client leaves', async () => {
    const queued = jest.spyOn(Budget.prototype, 'queued');
    const heavy = start(HEAVY.main);
    await until(() => queued.mock.calls.length);
    expect((await server.query(SMALL)).assume.life.annuity.apv).toBeCloseTo(18.4578, 4);
    expect(heavy.hasEnded).toBe(false);

    heavy.leave();
    const budget: Budget = queued.mock.contexts[0];
    await until(() => budget.signal.aborted && !budget['waiting']);
    expect(() => budget.paced(() => 1)).toThrow('client left');
  });

  test('the only worker thread is freed when its client leaves', async () => {
    const heavy = await untilOnWorker(HEAVY.worker);
    expect(await server.query(SMALL)).toHaveProperty('assume.life');
    expect(heavy.hasEnded).toBe(false);
    heavy.leave();
    expect((await server.query(valuation(0.031))).whatIf.reserve).toBeGreaterThan(0);
  });

  test('a worker thread that crashes fails its task, and is replaced', async () => {
    const heavy = await untilOnWorker(HEAVY.worker);
    const { threads } = server.services.workers['slots'][0]['piscina'];
    threads[0].emit('error', Object.assign(new Error('Out of memory'), { code: 'ERR_WORKER_OUT_OF_MEMORY' }));
    expect((await heavy.answer).text).toMatch(/MB of memory.*LIMIT_EXCEEDED/);
    expect((await server.query(valuation(0.032))).whatIf.reserve).toBeGreaterThan(0);
    expect(server.services.workers['slots'][0]['piscina'].threads).not.toContain(threads[0]);
  });
});

describe('the cache', () => {
  const server = useServer({ cacheMb: 1 });

  test('stays within its bytes, and what falls out is read again', async () => {
    const reserveOf = async (id) =>
      (await server.query(`{ whatIf(scenario: { portfolio: "${id}", basis: ${BASIS} }) { reserve } }`)).whatIf.reserve;
    const reserves = new Map();
    for (const rows of [8000, 8001, 8002, 30_000]) {
      const { id } = (await server.upload(`/imports/portfolios?name=${rows}`, portfolioFile(rows))).body;
      reserves.set(id, await reserveOf(id));
      expect(server.services.cache.bytes).toBeGreaterThan(0);
      expect(server.services.cache.bytes).toBeLessThanOrEqual(2 ** 20);
    }
    for (const [id, reserve] of reserves) expect(await reserveOf(id)).toBe(reserve);
  });

  test('drops the least recently used, of any section', () => {
    const cache = new Cache(10_000);
    const [first, second] = [cache.section<number>((bytes) => bytes), cache.section<number>((bytes) => bytes)];
    first.set('a', 4000);
    second.set('a', 4001);
    first.get('a');
    first.set('b', 4002);
    expect([first.get('a'), second.get('a'), first.get('b')]).toEqual([4000, undefined, 4002]);
  });
});
