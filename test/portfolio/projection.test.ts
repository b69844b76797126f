import { discounting } from '../actuarial/reference';
import { expectClose, forAll } from '../actuarial/support';
import { directly, discreteProducts, discreteScenarios } from './direct';
import {
  books,
  CURVE,
  DURATIONS,
  LOADED,
  METHODS,
  PRODUCTS,
  rowsOf,
  scaleOf,
  singly,
  SULT,
  total,
  valued,
} from './support';

const FIGURES = ['policyCount', 'premiums', 'benefits', 'expenses', 'reserve'];
const withoutGuarantee = discreteProducts.map((product) => ({ ...product, guarantee: undefined }));

test('each year is the sum of the payments that fall in it, and closes with the reserves of those left', () => {
  forAll(100, { rows: books(discreteProducts), given: discreteScenarios }, ({ rows, given }) => {
    const projection = valued(rows, given).projection(12);
    const byRow = rows.map((row) => directly(row, given).projected(12, given.floorAtZero));
    expect(projection.map(({ year }) => year)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
    projection.forEach((year, y) => {
      for (const figure of FIGURES) {
        const expected = total(rows, ({ count = 1 }, k) => count * byRow[k][y][figure]);
        expectClose(year[figure], expected, figure === 'policyCount' ? 1 : scaleOf(rows));
      }
    });
  });
});

test('by default it runs until nothing is left', () => {
  forAll(40, { rows: books(withoutGuarantee), given: discreteScenarios }, ({ rows, given }) => {
    const valuation = valued(rows, given);
    const [byDefault, longer] = [valuation.projection(), valuation.projection(12)];
    expect(byDefault.at(-1)).toMatchObject({ policyCount: 0, reserve: 0 });
    longer.forEach((year, y) => {
      for (const figure of FIGURES) expectClose(byDefault[y]?.[figure] ?? 0, year[figure], 1);
    });
  });
});

describe('discounted, its flows come to the reserve', () => {
  const annual = [
    'whole life',
    'term',
    'decreasing term',
    'endowment',
    'face plus reserve',
    'pure endowment with refunds',
  ];
  const onAnniversaries = annual.flatMap((name) => rowsOf(PRODUCTS[name], [0, 1, 2, 5, 9]));
  const us = { ...LOADED, table: 'us-2014-male', expenses: { ...LOADED.expenses, perClaim: 0 } };

  /** Benefits fall at the end of each year, and all else at its start. */
  function expectRollForward(given) {
    const [valuation, v] = [valued(onAnniversaries, given), discounting(given.basis)];
    const { reserve } = valuation.totals();
    let paid = 0;
    for (const { year, premiums, benefits, expenses, reserve: closing } of valuation.projection()) {
      paid += (expenses - premiums) * v(year - 1) + benefits * v(year);
      expectClose(paid + closing * v(year), reserve, scaleOf(onAnniversaries));
    }
    expectClose(paid, reserve, scaleOf(onAnniversaries));
  }

  test.each(METHODS)('%s', (method) => expectRollForward({ basis: us, pricingBasis: LOADED, method }));

  test('on a curve, with improvement, lapses and surrender values', () => {
    const improvement = { baseYear: 2014, year: 2026, rate: 0.015 };
    const basis = { ...us, interestRate: undefined, yieldCurve: CURVE, improvement, lapseRates: [0.1, 0.05] };
    expectRollForward({ basis, pricingBasis: LOADED, method: 'GROSS' });
  });

  test.each(['MONTHLY', 'CONTINUOUS'])('at no interest, for every product with %s payments', (frequency) => {
    const rows = Object.values(PRODUCTS)
      .filter((product) => !product.deathBenefitIncludesReserve)
      .flatMap((product) =>
        rowsOf({ ...product, premiumFrequency: frequency, benefitFrequency: frequency }, [0, 0.37, 1, 7.5, 10], 70),
      );
    const given = {
      basis: { ...us, interestRate: 0, lapseRates: [0.1, 0.05] },
      pricingBasis: { ...LOADED, expenses: undefined },
      method: 'GROSS',
    };
    const value = singly(given);
    const outgo = total(valued(rows, given).projection(), (year) => year.benefits + year.expenses - year.premiums);
    expectClose(
      outgo,
      total(rows, (row) => (row.count ?? 1) * value(row).reserve(row.duration, 'GROSS')),
    );
  });
});

test('continuous payments under a constant force, with cover that ends within a year', () => {
  const mu = 0.04;
  const product = { kind: 'ENDOWMENT', term: 10, premiumFrequency: 'CONTINUOUS', benefitFrequency: 'CONTINUOUS' };
  const rows = [7.3, 7.6, 8].map((duration) => ({ product, issueAge: 40, sumAssured: 1000, premium: 90, duration }));
  const projection = valued(rows, {
    basis: { law: { constantForce: { mu } }, interestRate: 0.05 },
    method: 'GROSS',
  }).projection();
  const force = mu + Math.log(1.05);
  const reserveWith = (left) =>
    ((1000 * mu - 90) * -Math.expm1(-force * left)) / force + 1000 * Math.exp(-force * left);
  expect(projection).toHaveLength(3);
  for (const { year, premiums, benefits, policyCount, reserve } of projection) {
    const sumOf = (of) => total(rows, ({ duration }) => (10 - duration > year - 1 ? of(10 - duration) : 0));
    const dying = (left) => Math.exp(-mu * (year - 1)) - Math.exp(-mu * Math.min(year, left));
    const staying = (left) => (left > year ? Math.exp(-mu * year) : 0);
    expectClose(premiums, (90 / mu) * sumOf(dying));
    expectClose(benefits, 1000 * sumOf((left) => Math.exp(-mu * (year - 1)) - staying(left)));
    expectClose(policyCount, sumOf(staying));
    expectClose(
      reserve,
      sumOf((left) => staying(left) * reserveWith(left - year)),
    );
  }
});

test('a premium on the valuation date is in year 1, and so is a maturity on that date or a year later', () => {
  const basis = { rates: { firstAge: 40, qx: [0.1, 0.1, 0.1, 1] }, interestRate: 0.05 };
  const policy = { product: { kind: 'PURE_ENDOWMENT', term: 2 }, issueAge: 40, sumAssured: 1000, premium: 400 };
  const rows = [1, 2].map((duration) => ({ ...policy, duration }));
  expect(valued(rows, { basis, method: 'GROSS' }).projection()).toEqual([
    { year: 1, policyCount: 0, premiums: 400, benefits: expect.closeTo(1900, 9), expenses: 0, reserve: 0 },
  ]);
});

test('on a law it stops at age 130 unless told, and its years are checked', () => {
  const { projection } = valued(rowsOf(PRODUCTS['whole life'], DURATIONS), { basis: SULT });
  expect([projection(), projection(3), projection(0)].map(({ length }) => length)).toEqual([85, 3, 0]);
  for (const years of [-1, 1.5, 201]) expect(() => projection(years)).toThrow(/^years must be/);
});
