import fc from 'fast-check';
import { expectClose, forAll, whole } from '../actuarial/support';
import {
  CURVE,
  DURATIONS,
  expectReserves,
  LOADED,
  portfolioOf,
  PRODUCTS,
  rowsOf,
  scaleOf,
  singly,
  SULT,
  total,
  valued,
} from './support';

const POLICY = { product: { kind: 'ENDOWMENT', term: 20, premiumFrequency: 'MONTHLY' }, issueAge: 40, sumAssured: 1e5 };
const GROSS = { basis: { ...LOADED, interestRate: 0.055 }, pricingBasis: LOADED, method: 'GROSS' };
const dateOf = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);

describe('durations from dates', () => {
  test.each([
    ['2026-12-31', '2026-12-31', 0],
    ['2016-12-31', '2026-12-31', 10],
    ['2016-07-01', '2026-12-31', 10 + 183 / 365],
    ['2016-07-01', '2023-12-31', 7 + 183 / 366],
    ['2017-01-01', '2026-12-31', 9 + 364 / 365],
    ['2020-02-29', '2021-02-27', 364 / 365],
    ['2020-02-29', '2021-02-28', 1],
    ['2020-02-29', '2021-03-01', 1 + 1 / 365],
    ['2020-02-29', '2024-02-28', 3 + 365 / 366],
    ['2020-02-29', '2024-02-29', 4],
    ['2019-02-28', '2020-02-29', 1 + 1 / 366],
    ['2019-03-01', '2020-02-29', 365 / 366],
    ['2096-02-29', '2100-02-28', 4],
    ['2004-02-29', '2024-02-29', 20],
  ])('from %s to %s', (issueDate, valuationDate, duration) => {
    const [rows, given] = [[{ ...POLICY, issueDate }], { ...GROSS, valuationDate }];
    expectClose(valued(rows, given).policyValues().duration[0], duration);
    expectReserves(rows, given, (row) => singly(given)(row).reserve(duration, 'GROSS'));
  });

  test('agree with a count of anniversaries and days', () => {
    const counted = (issueDate, valuationDate) => {
      const onAnniversary = (year) => {
        const day = Date.parse(`${year}${issueDate.slice(4)}`) / 86_400_000;
        return dateOf(day).endsWith(issueDate.slice(4)) ? day : day - 1;
      };
      const [first, today] = [Number(issueDate.slice(0, 4)), Date.parse(valuationDate) / 86_400_000];
      let year = first;
      while (onAnniversary(year + 1) <= today) year++;
      return year - first + (today - onAnniversary(year)) / (onAnniversary(year + 1) - onAnniversary(year));
    };
    const rows = Array.from({ length: 1500 }, (_, k) => ({ ...POLICY, issueDate: dateOf(16_400 + k) }));
    const portfolio = portfolioOf(rows);
    forAll(8, { day: whole(18_000, 22_000) }, ({ day }) => {
      const { duration } = valued(portfolio, { basis: SULT, valuationDate: dateOf(day) }).policyValues();
      const errors = rows.map(({ issueDate }, k) => Math.abs(duration[k] - counted(issueDate, dateOf(day))));
      expect(Math.max(...errors)).toBeLessThan(1e-13);
    });
  });

  test('a duration goes before an issue date', () => {
    const rows = [
      { ...POLICY, duration: 3, issueDate: '2030-01-01' },
      { ...POLICY, issueDate: '2020-06-30' },
    ];
    expect([...valued(rows, { basis: SULT, valuationDate: '2026-06-30' }).policyValues().duration]).toEqual([3, 6]);
  });

  test('an issue date alone needs a valuation date', () => {
    const rows = [
      { ...POLICY, duration: 3 },
      { ...POLICY, number: 'B-2', issueDate: '2020-06-30' },
    ];
    expect(() => valued(rows, { basis: SULT }).totals()).toThrow(/Policy B-2 \(row 2\).*valuationDate/);
  });
});

describe('policies that are not in force', () => {
  const given = { basis: SULT, valuationDate: '2026-12-31' };
  const future = { ...POLICY, issueDate: '2027-01-01' };
  const ended = [
    { ...POLICY, issueDate: '2006-12-30' },
    { ...POLICY, issueAge: 5, duration: 20.001 },
  ];

  test('are left out and counted, while one that matures today is in force', () => {
    const valuation = valued([future, ...ended, { ...POLICY, issueDate: '2006-12-31' }], given);
    expect(valuation.totals()).toEqual({
      ...{ policyCount: 1, sumAssured: 1e5, reserve: 1e5, benefitsApv: 1e5, expensesApv: 0, premiumsApv: 0 },
      annuityAmount: 0,
      warnings: [
        expect.stringMatching(/^1 policy is not in force.*after the valuation date, 2026-12-31/),
        expect.stringMatching(/^2 policies are not in force.*cover has ended/),
      ],
    });
    expect([...valuation.policyValues().reserve]).toEqual([NaN, NaN, NaN, 1e5]);
    expect(valuation.groups('DURATION')).toMatchObject([{ key: '20', policyCount: 1, sumAssured: 1e5, reserve: 1e5 }]);
  });

  test('may be the whole book', () => {
    const valuation = valued([future, ...ended], given);
    expect(valuation.totals()).toMatchObject({ policyCount: 0, sumAssured: 0, reserve: 0 });
    expect(valuation.groups('PRODUCT')).toEqual([]);
    expect(valuation.projection()).toEqual([]);
    expect(valuation.lossStandardDeviation()).toBe(0);
  });
});

describe('a policy that cannot be valued is named', () => {
  const basis = { table: 'am92-ultimate', interestRate: 0.04 };
  const sound = { product: PRODUCTS['whole life'], issueAge: 90, sumAssured: 1000, duration: 5, riskClass: 'M' };
  const onClasses = { classTables: [{ riskClass: 'M', table: 'sult' }], interestRate: 0.04 };
  const onCurve = { table: 'am92-ultimate', yieldCurve: CURVE };

  test.each([
    ['older than its table', { duration: 31 }, { basis }, /aged 121/],
    ['older than its table, on a curve', { duration: 31.5 }, { basis: onCurve, method: 'GROSS' }, /aged 121.5/],
    ['younger than its table', { issueAge: 10 }, { basis }, /17 to 120/],
    ['younger than the pricing table', { issueAge: 18 }, { basis, pricingBasis: SULT, method: 'GROSS' }, /from 20/],
    ['of a class without a table', { riskClass: 'X' }, { basis: onClasses }, /risk class "X"/],
  ])('%s', (_, fault, given, cause) => {
    const valuation = valued([sound, { ...sound, ...fault, number: 'P-2' }, sound], given);
    const { totals, policyValues, lossStandardDeviation, noNegativeReserves, groups, projection } = valuation;
    for (const task of [
      totals,
      policyValues,
      lossStandardDeviation,
      noNegativeReserves,
      projection,
      () => groups('PRODUCT'),
    ]) {
      expect(task).toThrow(/^Policy P-2 \(row 2\) cannot be valued/);
      expect(task).toThrow(cause);
    }
  });

  test('by its row, if it has no number', () => {
    expect(valued([sound, { ...sound, duration: 40 }], { basis }).totals).toThrow(/^The policy in row 2 /);
  });
});

test('a class without a table of its own is named in a warning', () => {
  const basis = { ...SULT, classTables: [{ riskClass: 'smoker', table: 'illustrative' }] };
  const warningsOf = (...classes) =>
    valued(
      classes.map((riskClass) => ({ ...POLICY, duration: 1, riskClass })),
      { basis },
    ).totals().warnings;
  expect(warningsOf('Smoker')).toEqual([]);
  expect(warningsOf('Smoker', 'smokr')).toEqual([expect.stringMatching(/no class table for "smokr"/)]);
  expect(warningsOf('Smoker', undefined)).toEqual([expect.stringMatching(/without a risk class/)]);
});

const BOOK = ['term', 'one-year term', 'endowment', 'limited-payment whole life', 'deferred annuity']
  .flatMap((key) => [9, 45, 62].flatMap((age) => rowsOf(PRODUCTS[key], DURATIONS, age)))
  .map((row, k) => ({
    ...row,
    name: row.product.kind === 'ENDOWMENT' ? 'Savings' : undefined,
    riskClass: ['F', 'M', undefined, 'M'][k % 4],
  }));
const US = { ...LOADED, table: 'us-2014-male', classTables: [{ riskClass: 'F', table: 'us-2014-female' }] };
const ON_US = { basis: { ...US, interestRate: 0.06 }, pricingBasis: US, method: 'GROSS' };

describe.each([false, true])('groups, with floorAtZero %s', (floorAtZero) => {
  test.each([
    ['PRODUCT', (row) => row.name ?? row.product.kind, ['ANNUITY', 'Savings', 'TERM', 'WHOLE_LIFE']],
    ['RISK_CLASS', (row) => row.riskClass ?? '', ['', 'F', 'M']],
    ['ISSUE_AGE', (row) => row.issueAge, [9, 45, 62]],
    ['DURATION', (row) => Math.floor(row.duration), [0, 1, 2, 7, 9, 10, 19, 20, 41]],
  ])('by %s hold their own policies, and add up', (by, keyOf, keys) => {
    const [valuation, value] = [valued(BOOK, { ...ON_US, floorAtZero }), singly(ON_US)];
    const reserveOf = (row) => Math.max(floorAtZero ? 0 : -Infinity, value(row).reserve(row.duration, 'GROSS'));
    const groups = valuation.groups(by);
    expect(groups.map(({ key }) => key)).toEqual(keys.map(String));
    groups.forEach((group, k) => {
      const rows = BOOK.filter((row) => keyOf(row) === keys[k]);
      const sumOf = (of) => total(rows, (row) => (row.count ?? 1) * of(row));
      expect(group).toMatchObject({ policyCount: sumOf(() => 1), sumAssured: sumOf((row) => row.sumAssured) });
      expectClose(group.reserve, sumOf(reserveOf), scaleOf(rows));
    });
    expectClose(total(groups.map(({ reserve }) => reserve)), valuation.totals().reserve);
  });
});

test.each([
  ['a flat rate', ON_US],
  ['a floor', { ...ON_US, floorAtZero: true }],
  ['a curve', { ...ON_US, basis: { ...US, interestRate: undefined, yieldCurve: CURVE, lapseRates: [0.05] } }],
])('no total depends on the order of the rows, with %s', (_, given) => {
  const figuresOf = (rows) => {
    const valuation = valued(rows, given);
    const { warnings, ...totals } = valuation.totals();
    expect(warnings).toEqual([expect.stringMatching(/no class table/), expect.stringMatching(/^141 .* was priced/)]);
    return [totals, ...valuation.projection(2)].flatMap(Object.values).concat(valuation.lossStandardDeviation());
  };
  const inOrder = figuresOf(BOOK);
  forAll(2, { rows: fc.shuffledSubarray(BOOK, { minLength: BOOK.length }) }, ({ rows }) => {
    figuresOf(rows).forEach((figure, k) => expect(Math.abs(figure / inOrder[k] - 1)).toBeLessThan(1e-12));
  });
});

test.each([false, true])('small policies are not lost beside a large one, with floorAtZero %s', (floorAtZero) => {
  const maturing = (sumAssured) => ({ ...POLICY, duration: 20, sumAssured });
  const rows = [maturing(1e15), ...Array(100_000).fill(maturing(0.05))];
  const { reserve } = valued(rows, { basis: SULT, floorAtZero }).totals();
  expect(Math.abs(reserve / (1e15 + 5000) - 1)).toBeLessThan(1e-12);
});

describe('a portfolio of three chunks', () => {
  const CHUNK = 65_536;
  const given = { ...GROSS, valuationDate: '2026-12-31' };
  /** Each chunk has optional columns that the others lack. */
  const kinds = [
    (k) => ({ issueAge: 30 + k, duration: 1.5 * k }),
    (k) => ({ issueAge: 30 + k, issueDate: `${2026 - k}-12-31`, premium: k % 2 ? 3000 : undefined }),
    (k) => ({ issueAge: 31, duration: k, count: k + 1, riskClass: 'late' }),
  ].map((kind) => Array.from({ length: 7 }, (_, k) => ({ ...POLICY, sumAssured: 1e5 + k, ...kind(k) })));
  const byRow = (values) => Array.from({ length: 2 * CHUNK + 10 }, (_, k) => values[Math.floor(k / CHUNK)][k % 7]);
  const rows = byRow(kinds).map((row, k) => ({ ...row, number: `Nº${k}` }));

  test('has the reserve of each row in its place, and their total', () => {
    const reserveOf = (row, k) => (row.count ?? 1) * singly(given)(row).reserve(row.duration ?? k, 'GROSS');
    const expected = byRow(kinds.map((each) => each.map(reserveOf)));
    const valuation = valued(rows, given);
    const { reserve } = valuation.policyValues();
    expect(reserve).toHaveLength(rows.length);
    expect(expected.findIndex((value, k) => !(Math.abs(reserve[k] - value) <= 1e-10 * Math.abs(value)))).toBe(-1);
    expectClose(valuation.totals().reserve, total(expected));
    expect(valuation.totals().policyCount).toBe(total(rows, ({ count = 1 }) => count));
  });

  test('names a policy past the first chunk', () => {
    const faulty = rows.slice(0, CHUNK + 2).with(CHUNK, { ...rows[CHUNK], issueAge: 3 });
    expect(valued(faulty, given).totals).toThrow(/^Policy Nº65536 \(row 65537\)/);
  });
});
