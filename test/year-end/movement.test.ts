import fc from 'fast-check';
import { policies as randomPolicies, scenarios } from '../book/random';
import { meets } from '../book/reference-basis';
import { termsOf } from '../book/reference-payments';
import { expectNear, LOADED, onCurve, PRODUCTS, sizeOf } from '../book/support';
import { useServer } from '../support/server';
import { rowsIn, shareInForce, sum } from './reference';
import { CHANGES, referenceMovement, STEPS } from './reference-movement';
import { bookOf, channel, expectFigures, only, RICH, SHAPES, yearEnd } from './support';

const server = useServer();
const { refTo } = yearEnd(server);

const MOVEMENT = `query ($opening: ScenarioRefInput!, $closing: ScenarioRefInput!, $where: [FilterInput!]) {
  movement(opening: $opening, closing: $closing, where: $where) { ${STEPS} attribution { driver amount } }
}`;
const refs = async (opening, closing) => ({ opening: await refTo(opening), closing: await refTo(closing) });
const movementOf = async (variables) => (await server.query(MOVEMENT, variables)).movement;

const OPENING = { method: 'GROSS', valuationDate: '2026-12-31', basis: RICH, pricingBasis: LOADED };
const REVISED = {
  ...RICH,
  yieldCurve: { terms: [1, 3], spotRates: [0.02, 0.045] },
  improvement: { ...RICH.improvement, rate: 0.01, year: 2027 },
  lapseRates: [0.2, 0.1],
  expenses: { ...RICH.expenses, perClaim: 200 },
};
const CLOSING = { ...OPENING, valuationDate: '2027-12-31', basis: REVISED };

/** The book some years on: some rows have left, shrunk, grown or changed, and some are new. */
function later(policies, years, newcomers = []) {
  const changes = [{}, { count: 0.5 }, undefined, { sumAssured: 26_000 }, { count: 5 }];
  const stayed = policies.flatMap((policy, k) => {
    const change = changes[k % changes.length];
    return change ? [{ ...policy, ...change, duration: policy.issueDate ? undefined : policy.duration + years }] : [];
  });
  return [...newcomers.map((policy) => ({ ...policy, number: `New ${policy.number}` })), ...stayed.reverse()];
}

async function expectAsReference(opening, closing) {
  const actual = await movementOf(await refs(opening, closing));
  const expected = referenceMovement(opening, closing);
  expectFigures(actual, expected, STEPS, opening.policies);
  return { actual, expected };
}

const ALL = Object.values(SHAPES);
const DATED = bookOf(ALL, ['2026-12-31', '2025-03-17', '2024-06-30']);
const NEW = bookOf(ALL.slice(0, 3), ['2027-02-03']);

test.each(['2027-12-31', '2027-06-30', '2028-03-15'])('dated rows move to %s as in the reference', (valuationDate) =>
  expectAsReference({ ...OPENING, policies: DATED }, { ...CLOSING, valuationDate, policies: later(DATED, 0, NEW) }),
);

test.each([
  ['a year', '2027-12-31', 1, {}],
  ['part of a year', '2027-05-20', 140 / 365, {}],
  ['a year, with a floor', '2027-12-31', 1, { floorAtZero: true }],
  ['a year, with payments due settled', '2027-12-31', 1, { paymentsDueSettled: true }],
  ['a year, with future issues', '2027-12-31', 1, { includeFutureIssues: true }],
  ['a year, by the net method', '2027-12-31', 1, { method: 'NET', netPremiumBasis: 'PRICING' }],
])('rows with durations move over %s as in the reference', (_name, valuationDate, years, settings) => {
  const policies = [
    ...bookOf(ALL, [1.37, -0.4]),
    ...bookOf([SHAPES.term], [0, -1.5]).map((each, k) => ({ ...each, number: `T${k}` })),
  ];
  return expectAsReference(
    { ...OPENING, ...settings, policies },
    { ...CLOSING, ...settings, valuationDate, policies: later(policies, years) },
  );
});

test('without a pricing basis, the rolled basis keeps the premiums and surrender values', () => {
  const policies = bookOf([{ product: PRODUCTS.term }, SHAPES['endowment with a surrender share']], [0.5, 2]);
  return expectAsReference(
    { ...OPENING, pricingBasis: undefined, policies },
    { ...CLOSING, pricingBasis: undefined, policies: later(policies, 1) },
  );
});

test.each([
  ['holds', 4],
  ['has dropped', 1],
])('a maturity on the closing date, which the closing book %s', (_name, kept) => {
  const policies = bookOf([SHAPES['endowment with a surrender schedule']], ['2025-01-05', '2021-12-31', 5, 5.5]);
  const aged = policies.map((policy) => ({ ...policy, duration: policy.duration && policy.duration + 1 }));
  return expectAsReference({ ...OPENING, policies }, { ...CLOSING, policies: aged.slice(0, kept) });
});

test('the attribution is each driver’s effect, averaged over every order', async () => {
  const policies = DATED.slice(0, 12);
  const { actual, expected } = await expectAsReference(
    { ...OPENING, policies },
    { ...CLOSING, policies: later(policies, 0, NEW) },
  );
  const drivers = ['EXPENSES', 'INTEREST', 'LAPSES', 'MORTALITY'];
  const amounts = Object.fromEntries(actual.attribution.map(({ driver, amount }) => [driver, amount]));
  expect(Object.keys(amounts).sort()).toEqual(drivers);
  expectFigures(amounts, expected.attribution(drivers), drivers, policies);
});

test('a part moves as a book of its own rows does', async () => {
  const [opening, closing] = [
    { ...OPENING, floorAtZero: true, policies: DATED },
    { ...CLOSING, floorAtZero: true, policies: later(DATED, 0, NEW) },
  ];
  const where = only('broker');
  const part = (scenario) => ({ ...scenario, policies: scenario.policies.filter((policy) => meets(policy, where)) });
  const actual = await movementOf({ ...(await refs(opening, closing)), where });
  expectFigures(actual, referenceMovement(part(opening), part(closing)), STEPS, DATED);
});

describe('any book', () => {
  const CHANNELS = ['bank', 'broker', 'direct'];
  const books = fc
    .array(
      randomPolicies().filter(({ product }) => !JSON.stringify(product).includes('WEEKLY')),
      { minLength: 3, maxLength: 6 },
    )
    .map((policies) => policies.map((policy, k) => ({ ...policy, number: `P${k}` })));
  const settings = { seed: 15, numRuns: 4, endOnFailure: true };

  test('has steps and parts that add up, though a policy changes part', () =>
    fc.assert(
      fc.asyncProperty(books, scenarios(), scenarios(), fc.boolean(), async (policies, from, to, floorAtZero) => {
        const moved = later(policies, 1, policies.slice(0, 1)).map((policy, k) =>
          k % 2 ? { ...policy, factors: channel(CHANNELS[k % 3]) } : policy,
        );
        const both = await refs(
          { ...from, netPremiumBasis: 'PRICING', floorAtZero, valuationDate: '2026-12-31', policies },
          { ...to, capNetPremium: false, method: from.method, valuationDate: '2027-12-31', policies: moved },
        );
        const whole = await movementOf(both);
        const parts = await Promise.all(CHANNELS.map((level) => movementOf({ ...both, where: only(level) })));
        const scale = sizeOf(policies);
        for (const each of [whole, ...parts]) {
          expectNear('closing', each.opening + sum(CHANGES, (step) => each[step]), each.closing, scale);
          expectNear(
            'attribution',
            sum(each.attribution, ({ amount }) => amount),
            each.assumptionChanges,
            scale,
          );
        }
        for (const step of STEPS)
          expectNear(
            step,
            sum(parts, (part) => part[step]),
            whole[step],
            scale,
          );
      }),
      settings,
    ));

  test('that ran exactly as expected has no exits and no changes', () =>
    fc.assert(
      fc.asyncProperty(books, fc.boolean(), async (policies, paymentsDueSettled) => {
        const improvement = { rate: 0.02, baseYear: 2015, year: 2026 };
        const yieldCurve = { terms: [1, 3], spotRates: [0.02, 0.04] };
        const basis = { ...onCurve(LOADED), yieldCurve, improvement };
        const opening = { ...OPENING, basis, policies, paymentsDueSettled, includeFutureIssues: true };
        const survivors = rowsIn(policies, opening)
          .map((row) => ({
            ...row.policy,
            duration: row.policy.duration + 1,
            count: row.count * shareInForce(row, row.policy.duration + 1),
          }))
          .filter((policy) => policy.duration < termsOf(policy).coverEnd);
        const { firstYear, renewal, perClaim } = basis.expenses;
        const dearer = (rates) => ({ ...rates, perPolicy: 1.03 * rates.perPolicy });
        const expenses = { firstYear: dearer(firstYear), renewal: dearer(renewal), perClaim: 1.03 * perClaim };
        const rolled = {
          ...basis,
          yieldCurve: { terms: [2], spotRates: [Math.sqrt(1.04 ** 3 / 1.02) - 1] },
          improvement: { ...improvement, year: 2027 },
          expenses: { ...basis.expenses, ...expenses },
        };
        fc.pre(survivors.length > 0);
        const closing = { ...opening, valuationDate: '2027-12-31', basis: rolled, policies: survivors };
        const actual = await movementOf(await refs(opening, closing));
        const steps = ['exits', 'policyChanges', 'newBusiness', 'assumptionChanges'];
        for (const step of steps) expectNear(step, actual[step], 0, sizeOf(policies));
      }),
      settings,
    ));
});

describe('a movement is refused', () => {
  const policies = bookOf([SHAPES.term], [1, 2]);
  const numbered = (...numbers) => ({ policies: policies.map((policy, k) => ({ ...policy, number: numbers[k] })) });
  test.each([
    ['an opening row has no number', numbered('A'), {}, /opening.*number/is],
    ['no closing row has a number', {}, numbered(), /closing.*number/is],
    ['an opening number is repeated', numbered('A7', 'A7'), {}, /opening.*A7/is],
    ['a closing number is repeated', {}, numbered('A7', 'A7'), /closing.*A7/is],
    ['the dates are the same', {}, { valuationDate: '2026-12-31' }, /later|after/],
    ['the closing date is earlier', {}, { valuationDate: '2025-12-31' }, /later|after/],
    ['the methods differ', {}, { method: 'NET', netPremiumBasis: 'PRICING' }, /GROSS.*NET/],
  ])('where %s', async (_name, opening, closing, message) => {
    const both = await refs({ ...OPENING, policies, ...opening }, { ...CLOSING, policies, ...closing });
    const failure = await server.failure(MOVEMENT, both);
    expect(failure).toMatchObject({ code: 'BAD_USER_INPUT', message: expect.stringMatching(message) });
  });
});
