import { expectClose } from '../actuarial/support';
import { censored, death, simulate, total } from '../estimation/support';
import { useServer } from '../support/server';

const server = useServer();
const CREATE = 'mutation ($lives: [ObservationInput!]!) { createStudy(name: "Lives", observations: $lives) { id } }';
const create = async (lives) => (await server.query(CREATE, { lives })).createStudy.id;
const ask = async (id, fields) => (await server.query(`{ study(id: "${id}") { ${fields} } }`)).study;
const estimates = async (id, fields) => (await ask(id, `estimates { ${fields} }`)).estimates;
const store = (id, how) =>
  `mutation { table: createTableFromStudy(name: "Own", study: "${id}", ${how}) { id source warnings } }`;
const tableCount = async () => (await server.query('{ tables { totalCount } }')).tables.totalCount;

describe('from lives simulated on a known law', () => {
  const LAW = { a: 0.002, b: 3e-5, c: 1.1 };
  const rows = simulate(70_000, LAW, { seed: 1662 });
  let id;

  /** For 100,000 of whole life cover at 50 and 4%, as 1/ä − d. */
  function premiumOn({ a, b, c }) {
    const survival = (t) => Math.exp(-a * t - (b * c ** 50 * (c ** t - 1)) / Math.log(c));
    return 100_000 * (1 / total(Array.from({ length: 90 }), (_, t) => survival(t) / 1.04 ** t) - 0.04 / 1.04);
  }
  const premiumOnTable = async (table) =>
    (
      await server.query(`{ assume(basis: { table: "${table}", interestRate: 0.04 }) {
        value(policy: { product: { kind: WHOLE_LIFE }, issueAge: 50, sumAssured: 100000 }) { netPremium } } }`)
    ).assume.value.netPremium;

  // Each age's force is known to 1/√d of itself. The premium's error with no law assumed bounds its error with one.
  function samplingError() {
    const ages = Array.from({ length: 45 }, (_, k) => 50 + k);
    const force = (age) => LAW.a + LAW.b * LAW.c ** (age + 0.5);
    const premiumWith = (raised) => {
      let [alive, annuity] = [1, 0];
      for (let age = 50; age < 140; age++) {
        annuity += alive / 1.04 ** (age - 50);
        alive *= Math.exp(-force(age) * (age === raised ? 1.01 : 1));
      }
      return 100_000 / annuity;
    };
    const deathsAt = (age) => rows.filter(({ died, exit }) => died && Math.floor(exit) === age).length;
    return Math.sqrt(total(ages, (age) => ((premiumWith(age) - premiumWith()) / 0.01) ** 2 / deathsAt(age)));
  }

  beforeAll(async () => {
    const csv = ['entry,exit,died', ...rows.map(({ entry, exit, died }) => [entry, exit, died].join())].join('\n');
    const { status, body } = await server.upload('/imports/studies?name=Simulated', csv);
    expect([status, body.rowCount, body.warnings]).toEqual([201, 70_000, []]);
    id = body.id;
    await server.restart();
  });

  test('the stored fit recovers the law and its premium within sampling error', async () => {
    const { fit } = await estimates(id, 'fit(law: MAKEHAM) { converged parameters { name estimate standardError } }');
    expect(fit.converged).toBe(true);
    for (const { name, estimate, standardError } of fit.parameters)
      expect(Math.abs(estimate - LAW[name])).toBeLessThan(3 * standardError);

    const { table } = await server.query(store(id, 'law: MAKEHAM'));
    expect(table.source).toContain(`Makeham's law by maximum likelihood, from the study "Simulated" (${id})`);
    const [premium, error] = [await premiumOnTable(table.id), samplingError()];
    expectClose(premium, premiumOn(Object.fromEntries(fit.parameters.map(({ name, estimate }) => [name, estimate]))));
    expect(error).toBeLessThan(0.02 * premiumOn(LAW));
    expect(Math.abs(premium - premiumOn(LAW))).toBeLessThan(3 * error);

    // At the likelihood's peak, the expected deaths are the actual ones.
    const { actualToExpected } = await estimates(id, `actualToExpected(table: "${table.id}") { total { ratio } }`);
    expectClose(actualToExpected.total.ratio, 1);
  });

  test('so does the stored graduation', async () => {
    const { table } = await server.query(store(id, 'graduation: {}, toAge: 110'));
    expect(table.source).toContain('Whittaker-Henderson graduation of order 2 with smoothing 1000');
    expect(Math.abs((await premiumOnTable(table.id)) - premiumOn(LAW))).toBeLessThan(3 * samplingError());
  });

  test('a table names the ages that were observed, and not those that were asked for', async () => {
    const { table } = await server.query(store(id, 'law: GOMPERTZ, fromAge: 20, toAge: 60'));
    expect(table.source).toContain('ages 40 to 60');
    expect(table.warnings).toContainEqual(expect.stringContaining('fitted to ages 40 to 60'));
  });
});

test('a fit that does not converge says so, and cannot be stored', async () => {
  const [id, before] = [await create([censored(65, 60, 10), death(70.5, 60)]), await tableCount()];
  const { fit } = await estimates(id, 'fit(law: GOMPERTZ) { converged warnings }');
  expect(fit).toEqual({ converged: false, warnings: [expect.stringContaining('did not converge')] });
  expect(await server.failure(store(id, 'law: GOMPERTZ'))).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('did not converge'),
  });
  expect(await tableCount()).toBe(before);
});

test('a law that falls with age is not stored, nor is a table without exactly one method', async () => {
  const id = await create([death(0.5, 0, 30), death(2.5, 0, 5), censored(10, 0, 500)]);
  expect((await server.failure(store(id, 'law: GOMPERTZ'))).message).toContain('falls with age');
  for (const how of ['toAge: 5', 'law: GOMPERTZ, graduation: {}'])
    expect((await server.failure(store(id, how))).message).toContain('either law or graduation');
});

test('filters and groups choose lives by their factors', async () => {
  const of = (level, life) => ({ ...life, factors: [{ name: 'sex', level }] });
  const id = await create([
    of('M', death(1)),
    of('F', death(2)),
    of('F', censored(4, 0, 3)),
    { ...death(3), factors: null },
  ]);
  const fields = 'lifeCount kaplanMeier(from: null) { at(time: 2.5) { survival atRisk } }';
  const { groups, chosen } = await ask(
    id,
    `groups(by: ["sex"]) { levels estimates { ${fields} } }
     chosen: estimates(where: [{ factor: "Sex", levels: ["f"] }]) { ${fields} }`,
  );
  expect(chosen).toEqual({ lifeCount: 4, kaplanMeier: { at: { survival: 0.75, atRisk: 3 } } });
  expect(groups.map(({ levels, estimates }) => [levels[0], estimates.kaplanMeier.at.survival])).toEqual([
    ['', 1],
    ['F', 0.75],
    ['M', 0],
  ]);
});

test("actual to expected uses a basis's rating and class tables", async () => {
  const id = await create([death(60.5, 60, 2), censored(61, 60, 99)]);
  const own = 'law: { constantForce: { mu: 0.01 } }';
  const { rated, ofClass } = await estimates(
    id,
    `rated: actualToExpected(basis: { ${own}, rating: { forceMultiplier: 4 } }) { total { expected ratio } }
     ofClass: actualToExpected(basis: { ${own}, classTables: [{ riskClass: "F", table: "sult" }] }, riskClass: "f") {
       total { expected } }`,
  );
  expectClose(rated.total.ratio, 0.5);
  const hazard = (t) => 0.00022 * t + (2.7e-6 * 1.124 ** 60 * (1.124 ** t - 1)) / Math.log(1.124);
  expectClose(ofClass.total.expected, 2 * hazard(0.5) + 99 * hazard(1));
  const unknown = `{ study(id: "${id}") { estimates { actualToExpected(table: "sult", riskClass: "F") { warnings } } } }`;
  expect((await server.failure(unknown)).message).toContain('no class table');
});

test('a bad observation is named', async () => {
  const { message } = await server.failure(CREATE, { lives: [death(1), death(59, 60)] });
  expect(message).toBe('observations[1]: exit, 59, is before entry, 60.');
});

test('an import takes the parameters that a refusal asks for', async () => {
  const csv = 'birth_date,entry_date,exit_date,died\n1950-01-01,2010-01-01,2017-12-31,2\n1950-01-01,2010-01-01,,1\n';
  const route = '/imports/studies?name=Coded&windowStart=2017-01-01&windowEnd=2018-12-31';
  const refused = await server.upload(route, csv);
  expect([refused.status, refused.body.errors[0].extensions.parameter]).toEqual([400, 'diedValue']);
  const { body } = await server.upload(`${route}&diedValue=2`, csv);
  expect(await estimates(body.id, 'deaths centralExposure')).toEqual({ deaths: 1, centralExposure: 3 });
  await server.query(`mutation { deleteStudy(id: "${body.id}") }`);
  expect(await ask(body.id, 'name')).toBeNull();
});
