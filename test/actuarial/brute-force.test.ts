import fc from 'fast-check';
import { Basis, Table } from '../../src/actuarial';
import * as reference from './reference';
import {
  AGE,
  annuities,
  bases,
  coverEndOf,
  decimal,
  durations,
  expectClose,
  forAll,
  frequencies,
  insurances,
  loadedBases,
  onRates,
  onTable,
  products,
  SUM,
  tables,
  valueOn,
} from './support';

const lifeOf = ({ qx, fractionalAges }, past = 0) => reference.tabulated(qx, fractionalAges, past);
const pasts = fc.constantFrom(0, 0, 1, 0.25, 1.5);

function expectMoments(actual, expected, scale = 1) {
  expectClose(actual.apv, expected.apv, scale);
  expectClose(actual.variance, expected.variance, scale * scale);
}

/** Compares an insurance, an annuity and their difference on a life with the same on the reference's life. */
function expectBenefits(life, referenceLife, basis, insurance, annuity) {
  const v = reference.discounting(basis);
  const endings = reference.endings(referenceLife);
  const [z, y] = [reference.insurance(v, insurance), reference.annuity(v, referenceLife, annuity)];
  expectMoments(life.insurance(insurance), reference.momentsOf(endings, z));
  expectMoments(life.annuity(annuity), reference.momentsOf(endings, y));
  expectMoments(
    life.combination(insurance, annuity).weightedSum(3, -0.5),
    reference.momentsOf(endings, (ending) => 3 * z(ending) - 0.5 * y(ending)),
  );
}

describe('one life', () => {
  test('insurances, annuities and their sums, at any age, on a rate or a curve', () => {
    forAll(60, { basis: bases, past: pasts, insurance: insurances, annuity: annuities }, (given) => {
      const { basis, past, insurance, annuity } = given;
      expectBenefits(onRates(basis).life(AGE + past), lifeOf(basis, past), basis, insurance, annuity);
    });
  });

  test.each(['ANNUAL', 'MONTHLY', 'CONTINUOUS'])('a law follows itself between ages: %s', (frequency) => {
    const life = reference.makeham({ a: 0.00022, b: 2.7e-6, c: 1.124 }, 90.25);
    const spec = { frequency, growth: 0.02, deferral: 0.5 };
    expectBenefits(onTable('sult', 0.05).life(90.25), life, { interestRate: 0.05 }, spec, { ...spec, guarantee: 2 });
  });

  test('the cdf of a discrete annuity', () => {
    const discrete = annuities.filter(({ frequency }) => frequency !== 'CONTINUOUS');
    forAll(30, { basis: bases, annuity: discrete, share: decimal(0, 2) }, ({ basis, annuity, share }) => {
      const life = lifeOf(basis);
      const y = reference.annuity(reference.discounting(basis), life, annuity);
      const expected = reference.momentsOf(reference.endings(life), y);
      const value = share * expected.apv + 1e-7;
      expectClose(onRates(basis).life(AGE).annuity(annuity).cdf(value), expected.cdf(value), 1);
    });
  });

  test('a rating shifts the age, then scales q, then the force', () => {
    const rating = fc.record({
      ageShift: fc.constantFrom(0, 1),
      rateMultiplier: decimal(0.5, 1.2),
      forceMultiplier: decimal(0.5, 1.2),
      extraForce: decimal(0, 0.05),
    });
    forAll(15, { basis: bases, rating, insurance: insurances, annuity: annuities }, (given) => {
      const { basis, rating, insurance, annuity } = given;
      const rated = (q) => 1 - (1 - rating.rateMultiplier * q) ** rating.forceMultiplier * Math.exp(-rating.extraForce);
      const qx = basis.qx.slice(rating.ageShift).map((q) => (q === 1 ? 1 : rated(q)));
      expectBenefits(onRates({ ...basis, rating }).life(AGE), lifeOf({ ...basis, qx }), basis, insurance, annuity);
    });
  });

  test('improvement follows the generation, and a scale extends outward', () => {
    const rates = [
      [0.01, 0.02, 0.03, 0.04],
      [0.05, -0.01, 0.02, 0.06],
      [0.03, 0.07, 0, 0.015],
    ];
    const improvement = { baseYear: 2020, year: 2021, scale: { firstAge: AGE + 1, firstYear: 2020, rates } };
    forAll(15, { basis: bases, past: pasts, insurance: insurances, annuity: annuities }, (given) => {
      const { basis, past, insurance, annuity } = given;
      const qx = basis.qx.map((q, k) => {
        const row = rates[Math.max(0, Math.min(2, k - 1))];
        let improved = q;
        for (let year = 2021; year <= 2021 + k - Math.floor(past); year++)
          improved *= 1 - row[Math.min(3, year - 2020)];
        return q === 1 ? 1 : improved;
      });
      const life = onRates({ ...basis, improvement }).life(AGE + past);
      expectBenefits(life, lifeOf({ ...basis, qx }, past), basis, insurance, annuity);
    });
  });

  test('a select life follows its row, and then the ultimate rates', () => {
    const select = {
      firstAge: 59,
      qx: [
        [0.01, 0.02],
        [0.03, 0.25],
      ],
    };
    const table = new Table({ rates: { firstAge: 60, qx: [0.1, 0.15, 0.2, 0.3, 1], select } });
    const basis = new Basis({ table, interestRate: 0.04 });
    const monthly = { frequency: 'MONTHLY' };
    for (const [life, qx, past] of [
      [basis.life(59, 59), [0.01, 0.02, 0.15, 0.2, 0.3, 1], 0],
      [basis.life(61.5, 60), [0.03, 0.25, 0.2, 0.3, 1], 1.5],
      [basis.life(61, 61), [0.15, 0.2, 0.3, 1], 0],
    ]) {
      expectBenefits(life, reference.tabulated(qx, 'UDD', past), basis.spec, monthly, monthly);
    }
  });
});

describe('two lives', () => {
  const couples = { basis: bases, other: tables, first: pasts, second: pasts };
  const coupleOf = ({ basis, other, first, second }) => ({
    couple: onRates(basis).couple(
      { age: AGE + first },
      { age: 50 + second, table: new Table({ rates: { firstAge: 50, qx: other } }) },
    ),
    x: lifeOf(basis, first),
    y: lifeOf({ ...basis, qx: other }, second),
  });

  test.each(['joint', 'lastSurvivor'])('%s', (status) => {
    forAll(20, { ...couples, insurance: insurances, annuity: annuities }, (given) => {
      const { couple, x, y } = coupleOf(given);
      expectBenefits(couple[status], reference[status](x, y), given.basis, given.insurance, given.annuity);
    });
  });

  test('a reversionary annuity pays at each date at which only the second is alive', () => {
    forAll(20, { ...couples, frequency: frequencies.filter((each) => each !== 'CONTINUOUS') }, (given) => {
      const { couple, x, y } = coupleOf(given);
      const [v, m] = [reference.discounting(given.basis), reference.TIMES_A_YEAR[given.frequency]];
      let expected = 0;
      for (let j = 1; j <= y.end * m; j++) expected += (v(j / m) * y.alive(j / m) * (1 - x.alive(j / m))) / m;
      expectClose(couple.reversionaryAnnuity(given.frequency), expected, 1);
    });
  });
});

describe('policies', () => {
  function expectPolicy(basis, product, duration) {
    const actual = valueOn(basis, product);
    const expected = reference.policy(lifeOf(basis), basis, product, SUM);
    expectClose(actual.netPremium, expected.netPremium, SUM);
    expectClose(actual.grossPremium, expected.grossPremium, SUM);
    expectMoments(actual.loss(duration, 'NET'), expected.netLoss(duration), SUM);
    const gross = expected.grossLoss(duration);
    expectMoments(actual.loss(duration, 'GROSS'), gross, SUM);
    expectClose(actual.reserve(duration, 'GROSS', 'RECURSIVE'), gross.apv, SUM);
  }

  test('premiums, reserves and the variance of the loss, with expenses, margins, refunds and lapses', () => {
    const margins = fc.record({ contingency: decimal(0, 0.03), profit: decimal(0, 0.03) });
    forAll(100, { basis: loadedBases, margins, product: products, duration: durations }, (given) => {
      const { basis, margins, product, duration } = given;
      expectPolicy({ ...basis, margins }, product, Math.min(duration, coverEndOf(product)));
    });
  });

  describe.each([0, 2])('a refund of premiums with a premiumTerm of %d', (premiumTerm) => {
    const basis = { qx: [0.1, 0.15, 0.2, 0.25, 1], interestRate: 0.05, expenses: { firstYear: { ofPremium: 0.1 } } };
    test.each([
      ['ANNUAL', 'ANNUAL'],
      ['MONTHLY', 'CONTINUOUS'],
      ['CONTINUOUS', 'QUARTERLY'],
      ['CONTINUOUS', 'CONTINUOUS'],
    ])('%s premiums, %s benefits', (premiumFrequency, benefitFrequency) => {
      const product = { kind: 'PURE_ENDOWMENT', term: 3, premiumTerm, premiumFrequency, benefitFrequency };
      for (const duration of [0, 1.3]) expectPolicy(basis, { ...product, refundPremiums: true }, duration);
    });
  });

  test('the percentile premium puts the mean loss of the pool z standard deviations below 0', () => {
    const basis = { qx: [0.1, 0.15, 0.2, 0.25, 1], interestRate: 0.05, lapseRates: [0.1], expenses: { perClaim: 20 } };
    const product = { kind: 'ENDOWMENT', term: 4, refundPremiums: true, surrenderShare: 0.5 };
    const expected = reference.policy(lifeOf(basis), basis, product, SUM);
    for (const [probability, z] of [
      [0.95, 1.6448536269514722],
      [0.5, 0],
      [0.025, -1.959963984540054],
    ]) {
      const { apv, variance } = expected.grossLoss(0, valueOn(basis, product).percentilePremium(400, probability));
      expectClose(400 * apv, -z * Math.sqrt(400 * variance), SUM);
    }
  });
});
