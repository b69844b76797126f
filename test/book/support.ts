import { Portfolio, Table } from '../../src/actuarial';
import { COLUMNS, referenceBook } from './reference';

/** Short tables keep brute force quick. The last rates are high enough for a multiple to reach the cap. */
export const MEN = { firstAge: 60, qx: [0.02, 0.03, 0.045, 0.05, 0.08, 0.11, 0.15, 0.22, 0.35, 0.6, 1] };
export const WOMEN = {
  firstAge: 58,
  qx: [0.01, 0.012, 0.02, 0.026, 0.03, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3, 0.45, 0.7, 1],
};
export const SELECT = {
  ...MEN,
  select: {
    firstAge: 60,
    qx: [
      [0.008, 0.02],
      [0.012, 0.03],
    ],
  },
};

export const CURVE = { terms: [0.75, 2, 4.5], spotRates: [0.01, 0.035, 0.03] };
export const PLAIN = { table: MEN, interestRate: 0.04 };
export const BY_SEX = {
  ...PLAIN,
  classTables: [
    { riskClass: 'M', table: MEN },
    { riskClass: 'F', table: WOMEN },
  ],
};
export const EXPENSES = {
  firstYear: { perPolicy: 90, ofPremium: 0.1, ofSumAssured: 0.002 },
  renewal: { perPolicy: 30, ofPremium: 0.03, ofSumAssured: 0.0005 },
  perClaim: 120,
};
export const LOADED = {
  ...BY_SEX,
  lapseRates: [0.15, 0.08, 0.05],
  lapseTiming: 'MONTHLY',
  expenses: { ...EXPENSES, frequency: 'QUARTERLY', acquisition: 250, commission: [0.3, 0.05, 0.02], inflation: 0.03 },
};
export const onCurve = (basis) => ({ ...basis, interestRate: undefined, yieldCurve: CURVE });

export const PRODUCTS = {
  term: { kind: 'TERM', term: 5, premiumFrequency: 'MONTHLY', benefitFrequency: 'QUARTERLY' },
  endowment: { kind: 'ENDOWMENT', term: 6, premiumTerm: 4, premiumFrequency: 'QUARTERLY' },
  wholeLife: { kind: 'WHOLE_LIFE', premiumTerm: 3, benefitFrequency: 'CONTINUOUS' },
  pureEndowment: { kind: 'PURE_ENDOWMENT', term: 4, premiumTerm: 0, refundPremiums: true },
  annuity: { kind: 'ANNUITY', guarantee: 3, benefitFrequency: 'MONTHLY' },
  deferredAnnuity: {
    kind: 'ANNUITY',
    deferral: 3,
    guarantee: 2,
    annuityTiming: 'IMMEDIATE',
    benefitFrequency: 'QUARTERLY',
  },
};
export const WIFE = { issueAge: 59, issueAgeMonths: 5, riskClass: 'F' };

/** Each product at each duration. Every other row has a contractual premium. */
export const rowsOf = (products, durations, more = {}) =>
  products.flatMap((product, j) =>
    durations.map((duration, k) => ({
      ...{ product, duration, issueAge: 60 + (j % 2), riskClass: 'M', sumAssured: 10_000 + 1000 * k },
      ...{ premium: (j + k) % 2 ? 1500 + 100 * k : undefined, count: [1, 3, 0.5][k % 3], ...more },
    })),
  );

/** The same, with what `tableOf` makes of each table's plain rates. */
export function withTables(value, tableOf = (rates) => new Table({ rates })) {
  if (Array.isArray(value)) return value.map((each) => withTables(each, tableOf));
  if (typeof value !== 'object' || value === null) return value;
  const convert = ([key, each]) => [key, key === 'table' && each ? tableOf(each) : withTables(each, tableOf)];
  return Object.fromEntries(Object.entries(value).map(convert));
}

export const engine = (policies, scenario) => new Portfolio(policies).value(withTables(scenario));

export const sizeOf = (policies) => policies.reduce((sum, { sumAssured, count = 1 }) => sum + sumAssured * count, 0);

/** To ten digits of the expected value, or of `scale` where that is larger. A failure names the figure. */
export function expectNear(name, actual, expected, scale = 0) {
  const isNear = Math.abs(actual - expected) <= 1e-10 * Math.max(Math.abs(expected), scale);
  if (!isNear) throw new Error(`${name} is ${actual}, and should be ${expected}.`);
}

export function expectColumns(actual, expected, policies, names = COLUMNS) {
  for (const name of names) {
    const scale = name === 'policyCount' ? 1 : sizeOf(policies) / 100;
    expect(actual[name]).toHaveLength(expected[name].length);
    expected[name].forEach((value, k) => expectNear(`${name}[${k}]`, actual[name][k], value, scale));
  }
}

export const TOTALS = ['benefitsApv', 'expensesApv', 'premiumsApv', 'reserve'];

export function expectTotals(actual, expected, policies) {
  for (const name of TOTALS) expectNear(name, actual[name], expected[name], sizeOf(policies) / 100);
}

/** More than any policy on these tables can last. */
export const MONTHS = 16 * 12;

/** Holds the totals, and every line of every month, to the reference. */
export function expectAsReference(policies, scenario) {
  const [actual, expected] = [engine(policies, scenario), referenceBook(policies, scenario)];
  expectTotals(actual.totals, expected, policies);
  expectColumns(actual.cashFlows('MONTH', MONTHS), expected.cashFlows('MONTH', MONTHS), policies);
}
