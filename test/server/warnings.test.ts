import { Basis, builtInTable, Portfolio, Table } from '../../src/actuarial';
import { BUILT_IN_TABLES } from '../../src/actuarial/mortality/built-in';
import { useServer } from '../support/server';
import { things } from '../support/things';

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const BASIS = { table: builtInTable('sult'), interestRate: 0.05 };
const POLICY = { product: { kind: 'TERM', term: 20 }, issueAge: 40, sumAssured: 1000, duration: 1 };
const curve = (terms, spotRates) => ({ interestRate: undefined, yieldCurve: { terms, spotRates } });

describe('implausible values', () => {
  test.each([
    [{ interestRate: 1 }, /interestRate is 1, which is 100%.*give 0\.01/],
    [{ interestRate: -0.5 }, /give -0\.005/],
    [{ stress: { interestShift: 0.5 } }, /stress\.interestShift, interest reaches 55%/],
    [curve([1, 5, 10, 15], [-0.12, -0.09, 0.02, 0.24]), /-12\.0% to 24\.0%.*scale=100/],
    [curve([1, 10], [0.01, 0.2]), /scale=100/],
    [curve([2027, 2028], [0.03, 0.03]), /2027.*calendar years/],
    [curve([12, 360], [0.03, 0.03]), /unit=term:months/],
    [{ rating: { rateMultiplier: 110 } }, /rateMultiplier.*give 1\.1\./],
    [{ rating: { rateMultiplier: 2 }, stress: { mortalityLevel: 15 } }, /mortalityLevel.*multiplied by 30/],
    [{ rating: { extraForce: 0.5 } }, /extraForce/],
    [{ improvement: { rate: 0.5, baseYear: 2020, year: 2020 } }, /improvement\.rate.*give 0\.005/],
    [{ improvement: { scale: { firstAge: 0, rates: [[0.98]] }, baseYear: 2020, year: 2020 } }, /not factors/],
    [{ lapseRates: [1, 0.5] }, /lapseRates\[0\]/],
    [{ expenses: { firstYear: {}, renewal: { ofSumAssured: 0.5 } } }, /renewal\.ofSumAssured/],
    [{ expenses: { commission: [0.6] } }, /repeats in every later year/],
    [{ expenses: { inflation: 1 } }, /expenses\.inflation/],
  ])('in a basis are named: %j', (fields, pattern) => {
    expect(new Basis({ ...BASIS, ...fields }).warnings).toEqual(matching(pattern));
  });

  test('are not found in a hard but real basis', () => {
    const basis = new Basis({
      ...BASIS,
      ...curve([1, 150], [-0.008, 0.12]),
      rating: { rateMultiplier: 4, extraForce: 0.02 },
      lapseRates: [0.3, 0.1, 0.9, 1],
      expenses: { firstYear: { ofPremium: 1.2, ofSumAssured: 0.04 }, commission: [1.1, 0.05], inflation: 0.1 },
      stress: { interestShift: 0.02, mortalityLevel: 1.5 },
    });
    expect(basis.warnings).toEqual([]);
  });

  test.each([
    [{ product: { kind: 'TERM', term: 120 } }, /term.*120 years.*months/],
    [{ product: { kind: 'ANNUITY', guarantee: 60 }, issueAge: 65 }, /guarantee.*60 years.*months/],
    [{ product: { kind: 'TERM', term: 5, benefitGrowth: 1 } }, /benefitGrowth/],
    [{ mortalityMultiple: 150 }, /mortalityMultiple/],
    [{ issueDate: '1900-01-01' }, /placeholder/],
  ])('in a policy are named alone, and counted in a portfolio: %j', (fields, pattern) => {
    const policy = { ...POLICY, ...fields };
    expect(new Basis(BASIS).value(policy).warnings).toEqual(matching(pattern));
    const portfolio = new Portfolio([policy, POLICY, policy]);
    expect(portfolio.warnings).toEqual(matching(pattern));
    expect(portfolio.warnings[0]).toMatch(/^2 policies have/);
    expect(portfolio.value({ basis: BASIS, valuationDate: '2026-01-01' }).warnings).toContain(portfolio.warnings[0]);
  });

  test('include 1970-01-01, unless the book is that old', () => {
    const issued = (...dates) => new Portfolio(dates.map((issueDate) => ({ ...POLICY, issueDate }))).warnings;
    expect(issued('1970-01-01', '2015-03-01')).toEqual(matching(/placeholder/));
    expect(issued('1970-01-01', '1971-03-01')).toEqual([]);
  });

  test('in a table are rates a hundred times too high or too low', () => {
    const { qx, firstAge } = builtInTable('am92-ultimate').spec.rates;
    const times = (factor) =>
      new Table({ rates: { firstAge, qx: [...qx.slice(0, 44).map((q) => q * factor), 1] } }).warnings;
    expect([times(100), times(5), times(0.01)]).toEqual([matching(/above.*scale=100/), [], matching(/below/)]);
    expect(new Table({ rates: { firstAge: 40, qx: [0.1, 0.2, 0.5, 1] } }).warnings).toEqual([]);
    for (const id of Object.keys(BUILT_IN_TABLES)) expect(builtInTable(id).warnings.join()).not.toMatch(/human/);
  });
});

describe('a valuation repeats', () => {
  const server = useServer();
  const { save } = things(server);
  const upload = async (kind, text) => (await server.upload(`/imports/${kind}?name=Doubtful`, text)).body.id;
  const whatIf = async (scenario) =>
    (await server.query('query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { warnings } }', { scenario }))
      .whatIf.warnings;
  const plain = {
    basis: { table: 'sult', interestRate: 0.05 },
    method: 'GROSS',
    policies: [{ ...POLICY, premium: 5 }],
  };

  test('nothing, as a rule', async () => {
    expect(await whatIf(plain)).toEqual([]);
  });

  test("its table's doubts, but not what concerned the import alone", async () => {
    const rows = Array.from({ length: 30 }, (_, k) => `${40 + k},0.01,x`);
    const table = await upload('tables', ['Rates per 1000', 'age,qx,remark', ...rows, '70,1,x'].join('\n'));
    expect(await whatIf({ ...plain, basis: { table, interestRate: 0.05 } })).toEqual(
      matching(/^The table "Doubtful": Line 1/),
    );
  });

  test("its curve's, once, through a saved basis, until the curve is replaced", async () => {
    const yieldCurveFrom = await upload('curves', 'Rates in percent\nterm,rate\n1,0.01\n2,0.02');
    const from = await save('basis', { basis: { table: 'sult', yieldCurveFrom } });
    expect(await whatIf({ ...plain, basis: { from } })).toEqual(matching(/^The curve "Doubtful": Line 1/));
    expect(await whatIf({ ...plain, basis: { from, yieldCurve: { terms: [1], spotRates: [0.01] } } })).toEqual([]);
    const high = await upload('curves', 'term,rate\n1,0.4\n2,0.5');
    expect(await whatIf({ ...plain, basis: { table: 'sult', yieldCurveFrom: high } })).toEqual(matching(/scale=100/));
  });

  test("its portfolio's, from a file or not, and so does a comparison", async () => {
    const policies = [{ ...plain.policies[0], mortalityMultiple: 150 }];
    expect(await whatIf({ ...plain, policies })).toEqual(matching(/mortality multiple/));
    const portfolio = await upload(
      'portfolios',
      'product,term,issue_age,duration,sum_assured,premium\nTERM,120,30,3,1000,5',
    );
    const scenario = { ...plain, policies: undefined, portfolio };
    expect(await whatIf(scenario)).toEqual(matching(/unit=term:months/));
    const ids = [await save('scenario', { scenario: plain }), await save('scenario', { scenario })];
    const { compare } = await server.query(
      'query ($scenarios: [ScenarioRefInput!]!) { compare(scenarios: $scenarios) { warnings } }',
      { scenarios: ids.map((id) => ({ id })) },
    );
    expect(compare.warnings).toEqual(matching(/version 1: 1 policy has a term/));
  });
});
