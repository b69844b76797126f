import fc from 'fast-check';
import { inputChanges, ShapleyAttribution } from '../../src/actuarial/scenarios/attribution';
import { checkAssumptions } from '../../src/actuarial/scenarios/rules';
import { sensitivities } from '../../src/actuarial/scenarios/sensitivities';
import { expectClose, forAll } from '../actuarial/support';
import {
  assumptionsOf,
  CURVE,
  EXPENSES,
  LOADED,
  PRODUCTS,
  rowsOf,
  scaleOf,
  singly,
  SULT,
  total,
  valued,
} from './support';

const BOOKS = {
  old: [...rowsOf(PRODUCTS.endowment, [0, 3.5, 12]), ...rowsOf(PRODUCTS.term, [0.5, 8])],
  new: [...rowsOf(PRODUCTS.endowment, [1, 4.5, 13]), ...rowsOf(PRODUCTS.term, [0, 1.5, 9])],
};
const BASE = assumptionsOf({ portfolio: 'old', basis: LOADED, method: 'GROSS' });
const reserveOf = (scenario) => valued(BOOKS[scenario.portfolio], scenario).totals().reserve;
const onBasis = (change) => (scenario) => ({ ...scenario, basis: { ...scenario.basis, ...change } });

function singlyReserveOf(scenario) {
  const [value, floor] = [singly(scenario), scenario.floorAtZero ? 0 : -Infinity];
  const reserve = (row) => Math.max(floor, value(row).reserve(row.duration, scenario.method));
  return total(BOOKS[scenario.portfolio], (row) => (row.count ?? 1) * reserve(row));
}

function attribution(from, to) {
  const shapley = new ShapleyAttribution(from, to);
  return shapley.amounts(shapley.mixtures.map(reserveOf));
}

describe('attribution', () => {
  const CHANGES = {
    MORTALITY: onBasis({ table: 'am92-ultimate', rating: { rateMultiplier: 1.5 } }),
    INTEREST: onBasis({ interestRate: 0.03 }),
    EXPENSES: onBasis({ expenses: { ...EXPENSES, renewal: { perPolicy: 90 } } }),
    PRICING: (scenario) => ({ ...scenario, pricingBasis: { ...LOADED, interestRate: 0.02 } }),
    LAPSES: onBasis({ lapseRates: [0.1, 0.06] }),
    METHOD: (scenario) => ({ ...scenario, floorAtZero: true }),
    PORTFOLIO: (scenario) => ({ ...scenario, portfolio: 'new' }),
  };
  const DRIVERS = Object.keys(CHANGES);
  const changed = (drivers) => drivers.reduce((scenario, driver) => CHANGES[driver](scenario), BASE);
  const ordersOf = (items) =>
    items.length ? items.flatMap((item, k) => ordersOf(items.toSpliced(k, 1)).map((rest) => [item, ...rest])) : [[]];
  const known = {};
  const reserveAfter = (drivers) => (known[drivers.toSorted()] ??= singlyReserveOf(changed(drivers)));

  function expectAverageOverOrders(drivers) {
    const [amounts, orders] = [attribution(BASE, changed(drivers)), ordersOf(drivers)];
    expect(amounts.map(({ driver }) => driver)).toEqual(drivers);
    for (const { driver, amount } of amounts) {
      const effect = (order) =>
        reserveAfter(order.slice(0, order.indexOf(driver) + 1)) - reserveAfter(order.slice(0, order.indexOf(driver)));
      expectClose(amount, total(orders, effect) / orders.length, scaleOf(BOOKS.old));
    }
    expectClose(
      total(amounts.map(({ amount }) => amount)),
      reserveAfter(drivers) - reserveAfter([]),
      scaleOf(BOOKS.old),
    );
  }

  test("is each driver's effect, averaged over all 5,040 orders of the seven", () => expectAverageOverOrders(DRIVERS));

  test('lists only the drivers that differ', () => {
    expect(attribution(BASE, { ...BASE })).toEqual([]);
    forAll(10, { drivers: fc.subarray(DRIVERS, { minLength: 1, maxLength: 4 }) }, ({ drivers }) =>
      expectAverageOverOrders(drivers),
    );
  });

  test('changes sign with the direction, also from a net reserve at a flat rate to a gross one on a curve', () => {
    const from = { ...BASE, method: 'NET' };
    const improvement = { baseYear: 2020, rate: 0.01 };
    const to = {
      ...onBasis({ interestRate: undefined, yieldCurve: CURVE, improvement })(BASE),
      valuationDate: '2026-12-31',
    };
    const [there, back] = [attribution(from, to), attribution(to, from)];
    expect(there.map(({ driver }) => driver)).toEqual(['MORTALITY', 'INTEREST', 'METHOD', 'PORTFOLIO']);
    there.forEach(({ amount }, k) => expectClose(back[k].amount, -amount, 1));
    expectClose(total(there.map(({ amount }) => amount)), reserveOf(to) - singlyReserveOf(from));
  });
});

describe('the inputs that differ', () => {
  test('come with their old and new values, in the order of the drivers', () => {
    const basis = {
      ...LOADED,
      interestRate: 0.04,
      lapseRates: [0.1, 0.05],
      rating: { ageShift: 2 },
      margins: { contingency: 0.02 },
    };
    expect(
      inputChanges(BASE, { ...BASE, basis, method: 'NET', valuationDate: '2026-12-31' }).map(Object.values),
    ).toEqual([
      ['MORTALITY', 'basis.rating.ageShift', '0', '2'],
      ['INTEREST', 'basis.interestRate', '0.05', '0.04'],
      ['PRICING', 'basis.margins.profit', '0.03', '0'],
      ['LAPSES', 'basis.lapseRates', null, '[0.1,0.05]'],
      ['METHOD', 'method', 'GROSS', 'NET'],
      ['PORTFOLIO', 'valuationDate', null, '2026-12-31'],
    ]);
  });

  test('do not include a default that is spelt out', () => {
    const expenses = { ...EXPENSES, frequency: 'ANNUAL' };
    const spelt = onBasis({ select: true, rating: { rateMultiplier: 1 }, lapseRates: [0], classTables: [], expenses });
    expect(inputChanges(BASE, spelt(BASE))).toEqual([]);
  });
});

describe('sensitivities', () => {
  const sensitivitiesOf = (rows, given) =>
    sensitivities(async (shock) => valued(rows, { ...given, shock }).totals().reserve);

  test('shock the valuation basis and leave the premium as priced', async () => {
    // With one q at every age, ä = 1/(1 − vp) and A = vq·ä.
    const expenses = { firstYear: { perPolicy: 5 }, renewal: { perPolicy: 5 }, perClaim: 40 };
    const basis = { rates: { qx: Array(200).fill(0.1) }, rating: { rateMultiplier: 2 }, interestRate: 0.05, expenses };
    const premium = (1040 * 0.2) / 1.05 + 5;
    const at = (i, q, level) => (((1000 + 40 * level) * q) / (1 + i) + 5 * level - premium) / (1 - (1 - q) / (1 + i));
    const rows = [{ product: PRODUCTS['whole life'], issueAge: 10, sumAssured: 1000, duration: 4 }];
    expect(await sensitivitiesOf(rows, { basis, method: 'GROSS' })).toEqual({
      interestUp: expect.closeTo(at(0.06, 0.2, 1), 8),
      interestDown: expect.closeTo(at(0.04, 0.2, 1), 8),
      mortalityUp: expect.closeTo(at(0.05, 0.22, 1), 8),
      mortalityDown: expect.closeTo(at(0.05, 0.18, 1), 8),
      expensesUp: expect.closeTo(at(0.05, 0.2, 1.1), 8),
      effectiveDuration: null,
      effectiveConvexity: null,
    });
  });

  test.each([
    ['a flat rate', { interestRate: 0.045 }],
    ['a curve', { yieldCurve: CURVE }],
  ])('give the duration and convexity of one payment in 20 years, on %s', async (_, interest) => {
    const rows = [
      { product: { kind: 'PURE_ENDOWMENT', term: 25, premiumTerm: 0 }, issueAge: 40, sumAssured: 1, duration: 5 },
    ];
    const result = await sensitivitiesOf(rows, { basis: { table: 'sult', ...interest }, method: 'GROSS' });
    const [down, up] = [(1.045 / 1.035) ** 20, (1.045 / 1.055) ** 20];
    expectClose(result.effectiveDuration, (down - up) / 0.02);
    expectClose(result.effectiveConvexity, (down + up - 2) / 0.0001);
    expect(result.expensesUp).toBe(0);
  });

  test('scale every kind of expense', async () => {
    const { expensesApv } = valued(BOOKS.old, BASE).totals();
    expectClose((await sensitivitiesOf(BOOKS.old, BASE)).expensesUp, expensesApv / 10);
  });
});

describe('rules', () => {
  const check = (basis, rules) => checkAssumptions(assumptionsOf({ basis }), rules);
  const classTables = [{ riskClass: 'F', table: 'us-2014-female' }];

  test.each([
    ['METHOD', true, SULT, { method: 'NET' }, /NET/],
    ['METHOD', false, SULT, { method: 'GROSS' }, /is NET.*asks for GROSS/],
    ['MAX_INTEREST_RATE', true, SULT, { maxInterestRate: 0.05 }, /0.05/],
    ['MAX_INTEREST_RATE', false, SULT, { maxInterestRate: 0 }, /is 0.05.*allows 0\./],
    ['MAX_INTEREST_RATE', false, { table: 'sult', yieldCurve: CURVE }, { maxInterestRate: 0.04 }, /spot rate is 0.045/],
    ['APPROVED_TABLES', true, SULT, { approvedTables: ['sssm', 'sult'] }, /is approved\.$/],
    [
      'APPROVED_TABLES',
      true,
      { ...SULT, rating: { ageShift: -5 } },
      { approvedTables: ['sult'] },
      /adjusts their rates/,
    ],
    ['APPROVED_TABLES', false, SULT, { approvedTables: [] }, /Not approved: sult/],
    ['APPROVED_TABLES', false, { ...SULT, classTables }, { approvedTables: ['sult'] }, /Not approved: us-2014-female/],
    ['APPROVED_TABLES', false, { rates: { qx: [1] }, interestRate: 0 }, { approvedTables: ['sult'] }, /own rates/],
  ])('%s passes: %s (%#)', (rule, passed, basis, rules, detail) => {
    expect(check(basis, rules)).toEqual([{ rule, passed, detail: expect.stringMatching(detail) }]);
  });

  test('a maximum rate of 5 is a slip for 0.05', () => {
    expect(() => check(SULT, { maxInterestRate: 5 })).toThrow(/maxInterestRate.*0\.05/);
  });

  describe('no negative reserves', () => {
    // Margins start a gross reserve below zero, in proportion to the premium.
    const policy = { product: PRODUCTS.endowment, issueAge: 40, sumAssured: 10_000, duration: 0 };
    const rows = [
      policy,
      { ...policy, duration: 15 },
      { ...policy, sumAssured: 90_000, number: 'Big' },
      { ...policy, duration: 21 },
    ];
    const verdict = (more) => valued(rows, { ...BASE, ...more }).noNegativeReserves();

    test('fails with the count and the lowest, although the total is positive', () => {
      const lowest = singly(BASE)(rows[2]).reserve(0, 'GROSS').toFixed(2);
      const detail = `2 rows have a negative reserve. Policy Big (row 3) has the lowest, ${lowest}.`;
      expect(valued(rows, BASE).totals().reserve).toBeGreaterThan(0);
      expect(verdict({})).toEqual({ rule: 'NO_NEGATIVE_RESERVES', passed: false, detail });
    });

    test('passes under a floor, and says what it hides', () => {
      expect(verdict({ floorAtZero: true })).toMatchObject({
        passed: true,
        detail: expect.stringMatching(/^2 rows.*floorAtZero/),
      });
    });

    test.each(['NET', 'FULL_PRELIMINARY_TERM'])(
      'does not take rounding at issue for a negative %s reserve',
      (method) => {
        const issued = Object.values(PRODUCTS).flatMap((product) =>
          [25, 47, 66].flatMap((age) => rowsOf(product, [0], age)),
        );
        expect(valued(issued, { basis: SULT, method }).noNegativeReserves().passed).toBe(true);
      },
    );
  });
});
