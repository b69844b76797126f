import { expectClose } from '../actuarial/support';
import { csvRows } from '../support/csv';
import { useServer } from '../support/server';
import { BASIS, POLICY, things } from '../support/things';

const server = useServer();
const { save, read } = things(server);

const get = (path) => fetch(`${server.url}/exports/${path}`);
const download = async (path) => {
  const response = await get(path);
  expect(response.status).toBe(200);
  return csvRows(await response.text());
};

const basis = {
  ...BASIS,
  expenses: { firstYear: { perPolicy: 200 }, renewal: { perPolicy: 20 } },
  margins: { profit: 0.1 },
};
const endowment = { product: { kind: 'ENDOWMENT', term: 20 }, issueAge: 35, sumAssured: 50_000 };
const POLICIES = [
  { ...endowment, number: 'E-1', duration: 7.25, premium: 1900, riskClass: 'Niño, "A"', count: 3 },
  { ...endowment, number: 'E-2', issueDate: '2026-12-31' },
  { ...endowment, number: 'E-3', issueDate: '2001-06-01' },
  POLICY,
];

let base, stress;
beforeAll(async () => {
  const scenario = { policies: POLICIES, basis, method: 'GROSS', valuationDate: '2026-12-31' };
  base = await save('scenario', { name: 'Base', scenario });
  stress = await save('scenario', { name: 'Low rates', scenario: { from: base, basis: { interestRate: 0.04 } } });
  const later = { from: stress, basis: { interestRate: 0.07, table: 'illustrative' } };
  await save('scenario', { id: stress, name: 'High rates', scenario: later });
});

const resultOf = async (id, version, fields) =>
  (await server.query(`{ scenario(id: "${id}", version: ${version}) { result { ${fields} } } }`)).scenario.result;

describe('policies.csv', () => {
  test('is a UTF-8 attachment, with the mark that spreadsheets need', async () => {
    const response = await get(`scenarios/${base}/policies.csv`);
    expect(response.headers.get('content-type')).toMatch(/^text\/csv; charset=utf-8/);
    expect(response.headers.get('content-disposition')).toMatch(
      new RegExp(`^attachment; filename="?${base}-policies.csv`),
    );
    expect([...new Uint8Array(await response.arrayBuffer(), 0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  });

  test('has every row in order, with no figures for one that is not in force', async () => {
    expect(await download(`scenarios/${base}/policies.csv`)).toMatchObject([
      {
        ...{ number: 'E-1', product: 'ENDOWMENT', term: 20, issue_age: 35, issue_date: null, risk_class: 'Niño, "A"' },
        ...{ sum_assured: 50_000, premium: 1900, count: 3, in_force: 'yes', duration: 7.25 },
      },
      { number: 'E-2', issue_date: '2026-12-31', premium: null, count: 1, in_force: 'yes', duration: 0 },
      { number: 'E-3', in_force: 'no', duration: null, benefits_apv: null, premiums_apv: null, reserve: null },
      { number: null, product: 'WHOLE_LIFE', term: null, duration: 25 },
    ]);
  });

  test("has each single policy's reserve, times its count", async () => {
    const rows = await download(`scenarios/${base}/policies.csv`);
    const text = `query ($basis: BasisInput!, $policy: PolicyInput!, $duration: Float!) {
      assume(basis: $basis) { value(policy: $policy) { reserve(duration: $duration, method: GROSS) } } }`;
    for (const k of [0, 1, 3]) {
      const { count = 1, duration = 0, ...policy } = POLICIES[k];
      const { assume } = await server.query(text, { basis, policy, duration });
      expectClose(rows[k].reserve, count * assume.value.reserve);
    }
  });

  test.each([
    ['?version=1', 1],
    ['', 2],
  ])("with '%s' adds up to the totals of version %d", async (query, version) => {
    const rows = await download(`scenarios/${stress}/policies.csv${query}`);
    const fields = 'reserve benefits_apv: benefitsApv expenses_apv: expensesApv premiums_apv: premiumsApv';
    for (const [column, expected] of Object.entries(await resultOf(stress, version, fields))) {
      const sum = rows.reduce((sum, row) => sum + row[column], 0);
      expectClose(sum, expected);
    }
  });

  test('loses no row of a long book', async () => {
    const policies = Array.from({ length: 2001 }, (_, k) => ({ ...POLICY, sumAssured: k }));
    const id = await save('scenario', { scenario: { policies, basis } });
    expect((await download(`scenarios/${id}/policies.csv`)).map((row) => row.sum_assured)).toEqual([
      ...policies.keys(),
    ]);
  });
});

describe('text stays text in a spreadsheet', () => {
  const FORMULAS = ['=1+1', '+1', '-1', '@SUM(A1)', '=1+1\n2', '\t=1', ' =1'];
  let id;
  beforeAll(async () => {
    const policies = FORMULAS.map((number) => ({ ...endowment, duration: 0, number, riskClass: '=2+2' }));
    id = await save('scenario', { name: '=3+3', scenario: { policies, basis, method: 'GROSS' } });
  });

  test('in policy numbers and classes, while negative reserves stay numbers', async () => {
    const rows = await download(`scenarios/${id}/policies.csv`);
    expect(rows.map(({ number }) => number)).toEqual(FORMULAS.map((text) => `'${text.replace('\t', "\t'")}`));
    expect(rows[0].risk_class).toBe("'=2+2");
    expect(rows[0].reserve).toBeLessThan(0);
    expectClose(rows[0].reserve, -0.1 * rows[0].premiums_apv);
  });

  test('in the names of scenarios and groups', async () => {
    const path = `comparison.csv?scenario=${base}&scenario=${id}`;
    const [, row] = await download(path);
    expect(row.scenario).toBe("'=3+3");
    expect(row.reserve_change).toBeLessThan(0);
    expect((await download(`${path}&by=RISK_CLASS`)).map(({ key }) => key)).toContain("'=2+2");
  });
});

test.each([
  ['', 2, '', 65],
  ['?version=1&years=3', 1, '(years: 3)', 3],
])("projection.csv%s has every digit of the API's projection", async (query, version, args, years) => {
  const fields = `projection${args} { year policy_count: policyCount premiums benefits expenses reserve }`;
  const { projection } = await resultOf(stress, version, fields);
  expect(projection).toHaveLength(years);
  expect(await download(`scenarios/${stress}/projection.csv${query}`)).toEqual(projection);
});

describe('comparison.csv', () => {
  const path = () => `comparison.csv?scenario=${base}&scenario=${stress}@1&scenario=${stress}`;
  const differences = async (fields) => {
    const refs = `[{ id: "${base}" }, { id: "${stress}", version: 1 }, { id: "${stress}" }]`;
    return (await server.query(`{ compare(scenarios: ${refs}) { differences { ${fields} } } }`)).compare.differences;
  };

  test('has a row for each scenario, and a column for each driver', async () => {
    const rows = await download(path());
    const totals = 'policy_count: policyCount sum_assured: sumAssured reserve';
    const [low, high] = await differences('reserveChange attribution { driver amount }');
    const blank = {
      mortality: null,
      interest: null,
      expenses: null,
      pricing: null,
      lapses: null,
      method: null,
      portfolio: null,
    };
    expect(rows).toEqual([
      { scenario: 'Base', id: base, version: 1, ...(await resultOf(base, 1, totals)), reserve_change: null, ...blank },
      {
        ...{ scenario: 'Low rates', id: stress, version: 1, ...(await resultOf(stress, 1, totals)), ...blank },
        ...{ reserve_change: low.reserveChange, interest: low.reserveChange },
      },
      {
        ...{ scenario: 'High rates', id: stress, version: 2, ...(await resultOf(stress, 2, totals)), ...blank },
        ...{
          reserve_change: high.reserveChange,
          mortality: high.attribution[0].amount,
          interest: high.attribution[1].amount,
        },
      },
    ]);
    expectClose(rows[2].reserve_change, rows[2].reserve - rows[0].reserve);
    expectClose(rows[2].mortality + rows[2].interest, rows[2].reserve_change);
  });

  test('has a row for each group of each later scenario', async () => {
    const fields =
      'groups(by: PRODUCT) { key baseline_reserve: baselineReserve reserve reserve_change: reserveChange }';
    const expected = (await differences(`scenario { scenario: name id version } ${fields}`)).flatMap(
      ({ scenario, groups }) => groups.map((group) => ({ ...scenario, ...group })),
    );
    expect(expected).toHaveLength(4);
    expect(await download(`${path()}&by=PRODUCT`)).toEqual(expected);
  });

  test('counts as 0 a group that one side lacks', async () => {
    const maturing = (term) => ({
      scenario: { policies: [{ ...endowment, product: { kind: 'ENDOWMENT', term }, duration: term }], basis },
    });
    const [first, second] = [await save('scenario', maturing(10)), await save('scenario', maturing(9))];
    expect(await download(`comparison.csv?scenario=${first}&scenario=${second}&by=DURATION`)).toMatchObject([
      { key: 9, baseline_reserve: 0, reserve: 50_000, reserve_change: 50_000 },
      { key: 10, baseline_reserve: 50_000, reserve: 0, reserve_change: -50_000 },
    ]);
  });

  test('finds no change of portfolio in the same policies stored twice', async () => {
    const copy = await save('scenario', { scenario: { from: base, policies: POLICIES } });
    const portfolioOf = (id) => read('scenario', id, 'portfolio { id }');
    expect(await portfolioOf(copy)).not.toEqual(await portfolioOf(base));
    const [, row] = await download(`comparison.csv?scenario=${base}&scenario=${copy}`);
    expect(row).toMatchObject({ reserve_change: 0, portfolio: null });
  });
});

describe('columns.csv', () => {
  test('has the published columns of AM92 at 4%', async () => {
    const rows = await download('tables/am92-ultimate/columns.csv?interestRate=0.04&fromAge=40&toAge=41&radix=10000');
    const published = {
      lx: expect.closeTo(9856.2863, 4),
      Dx: expect.closeTo(2052.96, 2),
      Nx: expect.closeTo(41_070.31, 2),
    };
    expect(rows).toMatchObject([{ age: 40, qx: 0.000937, ...published }, { age: 41 }]);
  });

  test("has the API's columns for a select life, and no commutation columns without a rate", async () => {
    const range = '(selectedAt: 40, toAge: 45)';
    const { table, assume } = await server.query(`{ table(id: "sssm") { rows${range} { age lx dx qx px ex } }
      assume(basis: { table: "sssm", interestRate: 0.05 }) { commutation${range} { Dx Nx Sx Cx Mx Rx } } }`);
    const path = 'tables/sssm/columns.csv?selectedAt=40&toAge=45';
    expect(table.rows).toHaveLength(6);
    expect(await download(path)).toEqual(table.rows);
    expect(await download(`${path}&interestRate=0.05`)).toEqual(
      table.rows.map((row, k) => ({ ...row, ...assume.commutation[k] })),
    );
  });
});

describe('a fault is an error, never part of a file', () => {
  const expectRefused = async (path, status, message) => {
    const response = await get(path);
    expect(await response.json()).toMatchObject({ errors: [{ message: expect.stringMatching(message) }] });
    expect([response.status, response.headers.get('content-disposition')]).toEqual([status, null]);
  };
  const PAIR = 'comparison.csv?scenario=example-base&scenario=example-stress';

  test.each([
    ['scenarios/nothing/policies.csv', 404, /nothing/],
    ['scenarios/example-base/policies.csv?version=9', 404, /versions 1 to 1, not 9/],
    ['scenarios/example-base/policies.csv?verison=1', 400, /no parameter "verison"/],
    ['scenarios/example-base/projection.csv?years=ten', 400, /years must be a number/],
    ['scenarios/example-base/projection.csv?years=201', 400, /years must be/],
    ['comparison.csv?scenario=example-base', 400, /from 2 to 20 scenarios, not 1/],
    [`${PAIR}@last`, 400, /id and a version/],
    [`${PAIR}&by=COLOUR`, 400, /PRODUCT/],
    ['tables/nothing/columns.csv', 404, /nothing/],
    ['tables/sult/columns.csv?interestRate=5', 400, /did you mean 0.05/],
  ])('%s', expectRefused);

  test('a policy that cannot be valued', async () => {
    const policies = [POLICY, { ...POLICY, number: 'Young', issueAge: 5 }];
    const id = await save('scenario', { scenario: { policies, basis } });
    await expectRefused(`scenarios/${id}/policies.csv`, 400, /Policy Young \(row 2\) cannot be valued/);
  });
});
