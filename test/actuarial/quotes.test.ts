import fc from 'fast-check';
import { spotRatesAt, spotRatesOf } from '../../src/actuarial/interest/quotes';
import { YieldCurve } from '../../src/actuarial/interest/yield-curve';

const close = (values) => values.map((value) => expect.closeTo(value, 13));
const spot = (rateKind, compounding, terms, quotes) => spotRatesOf(terms, quotes, { rateKind, compounding });

test.each([
  ['spot', 'semiannual', [3], [0.04], [1.02 ** 2 - 1]],
  ['spot', 'continuous', [3], [0.04], [Math.exp(0.04) - 1]],
  ['discount', 'annual', [0.5, 2], [1.03 ** -0.5, 1.01], [0.03, 1.01 ** -0.5 - 1]],
  ['forward', 'annual', [1, 4], [0.01, 0.03], [0.01, (1.01 * 1.03 ** 3) ** (1 / 4) - 1]],
  ['forward', 'continuous', [1, 2], [0.01, 0.03], [Math.exp(0.01) - 1, Math.exp(0.02) - 1]],
  ['par', 'annual', [1, 2], [0.02, 0.05], [0.02, (1.05 / (1 - 0.05 / 1.02)) ** 0.5 - 1]],
  ['par', 'semiannual', [0.25], [0.04], [1.01 ** 4 - 1]],
  // A flat par curve is flat, whatever its gaps.
  ['par', 'annual', [1, 7, 30], [-0.005, -0.005, -0.005], [-0.005, -0.005, -0.005]],
  ['par', 'semiannual', [0.5, 2, 30], [0.06, 0.06, 0.06], [0.0609, 0.0609, 0.0609]],
  ['par', 'continuous', [0.1, 10], [0.05, 0.05], [Math.exp(0.05) - 1, Math.exp(0.05) - 1]],
])('%s quotes, compounded %s, at %j', (rateKind, compounding, terms, quotes, expected) => {
  expect(spot(rateKind, compounding, terms, quotes)).toEqual(close(expected));
});

test('a bootstrapped curve prices each of its bonds at par', () => {
  const terms = [1 / 12, 0.5, 0.75, 2, 3.25, 10, 30];
  const yields = fc.array(fc.double({ min: 0.02, max: 0.05, noNaN: true }), { minLength: 7, maxLength: 7 });
  fc.assert(
    fc.property(yields, (coupons) => {
      const curve = YieldCurve.of({ terms, spotRates: spot('par', 'semiannual', terms, coupons) });
      terms.forEach((term, k) => {
        let [price, paid] = [curve.factor(0, term), 0];
        for (let time = term % 0.5 || 0.5; time <= term; paid = time, time += 0.5)
          price += coupons[k] * (time - paid) * curve.factor(0, time);
        expect(price).toBeCloseTo(1, 12);
      });
    }),
    { seed: 1693, numRuns: 50 },
  );
});

test('par yields that no curve has are refused', () => {
  expect(() => spot('par', 'annual', [29, 30], [0.01, 0.5])).toThrow(/term 30.*scale=100/);
});

test('a term that a curve lacks gets the rate of a constant forward rate', () => {
  const expected = [0.01, 0.01, (1.01 * 1.03 ** 3) ** (1 / 4) - 1, 0.03];
  expect(spotRatesAt([0.5, 1, 2, 3], [1, 3], [0.01, 0.03])).toEqual(close(expected));
});
