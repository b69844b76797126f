import fc from 'fast-check';
import * as reference from '../actuarial/reference';
import { curves, expectClose, forAll, loadings, products, tables } from '../actuarial/support';
import { directly, discreteProducts, discreteScenarios, improvements, lifeOf } from './direct';
import {
  books,
  CURVE,
  DURATIONS,
  EXPENSES,
  expectReserves,
  LOADED,
  METHODS,
  monthDurations,
  onShortTable,
  PRODUCTS,
  rowsOf,
  scaleOf,
  singly,
  SULT,
  total,
  valued,
} from './support';

test('a curve and improvement start at the valuation date: each APV is a direct sum', () => {
  forAll(100, { rows: books(discreteProducts), given: discreteScenarios }, ({ rows, given }) => {
    const values = valued(rows, given).policyValues();
    const expected = new Map(rows.map((row) => [row, directly(row, given).apvs()]));
    rows.forEach((row, k) => {
      for (const role of ['benefits', 'expenses', 'premiums']) {
        expectClose(values[role][k], (row.count ?? 1) * expected.get(row)[role], scaleOf([row]));
      }
    });
    expectReserves(rows, given, (row) => expected.get(row).reserve);
  });
});

test('so are continuous payments, and the variance of the loss', () => {
  /** The curve as seen from issue, with no interest until the valuation date. */
  const fromIssue = ({ terms, spotRates }, duration) => ({
    terms: [0, ...terms].map((term) => duration + term).filter(Boolean),
    spotRates: [...(duration ? [0] : []), ...terms.map((t, k) => (1 + spotRates[k]) ** (t / (duration + t)) - 1)],
  });
  const rows = books(products, monthDurations);
  forAll(
    12,
    { rows, qx: tables, yieldCurve: curves, improvement: improvements, more: loadings },
    ({ rows, more, ...spec }) => {
      const given = { basis: onShortTable({ ...spec, ...more }), method: 'GROSS' };
      const book = rows
        .filter(({ duration, product }) => duration < product.deferral + (product.term ?? Infinity))
        .map((row) => ({ ...row, premium: row.premium ?? 300, product: { ...row.product, surrenderShare: 0 } }));
      fc.pre(book.length > 0);
      const lossOf = (row) =>
        reference
          .policy(
            lifeOf(row, given.basis),
            { ...more, yieldCurve: fromIssue(spec.yieldCurve, row.duration) },
            row.product,
            row.sumAssured,
          )
          .grossLoss(row.duration, row.premium);
      const losses = new Map(book.map((row) => [row, lossOf(row)]));
      expectReserves(book, given, (row) => losses.get(row).apv);
      const variance = total(book, (row) => (row.count ?? 1) * losses.get(row).variance);
      expectClose(valued(book, given).lossStandardDeviation() ** 2, variance, scaleOf(book) ** 2);
    },
  );
});

describe('a flat curve and an improvement of 0 change nothing', () => {
  const flat = { ...LOADED, lapseRates: [0.1, 0.04] };
  const basis = {
    ...{ ...flat, interestRate: undefined, yieldCurve: { terms: [0.3, 7], spotRates: [0.05, 0.05] } },
    improvement: { baseYear: 2020, year: 2026, rate: 0 },
  };

  test.each(Object.keys(PRODUCTS))('%s', (name) => {
    const value = singly({ basis: flat });
    for (const method of METHODS) {
      const given = { basis, pricingBasis: flat, method, netPremiumBasis: 'PRICING' };
      expectReserves(rowsOf(PRODUCTS[name], DURATIONS), given, (row) => value(row).reserve(row.duration, method));
    }
  });

  test.each([{ constantForce: { mu: 0.01 } }, { deMoivre: { omega: 90.5 } }])('on the law %j', (law) => {
    const [onCurve, onRate] = [basis, flat].map((each) => ({ ...each, table: undefined, law }));
    const rows = ['whole life', 'deferred annuity'].flatMap((name) => rowsOf(PRODUCTS[name], [...DURATIONS, 45.2]));
    const value = singly({ basis: onRate });
    expectReserves(rows, { basis: onCurve, pricingBasis: onRate, method: 'GROSS' }, (row) =>
      value(row).reserve(row.duration, 'GROSS'),
    );
  });
});

test('thousands of distinct durations each meet the curve at their own point', () => {
  const product = { kind: 'PURE_ENDOWMENT', term: 10, premiumTerm: 0 };
  const rows = Array.from({ length: 5000 }, (_, k) => ({
    product,
    issueAge: 40,
    sumAssured: 1,
    duration: (k + 1) / 501.7,
  }));
  const basis = { law: { constantForce: { mu: 0.02 } }, yieldCurve: CURVE };
  const { reserve } = valued(rows, { basis, method: 'GROSS' }).policyValues();
  const v = reference.discounting(basis);
  const errors = rows.map(({ duration }, k) =>
    Math.abs(reserve[k] - v(10 - duration) * Math.exp(-0.02 * (10 - duration))),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-11);
});

test("improvement's year is by default the valuation date's", () => {
  const row = { product: { kind: 'TERM', term: 5 }, issueAge: 60, sumAssured: 1000, premium: 0, duration: 4 };
  const reserveIn = (year) => {
    const improvement = { baseYear: 2020, rate: 0.1, year };
    const basis = { rates: { firstAge: 60, qx: Array(9).fill(0.2) }, interestRate: 0, improvement };
    return valued([row], { basis, method: 'GROSS', valuationDate: '2023-12-31' }).totals().reserve;
  };
  expectClose(reserveIn(undefined), 200 * 0.9 ** 3);
  expectClose(reserveIn(2025), 200 * 0.9 ** 5);
});

test.each([
  ['yieldCurve', { table: 'sult', yieldCurve: CURVE, expenses: EXPENSES }],
  ['improvement', { ...SULT, improvement: { baseYear: 2020, year: 2026, rate: 0.01 } }],
])('a %s cannot give a net premium at issue', (name, basis) => {
  for (const method of METHODS.filter((each) => each !== 'GROSS')) {
    const { totals } = valued(rowsOf(PRODUCTS.term, [3]), { basis, pricingBasis: SULT, method });
    expect(totals).toThrow(new RegExp(`${name} needs method GROSS, or netPremiumBasis PRICING`));
  }
});
