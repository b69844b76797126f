import fc from 'fast-check';
import { positiveRoots } from '../../src/actuarial/numerics/polynomial';
import * as reference from './reference';
import {
  AGE,
  decimal,
  expectClose,
  flatBases,
  forAll,
  loadedBases,
  onLaw,
  onRates,
  onTable,
  products,
  SUM,
  valueOn,
  whole,
} from './support';

const methods = fc.constantFrom('NET', 'GROSS', 'FULL_PRELIMINARY_TERM');
const wholeLife = { product: { kind: 'WHOLE_LIFE' }, issueAge: 20, sumAssured: SUM };

test('an annual policy follows the textbook formula', () => {
  const expenses = { firstYear: { perPolicy: 90, ofPremium: 0.3 }, renewal: { perPolicy: 5 }, perClaim: 12 };
  const product = { kind: 'ENDOWMENT', term: 4 };
  forAll(15, { basis: flatBases, experience: flatBases }, ({ basis, experience }) => {
    const { qx, interestRate } = experience;
    const held = reference.policy(reference.tabulated(basis.qx), basis, product, SUM);
    const result = valueOn(basis, product, { premium: 300 }).profitTest(onRates({ ...experience, expenses }), 0.1);
    let [inForce, value, income] = [1, 0, 0];
    for (let k = 0; k < 4; k++) {
      const [opening, closing] = [k && held.netLoss(k).apv, k === 3 ? SUM + 12 : held.netLoss(k + 1).apv];
      const profit = (opening + 300 - (k ? 5 : 180)) * (1 + interestRate) - qx[k] * (SUM + 12) - (1 - qx[k]) * closing;
      expectClose(result.profitVector[k], profit, SUM);
      expectClose(result.profitSignature[k], inForce * profit, SUM);
      value += (inForce * profit) / 1.1 ** (k + 1);
      income += (inForce * 300) / 1.1 ** k;
      inForce *= 1 - qx[k];
    }
    expectClose(result.netPresentValue, value, SUM);
    expectClose(result.profitMargin, value / income, 1);
  });
});

test('on its own basis, with gross reserves and the equivalence premium, a policy makes no profit', () => {
  forAll(60, { basis: loadedBases, product: products }, ({ basis, product }) => {
    const result = valueOn(basis, product).profitTest(onRates(basis), 0.1, 'GROSS');
    expect(new Set(result.profitVector)).toEqual(new Set([0]));
    expect([result.internalRateOfReturn, result.discountedPaybackYear]).toEqual([null, 1]);
  });
});

test.each(['ANNUAL', 'WEEKLY', 'CONTINUOUS'])('rounding makes no profit and no rate of return: %s', (frequency) => {
  const basis = onTable('sult', 0.04, { expenses: { firstYear: { ofPremium: 0.9 }, renewal: { perPolicy: 1 } } });
  for (const [kind, term] of [['WHOLE_LIFE'], ['TERM', 30], ['ENDOWMENT', 30]]) {
    const product = { kind, term, premiumFrequency: frequency, benefitFrequency: frequency };
    const result = basis.value({ ...wholeLife, product }).profitTest(basis, 0.1, 'GROSS');
    expect(new Set(result.profitVector)).toEqual(new Set([0]));
    expect(result.internalRateOfReturn).toBeNull();
  }
});

test('discounted at the earned rate, profits are worth minus the loss at issue, whatever is reserved', () => {
  forAll(40, { basis: loadedBases, flat: flatBases, product: products, method: methods }, (given) => {
    const experience = onRates({ ...given.flat, lapseRates: [0.1], expenses: given.basis.expenses });
    const policy = { product: given.product, issueAge: AGE, sumAssured: SUM };
    const pricing = onRates(given.basis);
    const result = pricing.value(policy).profitTest(experience, given.flat.interestRate, given.method);
    expectClose(result.netPresentValue, -experience.value(policy, pricing).reserve(0, 'GROSS'), SUM);
  });
});

test('the premium for a margin reaches it', () => {
  forAll(30, { basis: loadedBases, product: products, method: methods, margin: decimal(-0.1, 0.1) }, (given) => {
    const { basis, product, method, margin } = given;
    const testAt = (premium) => valueOn(basis, product, { premium }).profitTest(onRates(basis), 0.03, method);
    const premium = testAt(undefined).premiumForMargin(margin);
    expectClose(testAt(premium).profitMargin, margin, 1);
  });
});

test.each([0, 0.01, 1e13])('the premium for a margin does not depend on a present premium of %d', (premium) => {
  const basis = onTable('sult', 0.05);
  const policy = basis.value({ ...wholeLife, sumAssured: 1e10, premium });
  expectClose(policy.profitTest(basis, 0.05).premiumForMargin(0.2), policy.netPremium / 0.8);
});

describe('a policy that only wins back its first expenses', () => {
  const expenses = { firstYear: { perPolicy: 40 } };

  test.each([0, 0.1, 1])('returns the earned rate, whatever the risk discount rate: %d', (riskDiscountRate) => {
    for (const basis of [
      onTable('sult', 0.03, { expenses }),
      onLaw({ constantForce: { mu: 0.02 } }, 0.03, { expenses }),
    ]) {
      const result = basis.value(wholeLife).profitTest(basis, riskDiscountRate);
      expectClose(result.internalRateOfReturn, 0.03);
      expect(result.profitVector).toHaveLength(110);
    }
  });

  test('pays back in its last year at the earned rate, and never at a higher one', () => {
    forAll(30, { interestRate: decimal(0, 0.1), term: whole(2, 30) }, ({ interestRate, term }) => {
      const basis = onTable('sult', interestRate, { expenses });
      const policy = basis.value({ ...wholeLife, product: { kind: 'ENDOWMENT', term } });
      expect(policy.profitTest(basis, interestRate).discountedPaybackYear).toBe(term);
      expect(policy.profitTest(basis, interestRate + 0.001).discountedPaybackYear).toBeNull();
    });
  });
});

test('there is no rate of return where two rates give a value of 0', () => {
  const basis = onRates({ qx: [0, 0, 0, 1], interestRate: 0 });
  const experience = onRates({ qx: [0, 0, 0.132, 1], interestRate: 0, expenses: { firstYear: { perPolicy: 100 } } });
  const product = { kind: 'TERM', term: 3, premiumSchedule: [0, 1, 0] };
  const result = basis.value({ product, issueAge: AGE, sumAssured: SUM, premium: 230 }).profitTest(experience, 0.15);
  // −100 + 230v − 132v² is 0 at 10% and at 20%.
  expect(result.profitSignature).toEqual([-100, 230, -132]);
  expect(result.internalRateOfReturn).toBeNull();
});

describe('the search for rates of return', () => {
  test('finds every positive root of a polynomial built from its roots', () => {
    const roots = fc.uniqueArray(fc.constantFrom(-2, -0.5, 0.125, 0.5, 0.75, 1, 1.25, 2, 8), { minLength: 1 });
    forAll(100, { roots, shift: whole(0, 2) }, ({ roots, shift }) => {
      const times = (c, root) => [...c, 0].map((each, k) => (k ? c[k - 1] : 0) - root * each);
      const found = positiveRoots(roots.reduce(times, [...new Array(shift).fill(0), 1])).sort((a, b) => a - b);
      const expected = roots.filter((root) => root > 0).sort((a, b) => a - b);
      expect(found).toHaveLength(expected.length);
      found.forEach((root, k) => expectClose(root, expected[k]));
    });
  });

  test('copes with the long signature of a law that barely kills', () => {
    // Well below 1 this is 1 − 7x + 8x²/(1 − x) = (1 − 3x)(1 − 5x)/(1 − x).
    const found = positiveRoots([1, -7, ...new Array(50_000).fill(8)]).sort((a, b) => a - b);
    expect(found).toHaveLength(2);
    expectClose(found[0], 1 / 5);
    expectClose(found[1], 1 / 3);
  });
});
