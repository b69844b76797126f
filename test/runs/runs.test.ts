import { expectClose } from '../actuarial/support';
import { csvRows } from '../support/csv';
import { draws, runs, START_RUN } from '../support/runs';
import { startTestServer, useServer } from '../support/server';
import { deleting, things } from '../support/things';

const server = useServer();
const { start, read, begun, ended, variations } = runs(server);
const { save, remove } = things(server);

/** One payment of 1000 in three years, if a life with q = 0.1 a year lives to it. */
const ENDOWMENT = {
  policies: [
    { product: { kind: 'PURE_ENDOWMENT', term: 5, premiumTerm: 0 }, issueAge: 0, sumAssured: 1000, duration: 2 },
  ],
  basis: { rates: { qx: Array(10).fill(0.1) }, interestRate: 0.05 },
  method: 'GROSS',
};
const endowment = (rate, level = 1) => 1000 * ((1 - 0.1 * level) / (1 + rate)) ** 3;

test('a grid values every pair of shocks, and summarises them', async () => {
  const [interestShifts, mortalityLevels] = [
    [-0.01, 0, 0.02],
    [0.5, 2],
  ];
  const id = await start(
    { grid: { interestShifts, mortalityLevels } },
    await save('scenario', { scenario: ENDOWMENT }),
  );
  const expected = interestShifts.flatMap((interestShift) =>
    mortalityLevels.map((mortalityLevel) => ({
      interestShift,
      mortalityLevel,
      reserve: expect.closeTo(endowment(0.05 + interestShift, mortalityLevel), 9),
    })),
  );
  expect(await variations(id)).toMatchObject(expected);

  const { progress, result } = await read(
    id,
    `progress result {
    baseReserve mean top: quantile(probability: 1)
    valueAtRisk(level: 0.8, over: BASE) conditionalTailExpectation(level: 0.5) histogram(bins: 2) { counts }
  }`,
  );
  const light = [0.04, 0.05, 0.07].map((rate) => endowment(rate, 0.5));
  const heavy = [0.04, 0.05, 0.07].map((rate) => endowment(rate, 2));
  expect([progress, result.histogram.counts]).toEqual([1, [3, 3]]);
  expectClose(result.baseReserve, endowment(0.05));
  expectClose(result.mean, [...light, ...heavy].reduce((a, b) => a + b) / 6);
  expectClose(result.top, light[0]);
  expectClose(result.valueAtRisk, light[1] - endowment(0.05));
  expectClose(result.conditionalTailExpectation, (light[0] + light[1] + light[2]) / 3);
});

test('a set of curves stands in for the interest, and is exported with its names as text', async () => {
  const { body: set } = await server.upload('/imports/curves', 'curve,1,3\n=low,0.01,0.02\nhigh,0.05,0.08');
  const id = await start({ curveSet: set.id }, await save('scenario', { scenario: ENDOWMENT }));
  await variations(id);
  expect(csvRows(await (await fetch(`${server.url}/exports/runs/${id}/variations.csv`)).text())).toMatchObject([
    { index: 0, curve_name: "'=low", reserve: expect.closeTo(endowment(0.02), 9) },
    { index: 1, curve_name: 'high', reserve: expect.closeTo(endowment(0.08), 9) },
  ]);
  expect(await server.failure(...deleting('curveSet', set.id))).toMatchObject({ code: 'CONFLICT' });
});

test('each draw is valued on the shocks that it reports', async () => {
  const valued = await variations(await start(draws(130), await save('scenario', { scenario: ENDOWMENT })));
  expect(valued.map(({ index }) => index)).toEqual([...Array(130).keys()]);
  for (const { interestShift, mortalityLevel, reserve } of valued)
    expectClose(reserve, endowment(0.05 + interestShift, mortalityLevel));
});

test('a run keeps the version that it started on, and keeps its scenario from being deleted', async () => {
  const scenario = await save('scenario', { scenario: ENDOWMENT });
  const id = await start({ grid: {} }, scenario);
  await save('scenario', { id: scenario, scenario: { from: scenario, basis: { interestRate: 0.01 } } });
  expectClose((await variations(id))[0].reserve, endowment(0.05));
  expect(await read(id, 'scenario { version }')).toEqual({ scenario: { version: 1 } });
  expect(await server.failure(...deleting('scenario', scenario))).toMatchObject({ code: 'CONFLICT' });
  await remove('run', id);
  expect([await read(id), await remove('scenario', scenario)]).toEqual([null, scenario]);
});

test('a run returns at once, and can be cancelled for good', async () => {
  const { startRun } = await server.query(START_RUN, { id: 'example-base', variations: draws(100_000) });
  expect(startRun).toMatchObject({ status: 'RUNNING', completedCount: 0, variationCount: 100_000 });
  await begun(startRun.id);
  const { cancelRun } = await server.query(
    'mutation ($id: ID!) { cancelRun(id: $id) { status completedCount result { mean } } }',
    startRun,
  );
  expect(cancelRun).toMatchObject({ status: 'CANCELLED', result: null });
  await server.restart();
  await variations(await start({ grid: {} }));
  expect(await read(startRun.id)).toMatchObject({ status: 'CANCELLED', completedCount: cancelRun.completedCount });
  expect((await fetch(`${server.url}/exports/runs/${startRun.id}/variations.csv`)).status).toBe(409);
});

test('a run goes on after a restart, to the result that other threads give without one', async () => {
  const id = await start(draws(200));
  expect(await begun(id)).toBeLessThan(200);
  await server.restart();
  const other = await startTestServer({ threads: 3 });
  try {
    const elsewhere = runs(other);
    expect(await variations(id)).toEqual(await elsewhere.variations(await elsewhere.start(draws(200))));
    expect((await read(id)).completedCount).toBe(200);
  } finally {
    await other.stop();
  }
});

test('a variation that cannot be valued fails the run, and is named', async () => {
  const scenario = await save('scenario', {
    scenario: { ...ENDOWMENT, basis: { ...ENDOWMENT.basis, interestRate: 0.9 } },
  });
  const id = await start({ grid: { interestShifts: [0, 0.2] } }, scenario);
  expect(await ended(id)).toMatchObject({
    status: 'FAILED',
    error: expect.stringMatching(/^Variation 1: .*interestRate/),
  });
  expect(await read(id, 'result { mean }')).toEqual({ result: null });
});

test.each([
  [{}, 'BAD_USER_INPUT', /exactly one/],
  [{ grid: {}, ...draws(5) }, 'BAD_USER_INPUT', /exactly one/],
  [{ grid: { interestShifts: [1] } }, 'BAD_USER_INPUT', /interestShifts\[0\].*did you mean 0.01/],
  [{ grid: { mortalityLevels: [] } }, 'BAD_USER_INPUT', /at least one/],
  [{ grid: { interestShifts: Array(400).fill(0), mortalityLevels: Array(300).fill(1) } }, 'LIMIT_EXCEEDED', /100000/],
  [draws(0), 'BAD_USER_INPUT', /draws.count/],
  [{ curveSet: 'none' }, 'NOT_FOUND', /curve set/],
])('the variations %# are refused, and nothing is stored', async (given, code, message) => {
  const count = async () => (await server.query('{ runs { totalCount } }')).runs.totalCount;
  const before = await count();
  expect(await server.failure(START_RUN, { id: 'example-base', variations: given })).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
  expect(await count()).toBe(before);
});

test('curves are refused at the start for a net premium that they cannot give', async () => {
  const { body: set } = await server.upload('/imports/curves', 'term,rate\n1,0.03');
  const { message } = await server.failure(START_RUN, { id: await save('scenario'), variations: { curveSet: set.id } });
  expect(message).toMatch(/needs method GROSS/);
});
