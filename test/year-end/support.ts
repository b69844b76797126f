import { expectNear, LOADED, onCurve, PRODUCTS, sizeOf, WIFE, withTables } from '../book/support';
import { things } from '../support/things';

export const channel = (level) => [{ name: 'channel', level }];
export const only = (level) => [{ factor: 'channel', levels: [level] }];

/** A curve, improvement, inflation, monthly lapses, two segments and a stress. */
export const RICH = {
  ...onCurve(LOADED),
  improvement: { rate: 0.02, baseYear: 2015, year: 2026 },
  segments: [
    { where: only('broker'), basis: { lapseRates: [0.7, 0.45, 0.1], expenses: { perClaim: 300, inflation: 0.06 } } },
    {
      where: only('bank'),
      basis: { interestRate: 0.02, rating: { rateMultiplier: 1.2 }, improvement: { rate: 0.03 } },
    },
  ],
  stress: { mortalityLevel: 1.05, interestShift: 0.004, lapseLevel: 1.1, expenseLevel: 1.2, inflationShift: 0.005 },
};

export const SHAPES = {
  term: { product: PRODUCTS.term, premium: 1900 },
  'joint term': { product: PRODUCTS.term, premium: 3000, secondLife: WIFE },
  'endowment with a surrender schedule': {
    product: { ...PRODUCTS.endowment, surrenderSchedule: [0.3, 0.5, 0.7] },
    premium: 5500,
  },
  'endowment with a surrender share': { product: { ...PRODUCTS.endowment, surrenderShare: 0.9 }, premium: 6000 },
  'whole life': { product: { ...PRODUCTS.wholeLife, benefitFrequency: 'MONTHLY', benefitGrowth: 0.03 }, premium: 7000 },
  'pure endowment with a refund': { product: PRODUCTS.pureEndowment, premium: 18_000 },
  'deferred annuity with refunds': {
    product: { ...PRODUCTS.deferredAnnuity, refundPremiums: true, premiumFrequency: 'QUARTERLY' },
    premium: 30_000,
  },
  'annuity with a survivor': {
    product: { ...PRODUCTS.annuity, survivorShare: 0.6 },
    premium: 140_000,
    secondLife: WIFE,
  },
  'deferred annuity with a survivor': {
    product: { ...PRODUCTS.deferredAnnuity, survivorShare: 0.5, surrenderSchedule: [1, 2.5] },
    premium: 35_000,
    secondLife: { issueAge: 63, riskClass: 'M' },
  },
};

/** A row of each shape at each timing, in three channels. */
export const bookOf = (shapes, timings) =>
  shapes.flatMap((shape, j) =>
    timings.map((timing, k) => ({
      ...{ number: `P${j}-${k}`, issueAge: 60, riskClass: 'M', sumAssured: 20_000, count: [2, 1, 3.5][k % 3] },
      factors: channel(['direct', 'broker', 'bank'][(j + k) % 3]),
      ...shape,
      ...(typeof timing === 'string' ? { issueDate: timing } : { duration: timing }),
    })),
  );

export function expectFigures(actual, expected, names, policies) {
  for (const name of names) expectNear(name, actual[name], expected[name], sizeOf(policies) / 10);
}

/** Sends scenarios whose tables are plain rates. */
export function yearEnd(server) {
  const { save } = things(server);
  const ids = new Map();
  async function stored(scenario) {
    const tables = new Set();
    withTables(scenario, (rates) => tables.add(rates));
    for (const rates of tables) {
      if (!ids.has(rates)) ids.set(rates, await save('table', { name: `Table ${ids.size}`, rates }));
    }
    return withTables(scenario, (rates) => ids.get(rates));
  }
  let saved = 0;
  const refTo = async ({ policies, ...scenario }) => {
    const name = `Year end ${saved++}`;
    const portfolio = await save('portfolio', { name, policies });
    return { id: await save('scenario', { name, scenario: { ...(await stored(scenario)), portfolio } }) };
  };
  return {
    refTo,
    /** The operation and its variables. */
    whatIf: async (scenario, fields) => [
      `query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { ${fields} } }`,
      { scenario: await stored(scenario) },
    ],
  };
}

/** An object as the text of an argument. */
export const literal = (value) => JSON.stringify(value).replace(/"(\w+)":/g, '$1:');
