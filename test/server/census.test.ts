import { uniformDraws } from '../../src/actuarial/numerics/random';
import { total } from '../estimation/support';
import { useServer } from '../support/server';

const server = useServer();
const HEADER = 'issue_date,issue_age,exit_date,died,sex,plan';
const send = (kind, lines, parameters = '') =>
  server.upload(`/imports/${kind}?name=Test${parameters}`, lines.join('\n'), { 'content-type': 'text/csv' });
const census = async (lines) => (await send('studies', [HEADER, ...lines], '&windowEnd=2019-12-31')).body.id;
const query = (id, fields) => `{ study(id: "${id}") { ${fields} } }`;
const ask = async (id, fields) => (await server.query(query(id, fields))).study;
const flat = (q) => `rates: { qx: [${Array(100).fill(q).join()}, 1] }`;
const force = (q) => -Math.log(1 - q);
const near = (value, digits = 10) => expect.closeTo(value, digits);

test('bad rows are named by line and column, and nothing is stored', async () => {
  const rows = ['2018-01-01,40,2017-01-01,Lapse,F,A', '2018-01-01,40,,Death,F,A', '2018-01-01,40,2019-01-01,,F,A'];
  const count = () => server.query('{ studies { totalCount } }');
  const before = await count();
  const { status, body } = await send('studies', [HEADER, ...rows], '&windowEnd=2019-12-31');
  expect(status).toBe(400);
  expect(body.errors[0].message).toMatch(
    /Line 2, column "exit_date".*\nLine 3, column "exit_date".*\nLine 4, column "died"/,
  );
  expect(await count()).toEqual(before);
});

describe('what is expected of two policies over 2018 and 2019', () => {
  let id;
  beforeAll(async () => {
    id = await census(['2018-01-01,40,,Active,F,A', '2018-01-01,41,,Active,M,B']);
  });
  const expected = async (basis) =>
    (await ask(id, `experience(by: ["sex", "policyYear"], expected: { ${basis} }) { expected }`)).experience.map(
      (row) => row.expected,
    );
  const forces = (...rates) => rates.map((q) => near(force(q)));

  test('improved', async () => {
    expect(await expected(`${flat(0.1)}, improvement: { rate: 0.1, baseYear: 2017 }`)).toEqual(
      forces(0.09, 0.081, 0.09, 0.081),
    );
  });

  test('as CSV', async () => {
    const { saveBasis } = await server.query(
      `mutation { saveBasis(name: "Flat", basis: { ${flat(0.1)}, interestRate: 0 }) { id } }`,
    );
    const get = (parameters) => fetch(`${server.url}/exports/studies/${id}/experience.csv?${parameters}`);
    const [header, ...rows] = (await (await get(`by=plan&by=calendarYear&only=sex:M&basis=${saveBasis.id}`)).text())
      .trim()
      .split(/\r?\n/);
    expect(header).toBe(
      'plan,calendarYear,actual,central_exposure,initial_exposure,rate,expected,ratio,ratio_lower,ratio_upper,credibility',
    );
    expect(rows.map((row) => row.slice(0, 6))).toEqual(['B,2018', 'B,2019']);
    expect(rows[0].split(',').slice(2).map(Number)).toEqual([
      0,
      1,
      1,
      0,
      near(force(0.1)),
      0,
      0,
      near(-Math.log(0.025) / force(0.1), 6),
      0,
    ]);
    expect((await get('table=sult')).status).toBe(200);
    for (const bad of [`table=sult&basis=${saveBasis.id}`, 'weight=AMOUNT', 'exit=Lapse', 'by=colour'])
      expect((await get(bad)).status).toBe(400);
  });

  test('by segment', async () => {
    const segment = '{ where: [{ factor: "plan", levels: ["B"] }], basis: { rating: { rateMultiplier: 2 } } }';
    expect(await expected(`${flat(0.1)}, segments: [${segment}]`)).toEqual(forces(0.1, 0.1, 0.2, 0.2));
  });

  test('select from issue, and by class', async () => {
    const select = 'select: { firstAge: 40, qx: [[0.01], [0.02]] }, firstAge: 41, qx: [0.1, 0.2, 1]';
    const { id: table } = (await server.query(`mutation { createTable(name: "Select", rates: { ${select} }) { id } }`))
      .createTable;
    expect(await expected(`table: "${table}"`)).toEqual(forces(0.01, 0.1, 0.02, 0.2));
    expect(await expected(`${flat(0.3)}, classTables: [{ riskClass: "M", table: "${table}" }]`)).toEqual(
      forces(0.3, 0.3, 0.02, 0.2),
    );
  });
});

describe('grouped data', () => {
  const ROWS = [
    [60, 9, 1000],
    [61, 14, 1100],
    [62, 12, 900],
    [63, 19, 950],
    [64, 20, 800],
  ];
  let id;
  beforeAll(async () => (id = (await send('studies', ['age,deaths,exposure', ...ROWS.map(String)])).body.id));

  test('crude rates and actual against expected', async () => {
    const { experience, estimates } = await ask(
      id,
      `experience(by: ["age"], expected: { ${flat(0.01)} }) { rate ratio }
      estimates { actualToExpected(basis: { ${flat(0.01)} }) { total { ratio } } }`,
    );
    expect(experience).toEqual(
      ROWS.map(([, d, e]) => ({ rate: near(d / (e + d / 2)), ratio: near(d / e / force(0.01)) })),
    );
    expect(estimates.actualToExpected.total.ratio).toEqual(near(74 / 4750 / force(0.01)));
  });

  test('a fit solves the Poisson score equations with μ at mid-year', async () => {
    const { parameters } = (await ask(id, 'estimates { fit(law: GOMPERTZ) { parameters { estimate } } }')).estimates
      .fit;
    const [b, c] = parameters.map(({ estimate }) => estimate);
    for (const power of [0, 1])
      expect(total(ROWS, ([x, d, e]) => (d - e * b * c ** (x + 0.5)) * (x - 62) ** power)).toBeCloseTo(0, 4);
  });

  test('it graduates, and refuses curves', async () => {
    const { q } = (await ask(id, 'estimates { graduation(method: { smoothing: 0.000001 }) { q } }')).estimates
      .graduation;
    expect(q).toEqual(ROWS.map(([, d, e]) => near(1 - Math.exp(-d / e), 6)));
    const { message } = await server.failure(query(id, 'estimates { kaplanMeier { at(time: 61) { survival } } }'));
    expect(message).toContain('grouped data');
  });
});

describe('a census drawn from a known basis', () => {
  const [Q, LAPSES, PRESENT] = [
    { F: 0.024, M: 0.039 },
    [0.2, 0.15, 0.16],
    `${flat(0.03)}, interestRate: 0, lapseRates: [0.05]`,
  ];
  const draw = uniformDraws(1693);
  const lives = Array.from({ length: 44_000 }, (_, k) => {
    const sex = k % 2 ? 'M' : 'F';
    const death = -Math.log(draw()) / force(Q[sex]);
    const lapse = LAPSES.findIndex((rate) => draw() < rate) + 1 || Infinity;
    const day = Math.floor(Math.min(death, lapse) * 365);
    const exit = new Date(Date.UTC(2017, 0, 1 + day)).toISOString().slice(0, 10);
    return { sex, day, exit, died: death < lapse };
  });
  const how = `by: ["sex"], lapses: ["Lapse"], basis: { ${PRESENT} }`;
  let id;
  beforeAll(async () => {
    const lines = lives.map(({ sex, exit, died }) => `2017-01-01,40,${exit},${died ? 'Death' : 'Lapse'},${sex},A`);
    id = (await send('studies', [HEADER, ...lines], '&windowEnd=2020-01-01')).body.id;
  });

  test('gives it back, within three standard errors', async () => {
    const { segments } = (
      await ask(
        id,
        `assumptions(${how}) { segments { mortalityLevel { blended credibility } lapseRates { blended } } }`,
      )
    ).assumptions;
    [Q.F, Q.M].forEach((q, k) => {
      const { mortalityLevel, lapseRates } = segments[k];
      expect(mortalityLevel.credibility).toBe(1);
      for (const ratio of [
        (mortalityLevel.blended * 0.03) / q,
        ...LAPSES.map((rate, year) => lapseRates[year].blended / rate),
      ])
        expect(Math.abs(ratio - 1)).toBeLessThan(3 / Math.sqrt(1082));
    });
  });

  test('the stored basis fits the study, and values a book', async () => {
    const { id: basis } = (
      await server.query(`mutation { saveBasisFromStudy(name: "Next", study: "${id}", ${how}) { id } }`)
    ).saveBasisFromStudy;
    const { deaths, lapses } = await ask(
      id,
      `deaths: experience(by: ["sex"], expected: { from: "${basis}" }) { ratio }
      lapses: experience(by: ["sex", "policyYear"], exit: "Lapse", expected: { from: "${basis}" }) { ratio }`,
    );
    // The level multiplies q and not μ, which leaves about q · (level − 1) / 2.
    expect(deaths).toEqual(Array(2).fill({ ratio: near(1, 2) }));
    expect(lapses.slice(0, 3)).toEqual(Array(3).fill({ ratio: near(1) }));

    const { id: book } = (
      await send('portfolios', ['product,issue_age,duration,term,sum_assured,premium,sex', 'term,40,0,1,1000,0,M'])
    ).body;
    const { saveScenario } =
      await server.query(`mutation { saveScenario(name: "Next", scenario: { portfolio: "${book}", basis: { from: "${basis}" } }) {
      result { benefitsApv } } }`);
    const [, { ratio }] = (await ask(id, `experience(by: ["sex"], expected: { ${PRESENT} }) { ratio }`)).experience;
    expect(saveScenario.result.benefitsApv).toEqual(near(30 * ratio, 8));
  });

  test('partial credibility blends', async () => {
    const [{ actual, ratio }] = (await ask(id, `experience(by: [], expected: { ${PRESENT} }) { actual ratio }`))
      .experience;
    const { segments } = (
      await ask(id, `assumptions(tolerance: 0.01, basis: { ${PRESENT} }) { segments { mortalityLevel { blended } } }`)
    ).assumptions;
    expect(segments[0].mortalityLevel.blended).toEqual(
      near(1 + ((Math.sqrt(actual) * 0.01) / 1.6448536) * (ratio - 1), 7),
    );
  });

  test('a stress, or a death among the lapses, is refused', async () => {
    const refused = async (args) =>
      (await server.failure(query(id, `assumptions(${args}) { segments { levels } }`))).message;
    expect(await refused(`lapses: ["Lapse", "Death"], basis: { ${PRESENT} }`)).toContain('other than death');
    expect(await refused(`basis: { ${PRESENT}, stress: { lapseLevel: 1.5 } }`)).toContain('no stress');
  });

  test('the estimates of a study of lives work on it', async () => {
    const { estimates } = await ask(
      id,
      `estimates { lifeCount kaplanMeier { at(time: 41) { survival } } nelsonAalen { at(time: 41) { survival } }
      byAge { deaths } fit(law: GOMPERTZ) { converged } graduation(method: { smoothing: 1 }, toAge: 42) { q } actualToExpected(table: "sult") { total { actual } } }`,
    );
    const first = lives.filter(({ died, day }) => died && day < 365).length;
    expect(estimates).toMatchObject({ lifeCount: 44_000, kaplanMeier: { at: { survival: near(1 - first / 44_000) } } });
    expect(estimates.byAge[0].deaths).toBe(first);
    expect(estimates.actualToExpected.total.actual).toBe(
      lives.filter(({ died, exit }) => died && exit <= '2020-01-01').length,
    );
  });
});
