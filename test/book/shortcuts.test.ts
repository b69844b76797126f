import { Basis, builtInTable } from '../../src/actuarial';
import { BookValuer } from '../../src/actuarial/book/book-valuer';
import { LifeValues } from '../../src/actuarial/book/life-values';
import { yearsInForce } from '../../src/actuarial/book/projection';
import { SameStep } from '../../src/actuarial/book/same-step';
import { TailSums } from '../../src/actuarial/book/tail-sums';
import { totals } from '../../src/actuarial/book/totals';
import { YearlyReserves } from '../../src/actuarial/book/yearly-reserves';
import { netPayments, presentValue } from '../../src/actuarial/runs/curve-runs';
import { CURVE, SULT, termed, valued } from '../portfolio/support';
import { COLUMNS } from './reference';
import { expectColumns, expectNear, expectTotals, LOADED, PRODUCTS, rowsOf, sizeOf, WIFE } from './support';

/** Each shortcut must answer, and must give what the plain path gives with every shortcut turned off. */

const { term, endowment, annuity, deferredAnnuity } = PRODUCTS;
const DURATIONS = [-0.4, 0, 1.26, 1.3];
const ROWS = [
  ...rowsOf(
    [
      { ...term, benefitFrequency: 'CONTINUOUS' },
      { ...endowment, term: 8, benefitGrowth: 0.03, surrenderSchedule: [0.1, 0.3] },
      { ...endowment, surrenderShare: 0.9, refundPremiums: true },
      { ...annuity, term: 10 },
      { kind: 'WHOLE_LIFE' },
    ],
    DURATIONS,
    { issueAgeMonths: 4 },
  ),
  ...rowsOf([term, { ...deferredAnnuity, term: 6, survivorShare: 0.5 }], DURATIONS, { secondLife: WIFE }),
].filter(({ product, duration }) => product.term || duration === 1.3);

const { lapseRates, lapseTiming, expenses } = LOADED;
const FLAT = { ...SULT, lapseRates, lapseTiming, expenses };
const withCurve = (yieldCurve) => ({ ...FLAT, interestRate: undefined, yieldCurve });
const scenarioOn = (basis) => ({ basis, pricingBasis: FLAT, method: 'GROSS', includeFutureIssues: true });

const checked = (basis) => new Basis({ ...basis, table: builtInTable(basis.table) });

afterEach(() => jest.restoreAllMocks());

function plainly(work) {
  jest.spyOn(LifeValues.prototype, 'shortcut').mockReturnValue(undefined);
  const sums = jest.spyOn(TailSums.prototype, 'apvs');
  const result = work();
  expect(sums).not.toHaveBeenCalled();
  jest.restoreAllMocks();
  return result;
}

/** Fails unless `method` of `Shortcut` served at least `times` policies, and no policy took the plain path. */
function byShortcut(Shortcut, method, times, work) {
  const [served, plain] = [jest.spyOn(Shortcut.prototype, method), jest.spyOn(LifeValues.prototype, 'model')];
  const result = work();
  expect(served.mock.calls.length).toBeGreaterThanOrEqual(times);
  expect(plain.mock.calls.length).toBe(0);
  jest.restoreAllMocks();
  return result;
}

describe.each([
  ['at a flat rate', FLAT],
  ['on a curve', withCurve(CURVE)],
])('%s', (_name, basis) => {
  const book = valued(ROWS, scenarioOn(basis));

  test('tail sums give the APVs', () => {
    expectTotals(byShortcut(TailSums, 'apvs', ROWS.length, book.totals), plainly(book.totals), ROWS);
  });

  test('policies in the same step give the cash flows', () => {
    const months = () => book.cashFlows('MONTH', 180);
    expectColumns(byShortcut(SameStep, 'add', ROWS.length, months), plainly(months), ROWS);
  });

  test('exits give the variance', () => {
    const actual = byShortcut(LifeValues, 'shortcut', ROWS.length, book.lossStandardDeviation);
    expectNear('The standard deviation', actual, plainly(book.lossStandardDeviation));
  });
});

test('merged points give the reserves and the cash flows of their policies, valued singly', () => {
  const sizes = [1, 2, 3, 4, 5, 6].map((k) => ({
    sumAssured: 7000 * k,
    count: k,
    premium: k % 2 ? 2000 / k : undefined,
  }));
  const rows = rowsOf([term, endowment], [1.3]).flatMap((row) => sizes.map((size) => ({ ...row, ...size })));
  // A single policy's inflation starts at issue, and a book's today.
  const level = { ...FLAT, expenses: { ...expenses, inflation: 0 } };
  const scenario = { basis: level, method: 'GROSS' };
  const basis = checked(level);
  const singles = rows.map((row) => ({ ...row, valuation: basis.value(row) }));
  const added = (of) => singles.reduce((total, row) => total + row.count * of(row), 0);

  const [sums, steps] = [jest.spyOn(LifeValues.prototype, 'apvs'), jest.spyOn(SameStep.prototype, 'add')];
  const book = valued(rows, scenario);
  const flows = book.cashFlows('YEAR', 6);
  const { reserve } = totals(termed(rows, scenario));
  // Two products, each with and without a contractual premium.
  expect(steps.mock.calls.length).toBe(4);
  expect(sums.mock.calls.filter(([, , { timeZero }]) => timeZero === 1.3).length).toBe(4);

  expectNear(
    'The reserve',
    reserve,
    added(({ valuation }) => valuation.reserve(1.3, 'GROSS')),
    sizeOf(rows) / 100,
  );
  const each = new Map(singles.map((row) => [row, row.valuation.cashFlows({ duration: 1.3, periods: 6 })]));
  const columns = COLUMNS.map((name) => [name, flows.ends.map((_, k) => added((row) => each.get(row)[name][k]))]);
  expectColumns(flows, Object.fromEntries(columns), rows);
});

test('one set of net payments gives the reserve on each of a set of curves', () => {
  const bases = [CURVE.spotRates, [-0.005, 0, 0.002, 0.01], [0.12, 0.08, 0.07, 0.06]].map((spotRates) =>
    withCurve({ terms: CURVE.terms, spotRates }),
  );
  const curves = bases.map((basis) => checked(basis).discount);
  const payments = byShortcut(SameStep, 'add', ROWS.length, () =>
    netPayments(termed(ROWS, scenarioOn(bases[0])), curves),
  );
  expect(payments).toBeDefined();
  bases.forEach((basis, k) => {
    const { reserve } = plainly(() => totals(termed(ROWS, scenarioOn(basis))));
    expectNear(`The reserve on curve ${k}`, presentValue([payments], curves[k]), reserve, sizeOf(ROWS) / 100);
  });
});

test.each([false, true])('one backward pass gives each later reserve, with payments due settled %s', (settled) => {
  const rows = ROWS.filter(({ product, duration }) => duration >= 0 && product.benefitFrequency !== 'CONTINUOUS');
  const yearly = new YearlyReserves();
  const valuer = new BookValuer(termed(rows, scenarioOn(withCurve(CURVE))), { ahead: 'listed' });
  valuer.each((policy) => {
    const years = Math.min(30, yearsInForce(policy));
    yearly.fill(policy, years, settled);
    const expected = plainly(() => [0, 1, years].map((year) => policy.reserve(year, policy.size, settled)));
    [0, 1, years].forEach((year, k) =>
      expect(Math.abs(yearly.reserves[year] - expected[k])).toBeLessThan(1e-10 * policy.size[0]),
    );
  });
});
