import fc from 'fast-check';
import { decimal, expectClose, flatBases, forAll, loadings, whole } from '../actuarial/support';
import {
  books,
  DURATIONS,
  EXPENSES,
  expectReserves,
  expectSinglePolicyReserves,
  FREQUENCIES,
  LOADED,
  METHODS,
  onShortTable,
  PRODUCTS,
  rowsOf,
  scaleOf,
  singly,
  SULT,
  total,
  valued,
} from './support';

const STRESSED = {
  table: 'am92-ultimate',
  interestRate: 0.035,
  rating: { rateMultiplier: 1.2 },
  expenses: { ...EXPENSES, perClaim: 250, frequency: 'QUARTERLY' },
  lapseRates: [0.12, 0.08, 0.03],
};
const MIXED = ['term', 'endowment', 'limited-payment whole life', 'deferred annuity'].flatMap((name) =>
  rowsOf(PRODUCTS[name], [0, 0.4, 1, 1.75, 2, 12.3]),
);
const shortBases = fc.tuple(flatBases, loadings).map(([basis, more]) => onShortTable({ ...basis, ...more }));

describe('a reserve in a portfolio is that of the single policy', () => {
  describe.each(METHODS)('%s', (method) => {
    test.each(Object.keys(PRODUCTS))('%s', (name) => {
      const rows = rowsOf(PRODUCTS[name], DURATIONS);
      expectSinglePolicyReserves(rows, { basis: LOADED, method });
      expectSinglePolicyReserves(rows, { basis: STRESSED, pricingBasis: { ...LOADED, lapseRates: [0.05] }, method });
    });

    test('with a floor on each policy', () => {
      expectSinglePolicyReserves(MIXED, {
        basis: { ...LOADED, interestRate: 0.06 },
        pricingBasis: LOADED,
        method,
        floorAtZero: true,
      });
    });
  });

  test.each(FREQUENCIES)('%s premiums, with benefits at every frequency', (premiumFrequency) => {
    const rows = FREQUENCIES.flatMap((benefitFrequency) =>
      [
        { kind: 'ENDOWMENT', term: 4, refundPremiums: true },
        { kind: 'ANNUITY', deferral: 2, term: 3, guarantee: 1, annuityTiming: 'IMMEDIATE' },
      ].flatMap((product) =>
        rowsOf({ ...product, premiumFrequency, benefitFrequency }, [0, 3 / 52, 0.5, 1.37, 2, 2.6, 4]),
      ),
    );
    for (const method of METHODS) expectSinglePolicyReserves(rows, { basis: STRESSED, pricingBasis: LOADED, method });
  });

  test.each([
    ['a select law', { table: 'sssm' }],
    ['a select law, without selection', { table: 'sssm', select: false }],
    ['a select law, rated', { table: 'sssm', rating: { ageShift: 3, forceMultiplier: 1.5, extraForce: 0.002 } }],
    ['a law between whole ages by Balducci', { table: 'illustrative', fractionalAges: 'BALDUCCI' }],
    ['rates with a constant force', { table: 'us-2014-male', fractionalAges: 'CONSTANT_FORCE' }],
    ['a law without a last age', { law: { constantForce: { mu: 0.03 } } }],
    ['a law that ends between birthdays', { law: { deMoivre: { omega: 60.5 } } }],
    ['no interest', { table: 'sult', interestRate: 0 }],
    ['negative interest', { table: 'sult', interestRate: -0.01 }],
    [
      'select rates',
      { rates: { firstAge: 45, qx: Array(20).fill(0.04), select: { firstAge: 45, qx: [[0.01, 0.02, 0.06]] } } },
    ],
  ])('on %s', (_, mortality) => {
    const rows = [...MIXED, ...MIXED.map((row) => ({ ...row, issueAge: 46 }))];
    expectSinglePolicyReserves(rows, {
      basis: { interestRate: 0.04, expenses: EXPENSES, ...mortality },
      method: 'GROSS',
    });
  });

  test('in the last years of a table, with cover that outlasts it', () => {
    const rows = ['whole life', 'endowment', 'guaranteed annuity'].flatMap((name) =>
      rowsOf(PRODUCTS[name], [0, 1.5, 2, 2.25, 2.99], 108),
    );
    const basis = { table: 'us-2014-female', interestRate: 0.03, expenses: EXPENSES };
    for (const method of METHODS) expectSinglePolicyReserves(rows, { basis, method });
  });

  test("on its class's table, whatever the case and spaces, or else on the basis's own", () => {
    const classTables = [
      { riskClass: 'Male smoker', table: 'us-2014-male' },
      { riskClass: 'F', table: 'us-2014-female' },
    ];
    const tableOf = { 'Male smoker': 'us-2014-male', MALESMOKER: 'us-2014-male', f: 'us-2014-female', other: 'sult' };
    const rows = [...Object.keys(tableOf), undefined].flatMap((riskClass) =>
      MIXED.map((row) => ({ ...row, riskClass })),
    );
    expectReserves(rows, { basis: { ...LOADED, classTables }, method: 'GROSS' }, (row) =>
      singly({ basis: { ...LOADED, table: tableOf[row.riskClass] ?? 'sult' } })(row).reserve(row.duration, 'GROSS'),
    );
  });

  test('a contractual premium of 0 is not a missing premium', () => {
    const row = { product: PRODUCTS['whole life'], issueAge: 40, sumAssured: 100_000, duration: 0 };
    const { reserve } = valued([{ ...row, premium: 0 }, row], { basis: SULT, method: 'GROSS' }).policyValues();
    // A at 40 in Dickson, Hardy and Waters, Appendix D.
    expect([...reserve].map(Math.round)).toEqual([12_106, 0]);
  });

  test('for any book and bases', () => {
    const given = { rows: books(), basis: shortBases, pricingBasis: shortBases, method: fc.constantFrom(...METHODS) };
    forAll(120, { ...given, floorAtZero: fc.boolean() }, ({ rows, ...assumptions }) =>
      expectSinglePolicyReserves(rows, assumptions),
    );
  });
});

describe('a net premium that is locked in on the pricing basis', () => {
  const basis = { table: 'am92-ultimate', interestRate: 0.03 };
  const given = { basis, pricingBasis: SULT, netPremiumBasis: 'PRICING' };

  test.each(Object.keys(PRODUCTS))('is valued as a contractual premium without expenses: %s', (name) => {
    const [priced, value] = [singly({ basis: SULT }), singly(given)];
    expectReserves(rowsOf(PRODUCTS[name], DURATIONS), given, (row) =>
      value({ ...row, premium: priced(row).netPremium }).reserve(row.duration, 'GROSS'),
    );
  });

  test('keeps both premiums of a preliminary term', () => {
    const [priced, value] = [singly({ basis: SULT }), singly(given)];
    const rows = rowsOf({ kind: 'ENDOWMENT', term: 20, premiumFrequency: 'MONTHLY' }, DURATIONS);
    expectReserves(rows, { ...given, method: 'FULL_PRELIMINARY_TERM' }, (row) => {
      const { firstYear, renewal } = priced(row).preliminaryTermPremiums;
      const product = { ...row.product, premiumSchedule: [firstYear, renewal] };
      return value({ ...row, product, premium: 1 }).reserve(row.duration, 'GROSS');
    });
  });
});

test('the APVs of benefits, expenses and premiums are those of the published table', () => {
  const basis = { ...SULT, expenses: { renewal: { perPolicy: 50, ofPremium: 0.1 }, perClaim: 200 } };
  const row = { product: PRODUCTS['whole life'], issueAge: 40, sumAssured: 1000, premium: 20, duration: 25, count: 2 };
  const totals = valued([row], { basis, method: 'GROSS' }).totals();
  const [insurance, annuity] = [0.35477, 13.5498];
  expect(totals.benefitsApv / 2000).toBeCloseTo(insurance, 5);
  expect(totals.premiumsApv / 40).toBeCloseTo(annuity, 4);
  expect((totals.expensesApv - 400 * insurance) / 104).toBeCloseTo(annuity, 4);
});

describe("the loss's variance is the sum of the single policies'", () => {
  function expectVariance(rows, given) {
    const value = singly(given);
    const variance = total(rows, (row) => (row.count ?? 1) * value(row).loss(row.duration, given.method).variance);
    expectClose(valued(rows, given).lossStandardDeviation() ** 2, variance, scaleOf(rows) ** 2);
  }

  test.each(Object.keys(PRODUCTS))('%s', (name) => {
    const rows = rowsOf(PRODUCTS[name], DURATIONS);
    expectVariance(rows, { basis: LOADED, method: 'NET' });
    expectVariance(rows, { basis: STRESSED, pricingBasis: LOADED, method: 'GROSS', floorAtZero: true });
  });

  test('for any book and bases', () => {
    const given = {
      rows: books(),
      basis: shortBases,
      pricingBasis: shortBases,
      method: fc.constantFrom('NET', 'GROSS'),
    };
    forAll(50, given, ({ rows, ...assumptions }) => expectVariance(rows, assumptions));
  });

  test('for whole life under a constant force, S²·μ/(μ + 2δ) a policy', () => {
    const product = { kind: 'WHOLE_LIFE', premiumFrequency: 'CONTINUOUS', benefitFrequency: 'CONTINUOUS' };
    const given = { mu: decimal(0.02, 0.1), delta: decimal(0.02, 0.1), count: whole(1, 900), duration: decimal(0, 30) };
    forAll(5, given, ({ mu, delta, ...row }) => {
      const basis = { law: { constantForce: { mu } }, interestRate: Math.expm1(delta) };
      const deviation = valued([{ product, issueAge: 30, sumAssured: 1000, ...row }], {
        basis,
      }).lossStandardDeviation();
      expectClose(deviation, 1000 * Math.sqrt((row.count * mu) / (mu + 2 * delta)));
    });
  });

  test('the EXPENSE method with lapses has no one loss, and is refused', () => {
    const valuation = valued(MIXED, { basis: STRESSED, method: 'EXPENSE' });
    expect(valuation.lossStandardDeviation).toThrow(/lossStandardDeviation has no meaning .* lapseRates/);
    expect(() => valuation.projection()).toThrow(/projection has no meaning .* lapseRates/);
  });
});
