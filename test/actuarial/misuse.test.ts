import fc from 'fast-check';
import { Basis, builtInTable, GrauntError, Interest, Table } from '../../src/actuarial';
import { AGE, forAll, onLaw, onRates, onTable } from './support';

const sult = onTable('sult', 0.05);
const life = sult.life(40);
const short = onRates({ qx: [0.1, 0.2, 1], interestRate: 0.05 });
const curve = { interestRate: undefined, yieldCurve: { terms: [1, 10], spotRates: [0.02, 0.03] } };
const improvement = { baseYear: 2000, year: 2020, rate: 0.01 };
const basisWith = (spec) => onTable('sult', 0.05, spec);
const withCurve = (terms, spotRates) => basisWith({ ...curve, yieldCurve: { terms, spotRates } });
const withScale = (scale) => basisWith({ improvement: { baseYear: 2000, year: 2020, scale } });
const policyOf = (product, basis = sult, more = {}) =>
  basis.value({ product, issueAge: 40, sumAssured: 1000, ...more });
const term = { kind: 'TERM', term: 10 };
const light = (mu, interestRate) => onLaw({ constantForce: { mu } }, interestRate).life(0);

function errorOf(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

/** Each case is what the message must mention, and the misuse. */
function refuses(cases, code = 'BAD_USER_INPUT') {
  test.each(cases)('%# %s', (mentions, work) => {
    const error = errorOf(work);
    expect(error).toBeInstanceOf(GrauntError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(mentions) });
  });
}

describe('a bad table', () =>
  refuses([
    [/qx at age 61/, () => onRates({ qx: [0.1, 1.2] })],
    [/qx at age 60/, () => onRates({ qx: [NaN] })],
    [/age 1 to .* age 2/, () => new Table({ rates: { lx: [100, 90, 95] } })],
    [/qx or lx/, () => new Table({ rates: { qx: [1], lx: [1] } })],
    [/qx or lx/, () => new Table({ rates: { qx: [] } })],
    [/q\[0\]\+1/, () => new Table({ rates: { qx: [0.1], select: { firstAge: 0, qx: [[0.1, null]] } } })],
    [/law or rates/, () => new Table({})],
    [/exactly one/, () => new Table({ law: { constantForce: { mu: 1 }, deMoivre: { omega: 9 } } })],
    [/constantForce.mu/, () => light(0, 0.05)],
    [/makeham.a/, () => new Table({ law: { makeham: { a: -1, b: 0.001, c: 1.1 } } })],
    [/selection/, () => new Table({ law: { deMoivre: { omega: 9 } }, selection: { period: 2, factor: 0.9 } })],
    [/table must be one of/, () => builtInTable('nope')],
  ]));

describe('a bad basis', () =>
  refuses([
    [/interestRate.*did you mean 0.05\?/, () => onTable('sult', 5)],
    [/interestRate/, () => onTable('sult', -1)],
    [/interestRate and yieldCurve/, () => basisWith({ yieldCurve: curve.yieldCurve })],
    [/needs mortality/, () => new Basis({ interestRate: 0.05 })],
    [/frequency/, () => Interest.quoted(0.05, 'EFFECTIVE', 'MONTHLY')],
    [/rate 1 as DISCOUNT/, () => Interest.quoted(1, 'DISCOUNT')],
    [/yieldCurve.terms\[1\]/, () => withCurve([2, 2], [0.01, 0.02])],
    [/spotRates/, () => withCurve([1, 2], [0.01])],
    [/yieldCurve.*forward rate/, () => withCurve([1, 1.00000001], [0.01, 0.5])],
    [/fractionalAges/, () => basisWith({ fractionalAges: 'LINEAR' })],
    [/fractionalAges/, () => basisWith({ fractionalAges: 'toString' })],
    [/rating.ageShift/, () => basisWith({ rating: { ageShift: 1.5 } })],
    [/improvement.year/, () => basisWith({ improvement: { ...improvement, year: 1999 } })],
    [/rate and scale/, () => basisWith({ improvement: { ...improvement, scale: { firstAge: 0, rates: [[0]] } } })],
    [/improvement rate at age 51/, () => withScale({ firstAge: 50, rates: [[0.01], [1.5]] })],
    [/scale needs/, () => withScale({ firstAge: 50, rates: [] })],
    [/scale needs/, () => withScale({ firstAge: 50, rates: [[0.01, 0.02]] })],
    [/baseYear/, () => withScale({ firstAge: 50, firstYear: 2010, rates: [[0.01]] })],
    [/lapseRates\[1\]/, () => basisWith({ lapseRates: [0.1, 5] })],
    [/expenses.renewal.ofPremium/, () => basisWith({ expenses: { renewal: { ofPremium: 4 } } })],
    [/margins/, () => basisWith({ margins: { contingency: 0.5, profit: 0.5 } })],
  ]));

describe('a bad life or benefit', () =>
  refuses([
    [/age 63 .* 60 to 62/, () => short.life(63)],
    [/age 19 .* from 20/, () => sult.life(19)],
    [/selectedAt/, () => sult.life(40, 41)],
    [/second: age/, () => sult.couple({ age: 40 }, { age: NaN })],
    [/years/, () => life.survival(-1)],
    [/needs a term/, () => life.insurance({ kind: 'TERM' })],
    [/has no term/, () => life.insurance({ term: 10 })],
    [/term .* QUARTERLY/, () => life.annuity({ term: 1.1, frequency: 'QUARTERLY' })],
    [/guarantee/, () => life.annuity({ term: 5, guarantee: 6 })],
    [/frequency/, () => life.annuity({ frequency: 'DAILY' })],
    [/amount/, () => life.annuity({ amount: Infinity })],
    [/probability/, () => life.annuity().quantile(1.5)],
    [/probability/, () => life.annuity().quantile(1)],
    [/size/, () => life.annuity().pool(0)],
  ]));

describe('a bad policy', () =>
  refuses([
    [/premiumTerm/, () => policyOf({ ...term, premiumTerm: 11 })],
    [/sumAssured/, () => policyOf(term, sult, { sumAssured: -1 })],
    [/issueAge/, () => policyOf(term, short)],
    [/benefitSchedule/, () => policyOf({ ...term, benefitSchedule: [] })],
    [/premiumSchedule/, () => policyOf({ ...term, premiumSchedule: [0] })],
    [/duration/, () => policyOf(term).reserve(-1)],
    [/duration 5/, () => policyOf(term, short, { issueAge: AGE }).reserve(5)],
    [/method/, () => policyOf(term).reserve(1, 'ZILLMER')],
    [/riskDiscountRate/, () => policyOf(term).profitTest(sult, 10)],
    [/experience: issueAge/, () => policyOf(term).profitTest(short, 0.1)],
  ]));

describe('a combination without a meaning', () =>
  refuses([
    [/guarantee/, () => policyOf({ ...term, guarantee: 5 })],
    [/annuityTiming/, () => policyOf({ ...term, annuityTiming: 'IMMEDIATE' })],
    [/deathBenefitIncludesReserve/, () => policyOf({ kind: 'WHOLE_LIFE', deathBenefitIncludesReserve: true })],
    [/level benefits/, () => life.annuity({ step: 1 }).approximation('UDD')],
    [/yieldCurve/, () => basisWith(curve).commutation()],
    [/yieldCurve/, () => basisWith(curve).life(40).insurance().approximation('UDD')],
    [/yieldCurve/, () => basisWith(curve).life(40).annuity().apvAtDoubleForce],
    [/improvement/, () => basisWith({ improvement }).lifeTable()],
    [/FULL_PRELIMINARY_TERM/, () => policyOf({ ...term, premiumSchedule: [0, 1] }).preliminaryTermPremiums],
    [/profitMargin/, () => policyOf(term, sult, { premium: 0 }).profitTest(sult, 0.1).profitMargin],
  ]));

describe('a value that does not exist', () =>
  refuses([
    [/value diverges/, () => light(0.01, -0.02).annuity().apv],
    [/value diverges/, () => light(0.01, 0.02).annuity({ growth: 0.05 }).apv],
    [/variance diverges/, () => light(0.03, -0.02).insurance().variance],
    [/No premium can pay/, () => policyOf({ kind: 'WHOLE_LIFE', refundPremiums: true }, onTable('sult', 0)).netPremium],
    [/more policies/, () => policyOf({ kind: 'WHOLE_LIFE' }, sult, { issueAge: 110 }).percentilePremium(1, 0.999999)],
    [/RETROSPECTIVE/, () => policyOf({ kind: 'WHOLE_LIFE' }).reserve(85, 'NET', 'RETROSPECTIVE')],
    [
      /density/,
      () =>
        onLaw({ gompertz: { b: 1, c: 1000 } }, 0)
          .life(150)
          .density(),
    ],
  ]));

describe('a value that would take too long', () =>
  refuses(
    [
      [/give a term/, () => light(1e-9, 0).annuity().apv],
      [/give a term/, () => light(0.002, 0.01).annuity({ frequency: 'CONTINUOUS' }).distribution(10_000)],
      [/give a term/, () => light(0.001, 0).annuity({ frequency: 'WEEKLY' }).apv],
    ],
    'LIMIT_EXCEEDED',
  ));

test.each([
  [/benefitSchedule/, { kind: 'TERM', term: 1, benefitSchedule: [1, 2] }],
  [/premiumSchedule/, { ...term, premiumTerm: 0, premiumSchedule: [2] }],
  [/refundPremiums/, { kind: 'ANNUITY', refundPremiums: true }],
  [/surrenderShare/, { kind: 'ANNUITY', surrenderShare: 0.9 }],
])('an input without an effect is reported: %s', (mentions, product) => {
  expect(policyOf(product).warnings).toEqual([expect.stringMatching(mentions)]);
});

test('extreme input gives a finite number or a coded error', () => {
  const of = fc.constantFrom;
  const extremes = {
    spec: of(
      { rates: { qx: [1] } },
      { rates: { qx: [0, 1e-300, 1 - 1e-16, 0.5] } },
      { law: { constantForce: { mu: 1e6 } } },
      { law: { gompertz: { b: 1e-3, c: 1e100 } } },
      { law: { weibull: { k: 1, n: 50 } } },
      { law: { deMoivre: { omega: 2.5, alpha: 0.01 } } },
      { law: { deMoivre: { omega: 3, alpha: 1e4 } } },
    ),
    fractionalAges: of(undefined, undefined, 'CONSTANT_FORCE', 'BALDUCCI'),
    interestRate: of(-0.999999, 0, 5e-324, 1),
    rating: of(undefined, { forceMultiplier: 1e300 }, { extraForce: 700 }, { rateMultiplier: 1e9 }),
    age: of(0, 0, 1e-12, 0.999999, 2),
    frequency: of('ANNUAL', 'QUARTERLY', 'CONTINUOUS'),
    years: of(0, 1, 20),
    amount: of(0, 1e-300, 1, 1e15, 1e300),
  };
  forAll(120, extremes, ({ spec, age, frequency, years, amount, ...rest }) => {
    const basis = new Basis({ table: new Table(spec), ...rest });
    const annuity = () => basis.life(age).annuity({ frequency, amount, guarantee: years });
    const insurance = () => basis.life(age).insurance({ frequency, amount, deferral: years, growth: 1 });
    const product = { kind: 'ENDOWMENT', term: years + 1, benefitFrequency: frequency, premiumFrequency: frequency };
    const policy = () => basis.value({ product, issueAge: Math.floor(age), sumAssured: amount });
    for (const work of [
      () => basis.life(age).density(years),
      () => basis.couple({ age }, { age: 0 }).lastSurvivor.density(years),
      () => basis.couple({ age }, { age: 0 }).lastSurvivor.futureLifetime().variance,
      () => Object.values(basis.commutation().at(-1)),
      () => Object.values(basis.lifeTable().at(-1)),
      () => [annuity().apv, annuity().quantile(0.5), annuity().secondMoment],
      () => annuity().approximation('WOOLHOUSE_3'),
      () => [insurance().apv, insurance().cdf(1), ...insurance().distribution(3).values, insurance().variance],
      () => [policy().netSinglePremium, policy().grossPremium, ...Object.values(policy().preliminaryTermPremiums)],
      () => [policy().reserve(0.5), policy().percentilePremium(100, 0.9)],
      () => Object.values(policy().schedule().at(-1)),
      () => policy().profitTest(basis, 0.1).internalRateOfReturn ?? 0,
    ]) {
      const result = errorOf(work);
      const strays = result instanceof GrauntError ? [] : [result].flat().filter((value) => !Number.isFinite(value));
      expect({ work: String(work), strays }).toEqual({ work: String(work), strays: [] });
    }
  });
});
