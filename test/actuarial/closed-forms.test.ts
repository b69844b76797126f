import { Interest } from '../../src/actuarial';
import { AGE, expectClose, onLaw, onRates, onTable } from './support';

const continuous = { frequency: 'CONTINUOUS' };
const total = (length, term) => Array.from({ length }, (_, k) => term(k)).reduce((a, b) => a + b, 0);

describe('interest', () => {
  test.each([0.05, -0.03, 1])('each way of quoting %d leads back to it', (i) => {
    const quotes = [
      [i / (1 + i), 'DISCOUNT'],
      [Math.log(1 + i), 'FORCE'],
      [12 * ((1 + i) ** (1 / 12) - 1) * (1 - 1e-14), 'NOMINAL', 'MONTHLY'],
      [52 * (1 - (1 + i) ** (-1 / 52)) * (1 - 1e-13), 'NOMINAL_DISCOUNT', 'WEEKLY'],
    ];
    for (const quote of quotes) expectClose(Interest.quoted(...quote).effective, i);
  });

  test.each([0.05, 0, 1e-10, -0.03, 1])('annuities-certain at %d are the sums of their payments', (i) => {
    const interest = Interest.of(i);
    const paidAt = (time) => total(120, (k) => (1 + i) ** -time(k) / 12);
    expectClose(
      interest.annuityCertain(10, 'MONTHLY'),
      paidAt((k) => k / 12),
    );
    expectClose(
      interest.annuityCertain(10, 'MONTHLY', 'IMMEDIATE'),
      paidAt((k) => (k + 1) / 12),
    );
    expectClose(
      interest.accumulation(10, 'MONTHLY'),
      paidAt((k) => k / 12 - 10),
    );
  });

  test.each([0, 1e-10, -1e-10])('α and β take their limits at %d', (i) => {
    expectClose(Interest.of(i).alpha('MONTHLY'), 1);
    expectClose(Interest.of(i).beta('MONTHLY'), 11 / 24);
    expectClose(Interest.of(i).beta('CONTINUOUS'), 1 / 2);
  });
});

describe.each([
  [0.02, 0.05],
  [0.05, 0],
  [0.05, 1e-10],
  [0.1, -0.02],
  [3, 1],
])('a constant force of %d at i = %d', (mu, i) => {
  const basis = onLaw({ constantForce: { mu } }, i);
  const life = basis.life(30.5);
  const delta = Math.log1p(i);

  test('insurances and annuities', () => {
    expectClose(life.insurance(continuous).apv, mu / (mu + delta));
    expectClose(life.insurance(continuous).secondMoment, mu / (mu + 2 * delta));
    expectClose(life.insurance().apv, -Math.expm1(-mu) / (i - Math.expm1(-mu)));
    expectClose(life.annuity(continuous).apv, 1 / (mu + delta));
    expectClose(life.annuity(continuous).variance, mu / (mu + 2 * delta) / (mu + delta) ** 2);
    expectClose(life.annuity(continuous).apvAtDoubleForce, 1 / (mu + 2 * delta));
    expectClose(life.annuity({ frequency: 'WEEKLY' }).apv, -1 / (52 * Math.expm1(-(mu + delta) / 52)));
    expectClose(life.annuity({ step: 1 }).apv, 1 / Math.expm1(-mu - delta) ** 2);
  });

  test('the quantiles of an annuity are annuities-certain', () => {
    const years = -Math.log(0.1) / mu;
    const value = i === 0 ? years : -Math.expm1(-delta * years) / delta;
    expectClose(life.annuity(continuous).quantile(0.9), value);
    expectClose(life.annuity(continuous).cdf(value), 0.9);
  });

  test('whole life costs μ a year, and needs no reserve', () => {
    const product = { kind: 'WHOLE_LIFE', premiumFrequency: 'CONTINUOUS', benefitFrequency: 'CONTINUOUS' };
    const policy = basis.value({ product, issueAge: 30, sumAssured: 1 });
    expectClose(policy.netPremium, mu);
    expectClose(policy.reserve(17.3), 0, 1);
    expectClose(policy.loss(17.3).variance, mu / (mu + 2 * delta));
  });
});

test('a law is not cut at a fixed age', () => {
  const life = onLaw({ constantForce: { mu: 0.001 } }, 0).life(30);
  expectClose(life.annuity().apv, -1 / Math.expm1(-0.001));
  expectClose(life.futureLifetime().variance, 1e6);
});

test.each([0.05, 3])('the end of the sum adds no spread to an insurance on a constant force of %d', (mu) => {
  expect(onLaw({ constantForce: { mu } }, 0).life(30).combination().correlation).toBeNull();
  // At i = 1e-10 the values of Z differ from about their tenth digit on, which leaves five for the variance.
  const { variance } = onLaw({ constantForce: { mu } }, 1e-10).life(30).insurance(continuous);
  expect(variance / (1e-10 / mu) ** 2).toBeCloseTo(1, 5);
});

test('a term far beyond any life on a law is whole life', () => {
  const life = onTable('sult', 0.05).life(40);
  expectClose(life.annuity({ ...continuous, term: 500 }).variance, life.annuity(continuous).variance);
});

describe("De Moivre's law", () => {
  test.each([0.06, -0.02, 1])('an insurance at %d is an annuity-certain over the years left', (i) => {
    const life = onLaw({ deMoivre: { omega: 100 } }, i).life(60);
    expectClose(life.insurance().apv, (1 - (1 + i) ** -40) / i / 40);
    expectClose(life.insurance(continuous).apv, (1 - (1 + i) ** -40) / Math.log1p(i) / 40);
    expectClose(life.insurance(continuous).quantile(0.25), (1 + i) ** (i > 0 ? -30 : -10));
  });

  test.each([0.5, 1, 2.5])('the lifetime is a beta variable at alpha %d', (alpha) => {
    const life = onLaw({ deMoivre: { omega: 100.5, alpha } }, 0).life(60.25);
    const left = 40.25;
    expectClose(life.futureLifetime().mean, left / (alpha + 1));
    expectClose(life.futureLifetime().variance, (left ** 2 * alpha) / ((alpha + 1) ** 2 * (alpha + 2)));
    expectClose(life.density(10), (alpha / left) * (1 - 10 / left) ** (alpha - 1));
    expect([life.survival(left), life.force(left), life.cumulativeHazard(left)]).toEqual([0, null, null]);
  });

  test('a variance keeps its digits at i = 1e-10, where it is δ² times that of the lifetime', () => {
    const { variance } = onLaw({ deMoivre: { omega: 100 } }, 1e-10)
      .life(60)
      .insurance();
    // The values of Z differ in their tenth digit, so six are left for their spread.
    expect(variance / ((1e-20 * (40 ** 2 - 1)) / 12)).toBeCloseTo(1, 6);
  });
});

test('Weibull with n = 1 is Rayleigh from birth', () => {
  const { mean, secondMoment } = onLaw({ weibull: { k: 0.0004, n: 1 } }, 0)
    .life(0)
    .futureLifetime();
  expectClose(mean, Math.sqrt(Math.PI / (2 * 0.0004)));
  expectClose(secondMoment, 2 / 0.0004);
});

test('Gompertz survival', () => {
  const life = onLaw({ gompertz: { b: 0.0003, c: 1.07 } }, 0).life(50.2);
  const hazard = (t) => (0.0003 * 1.07 ** 50.2 * (1.07 ** t - 1)) / Math.log(1.07);
  expectClose(life.cumulativeHazard(12.7), hazard(12.7));
  expectClose(life.mortality(2.5, 10), Math.exp(-hazard(10)) - Math.exp(-hazard(12.5)));
  expectClose(life.force(3), 0.0003 * 1.07 ** 53.2);
});

describe('the end of a table', () => {
  const basis = onRates({ qx: [0.5, 0.75], interestRate: 0 });

  test('a last rate below 1 is kept, and one more age is added with a warning', () => {
    expectClose(basis.life(AGE).annuity().apv, 1 + 0.5 + 0.125);
    expect(basis.warnings).toEqual([expect.stringContaining(`age ${AGE + 2}`)]);
  });

  test('nobody is alive in the years of a term that run past it', () => {
    expectClose(basis.life(AGE).insurance({ kind: 'TERM', term: 50 }).apv, 1);
    expect(basis.life(AGE).insurance({ kind: 'PURE_ENDOWMENT', term: 50 }).apv).toBe(0);
    expectClose(basis.life(AGE).annuity({ guarantee: 50 }).apv, 50);
  });
});

describe('a death benefit of the face plus the reserve', () => {
  const qx = [0.1, 0.2, 0.3, 0.4, 1];
  const valueOf = (product) =>
    onRates({ qx, interestRate: 0.05 }).value({
      product: { ...product, deathBenefitIncludesReserve: true },
      issueAge: AGE,
      sumAssured: 1,
    });
  /** The fund grows as a savings account that is charged q each year. */
  const premiumFor = (years, maturity) =>
    (maturity * 1.05 ** -years + total(years, (k) => qx[k] * 1.05 ** -(k + 1))) / total(years, (k) => 1.05 ** -k);

  test.each([
    ['TERM', 0],
    ['ENDOWMENT', 1],
  ])('%s', (kind, maturity) => {
    const policy = valueOf({ kind, term: 4 });
    expectClose(policy.netPremium, premiumFor(4, maturity));
    expectClose(policy.reserve(1), premiumFor(4, maturity) * 1.05 - 0.1);
  });

  test.each(['TERM', 'ENDOWMENT'])('the years of a %s that nobody lives to see cost nothing', (kind) => {
    expectClose(valueOf({ kind, term: 30 }).netPremium, premiumFor(5, 0));
    expect(valueOf({ kind, term: 3, deferral: 10 }).netPremium).toBe(0);
  });
});

test('a refunded single premium is the pure endowment over 1 less the term insurance', () => {
  const product = { kind: 'PURE_ENDOWMENT', term: 2, premiumTerm: 0, refundPremiums: true };
  const policy = onRates({ qx: [0.1, 0.2], interestRate: 0.25 }).value({ product, issueAge: AGE, sumAssured: 1 });
  expectClose(policy.netPremium, (0.72 * 0.64) / (1 - 0.1 * 0.8 - 0.18 * 0.64));
});

describe('the textbook shortcuts', () => {
  const basis = onTable('sult', 0.05);
  const life = basis.life(60);
  const spec = { term: 10, frequency: 'MONTHLY' };
  const force = (age) => 0.00022 + 2.7e-6 * 1.124 ** age;
  const alive = (t) => Math.exp(-0.00022 * t - (2.7e-6 * 1.124 ** 60 * (1.124 ** t - 1)) / Math.log(1.124));
  const endowment = alive(10) / 1.05 ** 10;

  test("Woolhouse's formula", () => {
    const twoTerms = total(10, (k) => alive(k) / 1.05 ** k) - (11 / 24) * (1 - endowment);
    const slopes = Math.log(1.05) + force(60) - endowment * (Math.log(1.05) + force(70));
    expectClose(life.annuity(spec).approximation('WOOLHOUSE_2'), twoTerms);
    expectClose(life.annuity(spec).approximation('WOOLHOUSE_3'), twoTerms - (143 / 1728) * slopes);
  });

  test('claims acceleration leaves the maturity alone', () => {
    const deaths = total(10, (k) => (alive(k) - alive(k + 1)) / 1.05 ** (k + 1));
    const { mean } = life.insurance({ ...spec, kind: 'ENDOWMENT' }).approximation('CLAIMS_ACCELERATION');
    expectClose(mean, deaths * 1.05 ** (11 / 24) + endowment);
  });
});
