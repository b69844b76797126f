import { BookValuer } from '../../src/actuarial/book/book-valuer';
import { totals } from '../../src/actuarial/book/totals';
import { uniformDraws } from '../../src/actuarial/numerics/random';
import { SULT, termed } from '../portfolio/support';

const draw = uniformDraws(7);
const PRODUCTS = [
  { kind: 'WHOLE_LIFE', premiumTerm: 3 },
  { kind: 'ENDOWMENT', term: 6, surrenderShare: 0.9, refundPremiums: true },
  { kind: 'ANNUITY', deferral: 2, guarantee: 3, survivorShare: 0.5 },
];
const ROWS = Array.from({ length: 20_000 }, (_, k) => ({
  product: PRODUCTS[k % 3],
  issueAge: [40, 85, 104][Math.floor(3 * draw())],
  secondLife: k % 5 ? undefined : { issueAge: 60 },
  duration: k % 50 ? 5.5 * draw() - 0.5 : Math.floor(6 * draw()),
  sumAssured: 1000 + Math.floor(9000 * draw()),
  premium: k % 2 ? 500 * draw() : undefined,
  count: 1 + (k % 4),
}));
const expenses = {
  firstYear: { perPolicy: 90 },
  renewal: { perPolicy: 30, ofPremium: 0.04 },
  perClaim: 50,
  inflation: 0.03,
};
const onCurve = (terms) => ({ table: 'sult', yieldCurve: { terms, spotRates: [0.01, 0.05, 0.03] } });

// The last entry says whether the nodes may answer.
test.each([
  ['net, on a law', { basis: SULT }, true],
  [
    'gross, under UDD',
    { basis: { ...SULT, fractionalAges: 'UDD', expenses, lapseRates: [0.1, 0.05] }, method: 'GROSS' },
    true,
  ],
  [
    'on a curve, improved',
    { basis: { ...onCurve([1, 3, 10]), improvement: { baseYear: 2020, year: 2026, rate: 0.02 } }, method: 'GROSS' },
    true,
  ],
  ['on a curve that bends within a year', { basis: onCurve([0.4, 3, 10]), method: 'GROSS' }, false],
  ['with monthly lapses', { basis: { ...SULT, lapseRates: [0.1], lapseTiming: 'MONTHLY' }, method: 'GROSS' }, false],
])('the totals at nodes are those of the policies: %s', (_, given, answers) => {
  const book = termed(ROWS, { pricingBasis: SULT, includeFutureIssues: true, ...given });
  const expected = totals({ ...book, book: { ...book.book, atNodes: undefined } });
  const valued = jest.spyOn(BookValuer.prototype, 'apvs');
  const actual = totals(book);
  expect(valued.mock.calls.length < 0.6 * ROWS.length).toBe(answers);
  valued.mockRestore();
  expect([actual.policyCount, actual.sumAssured, actual.annuityAmount]).toEqual([
    expected.policyCount,
    expected.sumAssured,
    expected.annuityAmount,
  ]);
  for (const name of ['benefitsApv', 'premiumsApv', 'expensesApv']) {
    expect(Math.abs(actual[name] - expected[name])).toBeLessThanOrEqual(1e-11 * expected[name]);
  }
});

test('points that have been merged are spread over nodes too', () => {
  const more = ROWS.map((row) => ({ ...row, duration: row.duration + 0.01 }));
  const book = termed([...ROWS, ...more, ...ROWS, ...more], { basis: SULT, includeFutureIssues: true });
  const expected = totals({ ...book, book: { ...book.book, merged: undefined, atNodes: undefined } });
  const valued = jest.spyOn(BookValuer.prototype, 'apvs');
  const actual = totals(book);
  expect(valued.mock.calls.length).toBeLessThan(0.6 * (book.book.merged?.row.length ?? 0));
  valued.mockRestore();
  for (const name of ['policyCount', 'sumAssured', 'benefitsApv', 'premiumsApv']) {
    expect(Math.abs(actual[name] - expected[name])).toBeLessThanOrEqual(1e-11 * expected[name]);
  }
});
