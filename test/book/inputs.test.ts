import { referenceBook } from './reference';
import {
  BY_SEX,
  CURVE,
  engine,
  expectAsReference,
  expectNear,
  EXPENSES,
  LOADED,
  onCurve,
  PLAIN,
  PRODUCTS,
  rowsOf,
  SELECT,
  WIFE,
  WOMEN,
} from './support';

const { term, endowment, wholeLife, pureEndowment, annuity, deferredAnnuity } = PRODUCTS;
const ALL = Object.values(PRODUCTS);
const INSURANCES = [term, endowment, wholeLife, pureEndowment];
/** Issue, a time between payment dates, and the anniversary on which an annuity vests. */
const DURATIONS = [0, 1.37, 3];

const each = (products, more) => products.map((product) => ({ ...product, ...more }));
const book = (products = ALL, more = {}, durations = DURATIONS) => rowsOf(products, durations, more);
const gross = (basis, more = {}) => ({ method: 'GROSS', basis: { ...PLAIN, ...basis }, ...more });
const PENSIONS = each(
  [
    annuity,
    deferredAnnuity,
    { ...deferredAnnuity, annuityTiming: 'DUE', term: 5, refundPremiums: true },
    { kind: 'ANNUITY' },
  ],
  { survivorShare: 0.6, benefitGrowth: 0.02 },
);

const SEGMENTED = {
  ...LOADED,
  segments: [
    {
      where: [{ factor: 'Channel', levels: [' BROKER'] }],
      basis: { expenses: { commission: [0.5, 0.1], renewal: { perPolicy: 55 } } },
    },
    {
      where: [{ factor: 'product', levels: ['ANNUITY'] }],
      basis: { table: WOMEN, interestRate: 0.025, lapseRates: null },
    },
    {
      where: [
        { factor: 'channel', levels: ['broker', 'bank'] },
        { factor: 'issueYear', levels: ['2021'] },
      ],
      basis: {
        yieldCurve: CURVE,
        rating: { rateMultiplier: 1.2 },
        lapseTiming: 'ANNIVERSARY',
        expenses: { commission: null },
      },
    },
  ],
};
const SOLD = book().map((row, k) => ({
  ...row,
  issueDate: `${2020 + (k % 2)}-03-01`,
  factors: [{ name: 'channel', level: ['Broker', 'bank', 'direct', 'broker', 'bank'][k % 5] }],
}));
const STRESS = { interestShift: -0.01, mortalityLevel: 1.15, lapseLevel: 1.5, expenseLevel: 1.1, inflationShift: 0.01 };

const CASES = {
  'monthly lapses': [book(), gross({ lapseRates: [0.2, 0.1, 0.04], lapseTiming: 'MONTHLY' })],
  'monthly lapses that pay a share of the reserve': [
    book(each([endowment, pureEndowment, deferredAnnuity], { surrenderShare: 0.9 }), {}, [0.37, 1.25]),
    gross({ lapseRates: [0.2, 0.1], lapseTiming: 'MONTHLY' }),
  ],
  acquisition: [book(), gross({ expenses: { acquisition: 400 } })],
  commission: [book(), gross({ expenses: { commission: [0.4, 0, 0.05] }, margins: { profit: 0.05 } })],
  inflation: [book(), gross({ expenses: { ...EXPENSES, frequency: 'MONTHLY', inflation: 0.06 } })],
  'future issues': [
    book(ALL, {}, [-1, -0.3, -1 / 12, 0.5]),
    gross(LOADED, { includeFutureIssues: true, paymentsDueSettled: true }),
  ],
  'future issues that are left out': [book([term], {}, [-0.3, 0.5]), gross(LOADED)],
  benefitGrowth: [
    book(each([...ALL, { ...term, deferral: 1 }], { benefitGrowth: 0.05, benefitSchedule: [1, 0.7, 1.2] })),
    gross({}),
  ],
  'surrenderSchedule, between anniversaries': [
    book(each(ALL, { surrenderSchedule: [0.1, 0.25, 0.5], surrenderShare: 0.5, benefitGrowth: 0.03 })),
    gross({ lapseRates: [0.2, 0.1], lapseTiming: 'MONTHLY' }),
  ],
  'surrenderSchedule, on anniversaries': [
    book(each(ALL, { surrenderSchedule: [0.1, 0.25] })),
    gross({ lapseRates: [0.2, 0.1] }),
  ],
  'mortalityMultiple, up to the cap': [
    book(ALL, { mortalityMultiple: 2.5 }),
    gross({ rating: { rateMultiplier: 1.3 } }),
  ],
  'mortalityMultiple, with the other multiples before the cap': [
    book(ALL, { mortalityMultiple: 0.4 }),
    gross({ rating: { rateMultiplier: 2 } }),
  ],
  issueAgeMonths: [book(ALL, { issueAgeMonths: 7 }), gross({ fractionalAges: 'CONSTANT_FORCE' })],
  'issueAgeMonths, with improvement': [
    book(ALL, { issueAgeMonths: 10 }),
    gross({ improvement: { rate: 0.03, baseYear: 2010, year: 2026 } }),
  ],
  'issueAgeMonths, which a select life drops': [book(ALL, { issueAgeMonths: 7 }), gross({ table: SELECT })],
  'an insurance on two lives': [book(INSURANCES, { secondLife: WIFE, mortalityMultiple: 1.5 }), gross(LOADED)],
  'an annuity on two lives': [
    book(PENSIONS, { secondLife: WIFE, mortalityMultiple: 1.5, issueAgeMonths: 2 }),
    gross(LOADED),
  ],
  'net premiums on two lives': [book([term, ...PENSIONS], { secondLife: WIFE }), { basis: BY_SEX }],
  paymentsDueSettled: [book(ALL, {}, [0, 0.37, 1.25, 3]), gross(LOADED, { paymentsDueSettled: true })],
  capNetPremium: [
    [0, 300, 9000, undefined].flatMap((premium) => book([term, endowment, deferredAnnuity], { premium }, [0, 1.3])),
    { basis: PLAIN, capNetPremium: true },
  ],
  segments: [SOLD, gross(SEGMENTED)],
  'a stress on every segment': [SOLD, gross({ ...SEGMENTED, stress: STRESS })],
  'a stress that lapses every policy': [
    book(),
    gross({ ...LOADED, lapseRates: [0.1, 0.6, 0.1], stress: { lapseLevel: 2 } }),
  ],
  'a stress on net premiums': [book(), { basis: { ...PLAIN, stress: STRESS } }],
};

describe.each(Object.entries(CASES))('%s', (_name, [policies, scenario]) => {
  test('at a flat rate, the reserve and each month are as by brute force', () => expectAsReference(policies, scenario));

  test('and so on a curve', () => {
    expectAsReference(policies, { ...scenario, basis: onCurve(scenario.basis), netPremiumBasis: 'PRICING' });
  });
});

const TIMES = [0, 1.37];
const SHORT_PENSIONS = each(PENSIONS.slice(0, 3), { term: 4 });
test.each([
  [
    'monthly lapses, surrenders and inflation',
    book(each([term, endowment, annuity], { surrenderSchedule: [0.1, 0.3] }), {}, TIMES),
    {},
  ],
  [
    'growth, a rating and an exact age',
    book(each([term, deferredAnnuity], { benefitGrowth: 0.04 }), { mortalityMultiple: 2, issueAgeMonths: 4 }, TIMES),
    {},
  ],
  [
    'continuous premiums, claims and annuities',
    book(
      each([term, annuity], {
        term: 3,
        guarantee: undefined,
        premiumFrequency: 'CONTINUOUS',
        benefitFrequency: 'CONTINUOUS',
      }),
      {},
      TIMES,
    ),
    {},
  ],
  ['an insurance on two lives', book([term, endowment], { secondLife: WIFE }, TIMES), {}],
  ['an annuity on two lives', book(SHORT_PENSIONS, { secondLife: WIFE }, [1.25]), {}],
  [
    'future issues and settled payments',
    book([endowment, annuity], {}, [-0.7, 1]),
    { includeFutureIssues: true, paymentsDueSettled: true },
  ],
])('with %s, the variance is that of every outcome', (_name, policies, options) => {
  for (const basis of [LOADED, onCurve(LOADED)]) {
    const scenario = { method: 'GROSS', basis, ...options };
    const expected = referenceBook(policies, scenario).lossVariance();
    expectNear('The variance', engine(policies, scenario).lossStandardDeviation ** 2, expected);
  }
});

test('the reference gives a reserve that can be worked by hand', () => {
  const policy = { product: { kind: 'ENDOWMENT', term: 2 }, issueAge: 60, sumAssured: 1000, premium: 400, duration: 0 };
  const byHand = (0.02 * 1000) / 1.04 + (0.98 * 0.9 * 1000) / 1.04 ** 2 - 400 * (1 + (0.98 * 0.9) / 1.04);
  expect(referenceBook([policy], gross({ lapseRates: [0.1] })).reserve).toBeCloseTo(byHand, 10);
});
