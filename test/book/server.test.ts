import { csvRows } from '../support/csv';
import { runs } from '../support/runs';
import { useServer } from '../support/server';
import { things } from '../support/things';
import { COLUMNS, referenceBook } from './reference';
import {
  CURVE,
  expectColumns,
  expectNear,
  expectTotals,
  LOADED,
  MEN,
  PRODUCTS,
  sizeOf,
  TOTALS,
  WIFE,
  withTables,
  WOMEN,
} from './support';

const server = useServer();
const { save, read } = things(server);
const { start, variations, read: readRun } = runs(server);

const row = (number, channel, product, more) => ({
  ...{ number, product, issueAge: 60, riskClass: 'M', sumAssured: 20_000, count: 2 },
  ...{ factors: [{ name: 'channel', level: channel }], ...more },
});
const PENSION = { ...PRODUCTS.deferredAnnuity, survivorShare: 0.6, benefitGrowth: 0.03, surrenderSchedule: [0.2, 0.9] };
const POLICIES = [
  row('A', 'broker', PENSION, {
    duration: 1.37,
    premium: 9000,
    secondLife: WIFE,
    issueAgeMonths: 7,
    mortalityMultiple: 1.4,
  }),
  row('B', 'bank', PRODUCTS.term, { duration: 2.25, premium: 1500, secondLife: WIFE }),
  row('C', 'broker', { ...PRODUCTS.endowment, surrenderSchedule: [0.1, 0.3] }, { duration: -0.4, premium: 5000 }),
  row('D', 'bank', PRODUCTS.annuity, { duration: 0 }),
];
const [BROKERS, BANKS] = ['broker', 'bank'].map((level) => [{ factor: 'channel', levels: [level] }]);
const segmented = ({ interestRate = 0.03, rateMultiplier = 1.2, commission = 0.4, lapseRate = 0.2 } = {}) => ({
  ...LOADED,
  segments: [
    {
      name: 'Brokers',
      where: BROKERS,
      basis: { lapseRates: [lapseRate], expenses: { commission: [commission, 0.1] } },
    },
    { name: 'Banks', where: BANKS, basis: { interestRate, rating: { rateMultiplier } } },
  ],
});
const BASE = {
  ...{ basis: { ...segmented(), stress: { mortalityLevel: 1.1, interestShift: 0.002 } }, pricingBasis: LOADED },
  ...{ method: 'GROSS', includeFutureIssues: true, paymentsDueSettled: true, capNetPremium: true },
};
const SCALE = sizeOf(POLICIES) / 100;
const FLOWS = `cashFlows(period: QUARTER, periods: 40) { ${COLUMNS} }`;

const reference = (basis = BASE.basis, policies = POLICIES) => referenceBook(policies, { ...BASE, basis });
const quarters = (book) => book.cashFlows('QUARTER', 40);
const stressed = (stress) => ({ ...BASE.basis, stress: { ...BASE.basis.stress, ...stress } });

const tableIds = new Map();
const stored = (value) => withTables(value, (rates) => tableIds.get(rates));
let portfolio, base;
const saveOn = (basis) => save('scenario', { scenario: { ...stored({ ...BASE, basis }), portfolio } });

beforeAll(async () => {
  for (const [name, rates] of Object.entries({ MEN, WOMEN })) tableIds.set(rates, await save('table', { name, rates }));
  portfolio = await save('portfolio', { policies: POLICIES });
  base = await saveOn(BASE.basis);
});

test('a single policy has its cash flows, on its own segment', async () => {
  const policy = { ...POLICIES[0], duration: 1.25, count: 1 };
  const { assume } = await server.query(
    `query ($basis: BasisInput!, $pricing: BasisInput, $policy: PolicyInput!) {
      assume(basis: $basis) { value(policy: $policy, pricingBasis: $pricing) {
        cashFlows(duration: 1.25, paymentsDueSettled: true, period: QUARTER, periods: 40) { ${COLUMNS} }
      } }
    }`,
    stored({ basis: stressed({ inflationShift: -0.03 }), pricing: LOADED, policy }),
  );
  // Without inflation, it makes no difference that a single policy's time 0 is its issue.
  expectColumns(assume.value.cashFlows, quarters(reference(stressed({ inflationShift: -0.03 }), [policy])), [policy]);
});

test('the new inputs are read back after a restart, and give the same values', async () => {
  await server.restart();
  const life = 'issueAge issueAgeMonths riskClass';
  const { policies, factors } = await read(
    'portfolio',
    portfolio,
    `factors { name levels } policies { nodes {
      ${life} duration mortalityMultiple secondLife { ${life} } factors { name level }
      product { benefitGrowth surrenderSchedule survivorShare }
    } }`,
  );
  expect(factors[0]).toEqual({ name: 'channel', levels: expect.arrayContaining(['bank', 'broker']) });
  expect(policies.nodes[0]).toMatchObject({
    ...{ issueAgeMonths: 7, mortalityMultiple: 1.4, secondLife: WIFE, factors: POLICIES[0].factors },
    product: { survivorShare: 0.6, benefitGrowth: 0.03, surrenderSchedule: [0.2, 0.9] },
  });
  expect(policies.nodes[2]).toMatchObject({ duration: -0.4, secondLife: null });

  const { result, ...scenario } = await read(
    'scenario',
    base,
    `includeFutureIssues paymentsDueSettled capNetPremium
    basis {
      lapseTiming expenses { acquisition commission inflation } stress { mortalityLevel interestShift }
      segments {
        name where { factor levels } basis { lapseRates interestRate expenses { commission } rating { rateMultiplier } }
      }
    }
    result { reserve benefitsApv expensesApv premiumsApv ${FLOWS} }`,
  );
  expect(scenario).toMatchObject({
    ...{ includeFutureIssues: true, paymentsDueSettled: true, capNetPremium: true },
    basis: {
      ...{ lapseTiming: 'MONTHLY', stress: BASE.basis.stress, segments: BASE.basis.segments },
      expenses: { acquisition: 250, commission: [0.3, 0.05, 0.02], inflation: 0.03 },
    },
  });
  expectTotals(result, reference(), POLICIES);
  expectColumns(result.cashFlows, quarters(reference()), POLICIES);
});

test('a comparison gives the change in each line, and each driver its part of the segments and the stress', async () => {
  const CHANGES = {
    MORTALITY: [{ rateMultiplier: 1.5 }, { mortalityLevel: 0.9 }],
    INTEREST: [{ interestRate: 0.02 }, { interestShift: -0.01 }],
    EXPENSES: [{ commission: 0.6 }, { expenseLevel: 1.2, inflationShift: 0.02 }],
    LAPSES: [{ lapseRate: 0.05 }, { lapseLevel: 1.5 }],
  };
  const drivers = Object.keys(CHANGES);
  const mixture = (changed) => {
    const [segments, stress] = [0, 1].map((k) => Object.assign({}, ...changed.map((driver) => CHANGES[driver][k])));
    return { ...segmented(segments), stress: { ...BASE.basis.stress, ...stress } };
  };
  const other = await saveOn(mixture(drivers));
  const { compare } = await server.query(`{ compare(scenarios: [{ id: "${base}" }, { id: "${other}" }]) { differences {
    attribution { driver amount } cashFlowChanges(period: QUARTER, periods: 40) { ${COLUMNS} }
  } } }`);
  const [{ attribution, cashFlowChanges }] = compare.differences;

  const [before, after] = [quarters(reference()), quarters(reference(mixture(drivers)))];
  const changes = COLUMNS.map((name) => [name, after[name].map((value, k) => value - before[name][k])]);
  expectColumns(cashFlowChanges, Object.fromEntries(changes), POLICIES);

  // Shapley's value: a driver's effect after each set of the others, by the share of the 24 orders that start so.
  const sets = drivers.reduce((all, driver) => all.flatMap((set) => [set, [...set, driver]]), [[]]);
  const reserves = new Map(sets.map((set) => [set.toSorted().join(), reference(mixture(set)).reserve]));
  const reserveOf = (set) => reserves.get(set.toSorted().join());
  expect(attribution.map(({ driver }) => driver).sort()).toEqual(drivers.toSorted());
  for (const { driver, amount } of attribution) {
    const effects = sets
      .filter((set) => !set.includes(driver))
      .map((set) => ([6, 2, 2, 6][set.length] / 24) * (reserveOf([...set, driver]) - reserveOf(set)));
    expectNear(
      driver,
      amount,
      effects.reduce((a, b) => a + b),
      SCALE,
    );
  }
});

test('runs and sensitivities move every segment, and compound with the stress', async () => {
  const shocked = (shift, level) => reference(stressed({ interestShift: 0.002 + shift, mortalityLevel: 1.1 * level }));
  const id = await start({ grid: { interestShifts: [-0.01, 0.02], mortalityLevels: [0.8, 1.3] } }, base);
  const nodes = await variations(id);
  expect(nodes).toHaveLength(4);
  for (const { interestShift, mortalityLevel, reserve } of nodes) {
    expectNear('The reserve', reserve, shocked(interestShift, mortalityLevel).reserve, SCALE);
  }
  const { result } = await readRun(id, `result { variations(first: 1) { nodes { result { ${FLOWS} } } } }`);
  expectColumns(result.variations.nodes[0].result.cashFlows, quarters(shocked(-0.01, 0.8)), POLICIES);

  const expected = {
    interestUp: shocked(0.01, 1),
    mortalityDown: shocked(0, 0.9),
    expensesUp: reference(stressed({ expenseLevel: 1.1 })),
  };
  const { sensitivities } = (await read('scenario', base, `result { sensitivities { ${Object.keys(expected)} } }`))
    .result;
  for (const [name, { reserve }] of Object.entries(expected)) {
    expectNear(name, sensitivities[name], reserve - reference().reserve, SCALE);
  }
});

test('a set of curves stands in for the interest of every segment', async () => {
  const { body: set } = await server.upload('/imports/curves', `curve,${CURVE.terms}\nonly,${CURVE.spotRates}`);
  const [{ reserve }] = await variations(await start({ curveSet: set.id }, base));
  const segments = [...BASE.basis.segments, { where: [], basis: { yieldCurve: CURVE } }];
  expectNear('The reserve', reserve, reference({ ...BASE.basis, segments }).reserve, SCALE);
});

const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
async function download(file, names) {
  const response = await fetch(`${server.url}/exports/scenarios/${base}/${file}`);
  expect(response.status).toBe(200);
  const rows = csvRows(await response.text());
  return Object.fromEntries(names.map((name) => [name, rows.map((each) => each[snakeCase(name)])]));
}
const soldBy = (channel) =>
  reference(
    BASE.basis,
    POLICIES.filter(({ factors }) => factors[0].level === channel),
  );

test('cash-flows.csv has every line, for the book or for a part of it', async () => {
  const file = 'cash-flows.csv?period=QUARTER&periods=40';
  expectColumns(await download(file, COLUMNS), quarters(reference()), POLICIES);
  expectColumns(await download(`${file}&only=channel:bank`, COLUMNS), quarters(soldBy('bank')), POLICIES);
});

test('breakdown.csv has the totals of each part', async () => {
  const { channel, ...columns } = await download('breakdown.csv?by=channel', ['channel', ...TOTALS]);
  expect(channel.toSorted()).toEqual(['bank', 'broker']);
  const expected = TOTALS.map((name) => [name, channel.map((level) => soldBy(level)[name])]);
  expectColumns(columns, Object.fromEntries(expected), POLICIES, TOTALS);
});
