import { useServer } from '../support/server';
import { POLICY, saving, things } from '../support/things';

const server = useServer();
const { save, read } = things(server);

/** Under a constant force, whole life has ä = 1/(1 − vp), A = vq·ä and P = vq, at every age. */
const [MU, P, Q] = [0.02, Math.exp(-0.02), 1 - Math.exp(-0.02)];
const basisAt = (interestRate) => ({ law: { constantForce: { mu: MU } }, interestRate });
const reserveAt = (rate, pricedAt) => (1000 * (Q / (1 + rate) - Q / (1 + pricedAt))) / (1 - P / (1 + rate));
const scenarioAt = (rate) => ({ policies: [POLICY], basis: basisAt(rate), method: 'GROSS' });
const reserveOf = async (id) => (await read('scenario', id, 'result { reserve }')).result.reserve;

describe('versions', () => {
  test('saving again adds one, and the old one stays as it was', async () => {
    const id = await save('scenario', { name: 'First', scenario: scenarioAt(0.05) });
    await save('scenario', { id, name: 'Second', scenario: scenarioAt(0.03) });
    const fields = '{ name version basis { interestRate } }';
    const data = await server.query(`{ latest: scenario(id: "${id}") ${fields}
      old: scenario(id: "${id}", version: 1) ${fields} future: scenario(id: "${id}", version: 3) ${fields} }`);
    expect(data).toEqual({
      latest: { name: 'Second', version: 2, basis: { interestRate: 0.03 } },
      old: { name: 'First', version: 1, basis: { interestRate: 0.05 } },
      future: null,
    });
  });

  test('history is paged, newest first', async () => {
    const id = await save('scenario');
    await save('scenario', { id });
    await save('scenario', { id });
    const page = async (args) =>
      (await read('scenario', id, `history(${args}) { totalCount nodes { version } pageInfo { endCursor } }`)).history;
    const first = await page('first: 2');
    expect(first).toMatchObject({ totalCount: 3, nodes: [{ version: 3 }, { version: 2 }] });
    expect((await page(`after: "${first.pageInfo.endCursor}"`)).nodes).toEqual([{ version: 1 }]);
  });

  test('of several saves that expect the same version, one wins', async () => {
    const id = await save('scenario');
    const attempt = () => server.answer(...saving('scenario', { id, expectedVersion: 1 }));
    const answers = await Promise.all([attempt(), attempt(), attempt()]);
    const conflict = { code: 'CONFLICT', latestVersion: 2 };
    expect(answers.flatMap(({ errors = [] }) => errors.map((error) => error.extensions))).toEqual([conflict, conflict]);
    expect(await read('scenario', id, 'version')).toEqual({ version: 2 });
  });

  test('a stress of a version that has been replaced is refused', async () => {
    const from = await save('scenario');
    const stress = (scenario) => server.answer(...saving('scenario', { scenario }));
    expect((await stress({ from, expectedFromVersion: 1 })).errors).toBeUndefined();
    await save('scenario', { id: from });
    const { errors } = await stress({ from, expectedFromVersion: 1 });
    expect(errors?.[0].extensions).toEqual({ code: 'CONFLICT', latestVersion: 2 });
    const alone = await stress({ ...scenarioAt(0.05), expectedFromVersion: 1 });
    expect(alone.errors?.[0].message).toBe('expectedFromVersion needs from.');
  });

  test('two versions can be compared', async () => {
    const id = await save('scenario', { scenario: scenarioAt(0.05) });
    await save('scenario', { id, scenario: { from: id, basis: { interestRate: 0.03 } } });
    const { compare } = await server.query(`{ compare(scenarios: [{ id: "${id}", version: 1 }, { id: "${id}" }]) {
      differences { reserveChange attribution { driver amount } } } }`);
    const amount = expect.closeTo(reserveAt(0.03, 0.05), 6);
    expect(compare.differences).toEqual([{ reserveChange: amount, attribution: [{ driver: 'INTEREST', amount }] }]);
  });
});

describe('a stress does not reprice', () => {
  const stressed = reserveAt(0.03, 0.05);
  const original = () => save('scenario', { scenario: scenarioAt(0.05) });

  test('as a later version', async () => {
    const id = await save('scenario', { id: await original(), scenario: scenarioAt(0.03) });
    expect(await reserveOf(id)).toBeCloseTo(stressed, 6);
  });

  test('as a scenario made from another', async () => {
    const id = await save('scenario', { scenario: { from: await original(), basis: { interestRate: 0.03 } } });
    expect(await reserveOf(id)).toBeCloseTo(stressed, 6);
  });

  test('as a what-if', async () => {
    const text = `{ whatIf(scenario: { from: "${await original()}", basis: { interestRate: 0.03 } }) { reserve } }`;
    expect((await server.query(text)).whatIf.reserve).toBeCloseTo(stressed, 6);
  });

  test('unless the pricing basis is changed too', async () => {
    const scenario = { from: await original(), basis: { interestRate: 0.03 }, pricingBasis: { interestRate: 0.04 } };
    expect(await reserveOf(await save('scenario', { scenario }))).toBeCloseTo(reserveAt(0.03, 0.04), 6);
  });
});
