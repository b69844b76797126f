import fc from 'fast-check';
import { policies as randomPolicies, scenarios } from '../book/random';
import { meets } from '../book/reference-basis';
import { expectNear, LOADED, PRODUCTS, sizeOf, WIFE } from '../book/support';
import { useServer } from '../support/server';
import { CAPITAL_LINES, referenceCapital } from './reference-capital';
import { bookOf, expectFigures, literal, only, RICH, SHAPES, yearEnd } from './support';

const server = useServer();
const { whatIf } = yearEnd(server);
const value = async (scenario, fields) => (await server.query(...(await whatIf(scenario, fields)))).whatIf;

const SHOCKS = {
  ...{ mortality: 0.3, longevity: 0.35, lapse: 0.6, massLapse: 0.7 },
  ...{ expenses: 0.25, inflation: 0.02, catastrophe: 0.004 },
};
const COST = { costOfCapital: 0.0475, taper: 0.8, taperFloor: 0.4 };
const fields = (shocks) =>
  `capital(shocks: ${literal(shocks)}) { ${CAPITAL_LINES} projectedTotals riskMargin(${literal(COST).slice(1, -1)}) }`;
const GROSS = { method: 'GROSS', includeFutureIssues: true, basis: RICH };

function expectCapital(actual, policies, scenario, shocks) {
  const expected = referenceCapital(policies, scenario, shocks);
  const scale = sizeOf(policies) / 10;
  expectFigures(actual, expected, CAPITAL_LINES, policies);
  expected.projectedTotals.forEach((total, t) => expectNear(`C[${t}]`, actual.projectedTotals[t] ?? 0, total, scale));
  expectNear('riskMargin', actual.riskMargin, expected.riskMargin(COST), scale);
}

async function expectAsReference(policies, scenario, shocks = SHOCKS) {
  expectCapital((await value({ ...scenario, policies }, fields(shocks))).capital, policies, scenario, shocks);
}

describe.each(Object.entries(SHAPES))('%s', (_name, shape) => {
  test('has its capital in every year, under shocks of our own', () =>
    expectAsReference(bookOf([shape], [0, 1.37, 2, -1.25]), GROSS));

  test('and with payments due settled, under the standard shocks, whatever the floor', () =>
    expectAsReference(
      bookOf([shape], [0, -1]),
      { ...GROSS, basis: LOADED, paymentsDueSettled: true, floorAtZero: true },
      {},
    ));
});

test('a shock leaves a priced premium as it was', () =>
  expectAsReference(bookOf([{ product: PRODUCTS.endowment }, { product: PRODUCTS.term }], [0.5, 2]), GROSS));

test('a shock that takes an earlier q to 1 is no error', () => {
  const shapes = [
    SHAPES['whole life'],
    { ...SHAPES['whole life'], secondLife: WIFE },
    SHAPES['annuity with a survivor'],
  ];
  const rated = shapes.map((shape) => ({ ...shape, mortalityMultiple: 1.5 }));
  return expectAsReference(bookOf(rated, [10, 10.4, 8.5]), { ...GROSS, basis: LOADED });
});

test('a row past the end of its table is no error', () => {
  const policies = bookOf([SHAPES['whole life'], SHAPES['annuity with a survivor']], [11.5, 2]);
  return expectAsReference(policies, { ...GROSS, basis: LOADED });
});

test('a part has the capital of its own rows', async () => {
  const policies = bookOf([SHAPES.term, SHAPES['annuity with a survivor'], SHAPES['whole life']], [0.6, 2]);
  const part = await value({ ...GROSS, policies }, `only(where: ${literal(only('broker'))}) { ${fields(SHOCKS)} }`);
  const brokers = policies.filter((policy) => meets(policy, only('broker')));
  expectCapital(part.only.capital, brokers, GROSS, SHOCKS);
});

test('a law is shocked through its rates at whole ages', async () => {
  // On de Moivre's law, deaths are uniform within each year of age, as in the reference.
  const table = { firstAge: 60, qx: Array.from({ length: 12 }, (_, k) => 1 / (12 - k)) };
  const basis = { ...LOADED, table: undefined, classTables: undefined };
  const policies = bookOf(
    [SHAPES.term, SHAPES['joint term'], SHAPES['endowment with a surrender schedule']],
    [0, 1.4],
  ).map((policy) => ({ ...policy, secondLife: policy.secondLife && { issueAge: 62 } }));
  const { capital } = await value(
    { ...GROSS, policies, basis: { ...basis, law: { deMoivre: { omega: 72 } } } },
    fields(SHOCKS),
  );
  expectCapital(capital, policies, { ...GROSS, basis: { ...basis, table } }, SHOCKS);
});

test('any policy on any basis has the capital of the reference', () =>
  fc.assert(
    fc.asyncProperty(
      randomPolicies().filter(({ product }) => !JSON.stringify(product).match(/CONTINUOUS|WEEKLY/)),
      scenarios(fc.constant('GROSS')).filter(({ basis }) => !basis.expenses.frequency.match(/CONTINUOUS|WEEKLY/)),
      (policy, scenario) => expectAsReference([policy], scenario),
    ),
    { seed: 15, numRuns: 8, endOnFailure: true },
  ));

test.each([
  ['NET', {}, /GROSS/],
  ['FULL_PRELIMINARY_TERM', {}, /GROSS/],
  ['GROSS', { longevity: 1.5 }, /shocks\.longevity/],
  ['GROSS', { massLapse: -0.1 }, /shocks\.massLapse/],
])('capital on %s with shocks %j is refused', async (method, shocks, message) => {
  const scenario = { method, basis: LOADED, policies: bookOf([SHAPES.term], [1]) };
  const failure = await server.failure(...(await whatIf(scenario, fields(shocks))));
  expect(failure).toMatchObject({ code: 'BAD_USER_INPUT', message: expect.stringMatching(message) });
});
