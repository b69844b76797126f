import fc from 'fast-check';
import { buildBasis } from '../../src/actuarial/basis/definition';
import { buildBook } from '../../src/actuarial/book/book';
import { checkOneRunOff } from '../../src/actuarial/book/book-valuer';
import { monthlyCashFlows } from '../../src/actuarial/book/cash-flows';
import { checkYears, projection, reservesInForce } from '../../src/actuarial/book/projection';
import { groupTotals, policyValues, totals } from '../../src/actuarial/book/totals';
import { lossVariance } from '../../src/actuarial/book/variance';
import { bookWarnings } from '../../src/actuarial/book/warnings';
import { byPeriod } from '../../src/actuarial/contracts/statement';
import { BUILT_IN_TABLES } from '../../src/actuarial/mortality/built-in';
import { portfolioFrom } from '../../src/actuarial/portfolio/from-list';
import { Policies } from '../../src/actuarial/portfolio/policies';
import { checkNoNegativeReserves } from '../../src/actuarial/scenarios/rules';
import { bookSpecOf, buildTerms } from '../../src/actuarial/scenarios/scenario';
import { referencesFrom } from '../../src/workers/references';
import { AGE, coverEndOf, decimal, expectClose, products, whole } from '../actuarial/support';

export const METHODS = ['NET', 'GROSS', 'EXPENSE', 'FULL_PRELIMINARY_TERM'];
export const FREQUENCIES = ['ANNUAL', 'SEMIANNUAL', 'QUARTERLY', 'MONTHLY', 'WEEKLY', 'CONTINUOUS'];

export const EXPENSES = {
  firstYear: { perPolicy: 200, ofPremium: 0.3, ofSumAssured: 0.002 },
  renewal: { perPolicy: 30, ofPremium: 0.04, ofSumAssured: 0.0005 },
  perClaim: 100,
};
export const SULT = { table: 'sult', interestRate: 0.05 };
export const LOADED = { ...SULT, expenses: EXPENSES, margins: { contingency: 0.02, profit: 0.03 } };
export const CURVE = { terms: [0.75, 2, 4.5, 20], spotRates: [0.01, 0.035, 0.03, 0.045] };

/** Rates by age and calendar year, which stop short of the ages and years that tests reach. */
export const SCALE = {
  firstAge: AGE + 1,
  firstYear: 2021,
  rates: [0, 1, 2].map((age) => [0, 1, 2, 3, 4, 5, 6, 7].map((year) => 0.05 - 0.02 * age + 0.004 * year)),
};

const TABLES = Object.fromEntries(Object.entries(BUILT_IN_TABLES).map(([id, { spec }]) => [id, spec]));

const REFERENCES = referencesFrom({ tables: TABLES, scales: { scale: SCALE } });

export const total = (items, of = (item) => item) => items.reduce((sum, item, k) => sum + of(item, k), 0);

/** A row's `name` is that of its product. */
export function portfolioOf(rows) {
  return portfolioFrom(rows.map(({ product, name, ...row }) => ({ ...row, product: { name, spec: product } })));
}

export const assumptionsOf = (given) => ({
  ...{ pricingBasis: given.basis, method: 'NET', floorAtZero: false, netPremiumBasis: 'VALUATION' },
  ...given,
});

/** A book under some assumptions, as the engine takes it. */
export function termed(rows, given, only = []) {
  const policies = new Policies(Array.isArray(rows) ? portfolioOf(rows) : rows);
  const assumptions = assumptionsOf(given);
  const book = buildBook(policies, bookSpecOf(assumptions, only));
  return { ...buildTerms(assumptions, REFERENCES, given.shock), policies, book };
}

/** The engine's views, on some rows or on a portfolio. */
export function valued(rows, given, only = []) {
  const book = (field?) => {
    const made = termed(rows, given, only);
    if (field) checkOneRunOff(made, field);
    return made;
  };
  return {
    totals: () => ({ ...totals(book()), warnings: bookWarnings(book()) }),
    groups: (by) => groupTotals(book(), by),
    cashFlows: (period = 'YEAR', periods?) => byPeriod(monthlyCashFlows(book('cashFlows')), period, periods),
    projection: (years?) =>
      projection(monthlyCashFlows(book('projection')), reservesInForce(book(), checkYears(years)), years),
    lossStandardDeviation: () => Math.sqrt(lossVariance(book('lossStandardDeviation'))),
    policyValues: () => policyValues(book()),
    noNegativeReserves: () => checkNoNegativeReserves(book()),
  };
}

/** Values one row at a time, as a single policy. */
export function singly({ basis, pricingBasis = basis }) {
  const [valuation, pricing] = [basis, pricingBasis].map((each) => buildBasis(each, REFERENCES));
  return (row) => valuation.value({ ...row, productName: row.name }, pricing);
}

const sizeOf = ({ sumAssured, count = 1 }) => sumAssured * count;
export const scaleOf = (rows) => total(rows, sizeOf) / 100;

/** Compares each row's reserve, and the totals, with those that `reserveOf` gives for one policy of each row. */
export function expectReserves(rows, given, reserveOf) {
  const valuation = valued(rows, given);
  const [values, totals] = [valuation.policyValues(), valuation.totals()];
  const unfloored = rows.map((row) => (row.count ?? 1) * reserveOf(row));
  const reserves = unfloored.map((reserve) => (given.floorAtZero ? Math.max(0, reserve) : reserve));
  rows.forEach((row, k) => {
    expectClose(values.reserve[k], reserves[k], scaleOf([row]));
    expectClose(values.benefits[k] + values.expenses[k] - values.premiums[k], unfloored[k], scaleOf([row]));
  });
  expectClose(totals.reserve, total(reserves), scaleOf(rows));
  for (const role of ['benefits', 'expenses', 'premiums']) {
    expectClose(totals[`${role}Apv`], total(values[role]), scaleOf(rows));
  }
  const policyCount = total(rows, ({ count = 1 }) => count);
  expectClose(totals.policyCount, policyCount);
  expectClose(totals.sumAssured, total(rows, sizeOf));
}

export function expectSinglePolicyReserves(rows, given) {
  const value = singly(given);
  expectReserves(rows, given, (row) => value(row).reserve(row.duration, given.method));
}

/** One product at several durations. Sizes and counts vary, and every third row has a contractual premium. */
export function rowsOf(product, durations, issueAge = 45) {
  return durations
    .filter((duration) => duration <= coverEndOf(product))
    .map((duration, k) => ({
      ...{ product, issueAge, duration, sumAssured: 10_000 * (1 + (k % 4)) },
      premium: k % 3 === 2 ? 700 + 50 * k : undefined,
      count: [undefined, 3, undefined, 0.5, 2][k % 5],
    }));
}

/** Turns one of the short random bases of the single-policy tests into a scenario's. */
export const onShortTable = ({ qx, ...basis }) => ({ rates: { firstAge: AGE, qx }, ...basis });

const WHOLE_AND_MONTHS = [0, 1, 2, 3, 1 / 12, 0.5, 1.25, 23 / 12, 2.75];
export const monthDurations = fc.constantFrom(...WHOLE_AND_MONTHS);
const anyDurations = fc.oneof(monthDurations, decimal(0, 3), fc.constantFrom(0.3, 0.31, 1e-6, 2 - 1e-6));

/** Books that fit the short tables. Rows share products and ages, so they share cells too. */
export function books(ofProducts = products, durations = anyDurations) {
  const row = fc.record({
    product: whole(0, 1),
    issueAge: whole(AGE, AGE + 1),
    duration: durations,
    sumAssured: whole(500, 5000),
    premium: fc.option(whole(0, 900), { nil: undefined, freq: 2 }),
    count: fc.constantFrom(undefined, 1, 4, 2.5),
  });
  return fc
    .tuple(fc.tuple(ofProducts, ofProducts), fc.array(row, { minLength: 5, maxLength: 10 }))
    .map(([pair, rows]) =>
      rows.map((each) => {
        const product = pair[each.product];
        return { ...each, product, duration: Math.min(each.duration, coverEndOf(product)) };
      }),
    );
}

export const PRODUCTS = {
  'whole life': { kind: 'WHOLE_LIFE' },
  'limited-payment whole life': {
    kind: 'WHOLE_LIFE',
    premiumTerm: 10,
    premiumFrequency: 'MONTHLY',
    surrenderShare: 0.9,
  },
  'deferred whole life': { kind: 'WHOLE_LIFE', deferral: 3, benefitFrequency: 'QUARTERLY' },
  term: { kind: 'TERM', term: 20 },
  'one-year term': { kind: 'TERM', term: 1 },
  'decreasing term': { kind: 'TERM', term: 10, benefitSchedule: [1, 0.8, 0.6, 0.4, 0], premiumTerm: 3 },
  'term with refunds': { kind: 'TERM', term: 10, refundPremiums: true, premiumFrequency: 'QUARTERLY' },
  endowment: { kind: 'ENDOWMENT', term: 20, surrenderShare: 0.8 },
  'single-premium endowment': { kind: 'ENDOWMENT', term: 10, premiumTerm: 0, surrenderShare: 1 },
  'stepped-premium endowment': { kind: 'ENDOWMENT', term: 10, premiumSchedule: [0.5, 0, 1, 2] },
  'face plus reserve': { kind: 'ENDOWMENT', term: 10, deathBenefitIncludesReserve: true },
  'pure endowment': { kind: 'PURE_ENDOWMENT', term: 10 },
  'pure endowment with refunds': { kind: 'PURE_ENDOWMENT', term: 10, premiumTerm: 0, refundPremiums: true },
  'life annuity': { kind: 'ANNUITY' },
  'temporary annuity in arrears': {
    kind: 'ANNUITY',
    term: 10,
    annuityTiming: 'IMMEDIATE',
    benefitFrequency: 'MONTHLY',
  },
  'guaranteed annuity': {
    kind: 'ANNUITY',
    guarantee: 5,
    benefitFrequency: 'QUARTERLY',
    benefitSchedule: [1, 1.1, 1.2],
  },
  'deferred annuity': { kind: 'ANNUITY', deferral: 7, guarantee: 5, refundPremiums: true, surrenderShare: 0.7 },
};

/** Anniversaries, payment dates, times between them, and pairs that are equal or in one month. */
export const DURATIONS = [
  0,
  0,
  0,
  0.001,
  0.25,
  0.999,
  1,
  1,
  1,
  1.5,
  2.3,
  2.31,
  2.3,
  85 / 12,
  7,
  9.99,
  10,
  10,
  10,
  19.5,
  20,
  41.7,
];
