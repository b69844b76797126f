import fc from 'fast-check';
import { Commutation } from '../../src/actuarial/values/commutation';
import {
  AGE,
  annuities,
  bases,
  coverEndOf,
  decimal,
  durations,
  expectClose,
  flatBases,
  forAll,
  frequencies,
  insurances,
  loadedBases,
  loadings,
  onRates,
  products,
  SUM,
  timings,
  valueOn,
  whole,
} from './support';

const methods = fc.constantFrom('NET', 'GROSS', 'EXPENSE', 'FULL_PRELIMINARY_TERM');

describe('lives', () => {
  test('A = 1 − d·ä, and so Var Z = d²·Var Y', () => {
    forAll(50, { basis: flatBases, frequency: frequencies, term: whole(1, 9), past: decimal(0, 2) }, (given) => {
      const { frequency, term } = given;
      const basis = onRates(given.basis);
      const d = basis.interest.nominalDiscount(frequency);
      const both = basis
        .life(AGE + given.past)
        .combination({ kind: 'ENDOWMENT', term, frequency }, { term, frequency });
      expectClose(both.insurance.apv, 1 - d * both.annuity.apv);
      expectClose(both.insurance.variance, d * d * both.annuity.variance, 0.01);
      expectClose(both.covariance, -d * both.annuity.variance, 0.01);
    });
  });

  test('the listed commutation columns agree with the engine', () => {
    forAll(30, { basis: flatBases }, (given) => {
      const basis = onRates(given.basis);
      for (const { age, Dx, Nx, Sx, Cx, Mx, Rx } of basis.commutation()) {
        const life = basis.life(age);
        expectClose(Nx / Dx, life.annuity().apv);
        expectClose(Sx / Dx, life.annuity({ step: 1 }).apv);
        expectClose(Cx / Dx, life.insurance({ kind: 'TERM', term: 1 }).apv);
        expectClose(Mx / Dx, life.insurance().apv);
        expectClose(Rx / Dx, life.insurance({ step: 1 }).apv);
      }
      for (const { age, ex } of basis.lifeTable()) expectClose(ex, basis.life(age).curtateLifetime().mean);
    });
  });

  test('the shortcut through commutation columns agrees with the engine', () => {
    forAll(60, { basis: flatBases, insurance: insurances, annuity: annuities, deferral: whole(0, 9) }, (given) => {
      const life = onRates(given.basis).life(AGE + 1);
      const level = { frequency: 'ANNUAL', step: 0, growth: 0, deferral: given.deferral };
      for (const benefit of [
        life.insurance({ ...given.insurance, ...level }),
        life.annuity({ ...given.annuity, ...level }),
      ]) {
        const { mortality, interest } = benefit.commutationKey;
        expectClose(benefit.apvFrom(new Commutation(mortality, interest)), benefit.apv);
      }
    });
  });

  test('the UDD shortcuts are exact under UDD', () => {
    forAll(40, { basis: flatBases, insurance: insurances, annuity: annuities, deferral: whole(0, 2) }, (given) => {
      const life = onRates({ ...given.basis, fractionalAges: 'UDD' }).life(AGE);
      const level = { step: 0, growth: 0, deferral: given.deferral };
      const [z, y] = [life.insurance({ ...given.insurance, ...level }), life.annuity({ ...given.annuity, ...level })];
      expectClose(z.approximation('UDD').mean, z.apv);
      expectClose(z.approximation('UDD').secondMoment, z.secondMoment);
      expectClose(y.approximation('UDD'), y.apv);
    });
  });

  test('joint and last survivor add up to the two single lives', () => {
    const cover = fc.record({ frequency: frequencies, timing: timings, deferral: decimal(0, 2) });
    forAll(30, { basis: bases, x: decimal(0, 4), y: decimal(0, 4), insurance: insurances, annuity: cover }, (given) => {
      const basis = onRates(given.basis);
      const [x, y] = [AGE + given.x, AGE + given.y];
      const { joint, lastSurvivor } = basis.couple({ age: x }, { age: y });
      for (const valueOf of [
        (life) => life.insurance(given.insurance).apv,
        (life) => life.annuity(given.annuity).apv,
        (life) => life.density(0.4321),
      ]) {
        expectClose(valueOf(joint) + valueOf(lastSurvivor), valueOf(basis.life(x)) + valueOf(basis.life(y)), 1);
      }
    });
  });
});

describe('the distribution of a loss', () => {
  test('the quantile is the least value whose cdf reaches the probability', () => {
    forAll(80, { basis: loadedBases, product: products, duration: durations, p: decimal(0.001, 0.999) }, (given) => {
      const loss = valueOn(given.basis, given.product).loss(given.duration, 'GROSS');
      const value = loss.quantile(given.p);
      expect(loss.cdf(value + 1e-12 * SUM)).toBeGreaterThanOrEqual(given.p - 1e-10);
      expect(loss.cdf(value - 1e-8 * SUM)).toBeLessThanOrEqual(given.p);
    });
  });

  test('the cdf undoes the quantile of a continuous annuity', () => {
    const positive = bases.filter(({ qx }) => qx.every(Boolean));
    forAll(30, { basis: positive, p: decimal(0.001, 0.999) }, ({ basis, p }) => {
      const annuity = onRates(basis).life(AGE).annuity({ frequency: 'CONTINUOUS' });
      expectClose(annuity.cdf(annuity.quantile(p)), p, 1);
    });
  });

  test("Hattendorff's recursion gives the variance of the listed outcomes", () => {
    const discrete = products.filter((each) => ![each.premiumFrequency, each.benefitFrequency].includes('CONTINUOUS'));
    forAll(50, { basis: loadedBases, product: discrete, duration: durations }, ({ basis, product, duration }) => {
      const policy = valueOn({ ...basis, expenses: { ...basis.expenses, frequency: 'MONTHLY' } }, product);
      const loss = policy.loss(duration, 'GROSS');
      const { values, probabilities } = loss.distribution();
      const mean = (of) => values.reduce((total, value, k) => total + probabilities[k] * of(value), 0);
      expectClose(
        mean((value) => value),
        loss.apv,
        SUM,
      );
      expectClose(
        mean((value) => (value - loss.apv) ** 2),
        loss.variance,
        SUM * SUM,
      );
    });
  });
});

describe('reserves', () => {
  const policies = { basis: loadedBases, product: products, method: methods };

  test('the three approaches and the curve agree', () => {
    forAll(80, { ...policies, duration: durations }, ({ basis, product, method, duration }) => {
      const policy = valueOn(basis, product);
      const prospective = policy.reserve(duration, method);
      expectClose(policy.reserve(duration, method, 'RETROSPECTIVE'), prospective, SUM);
      expectClose(policy.reserve(duration, method, 'RECURSIVE'), prospective, SUM);
      const curve = policy.reserveCurve(method, 5);
      expectClose(curve.reserves[3], policy.reserve(curve.durations[3], method), SUM);
    });
  });

  test('₀V = 0, and under full preliminary term ₁V = 0 too', () => {
    forAll(60, policies, ({ basis, product, method }) => {
      const policy = valueOn(basis, product);
      expectClose(policy.reserve(0, method), 0, SUM);
      const premiumYears = product.premiumTerm ?? (product.kind === 'ANNUITY' ? product.deferral : coverEndOf(product));
      expectClose(policy.reserve(1, 'FULL_PRELIMINARY_TERM'), premiumYears > 1 ? 0 : policy.reserve(1), SUM);
    });
  });

  test('the expense reserve is the gross less the net', () => {
    forAll(30, { ...policies, duration: durations }, ({ basis, product, duration }) => {
      const policy = valueOn(basis, product);
      expectClose(
        policy.reserve(duration, 'EXPENSE'),
        policy.reserve(duration, 'GROSS') - policy.reserve(duration),
        SUM,
      );
    });
  });

  test("each year of the schedule leads from its opening reserve to the next year's", () => {
    forAll(80, policies, ({ basis, product, method }) => {
      const policy = valueOn(basis, product);
      for (const row of policy.schedule(method)) {
        const outgo = row.expenses + row.survivalBenefits + row.surrenders + row.costOfInsurance;
        expectClose(row.opening + row.premiums + row.interest - outgo, row.closing, SUM);
        expectClose(row.opening, policy.reserve(row.year - 1, method), SUM);
      }
    });
  });

  test('an annual schedule has the textbook interest and cost of insurance', () => {
    forAll(20, { basis: flatBases, more: loadings }, ({ basis, more }) => {
      const expenses = { ...more.expenses, frequency: 'ANNUAL' };
      const rows = valueOn({ ...basis, expenses }, { kind: 'ENDOWMENT', term: 4 }).schedule('GROSS');
      expect(rows).toHaveLength(4);
      for (const row of rows) {
        expectClose(row.interest, basis.interestRate * (row.opening + row.premiums - row.expenses), SUM);
        expectClose(row.costOfInsurance, basis.qx[row.year - 1] * (SUM + expenses.perClaim - row.closing), SUM);
      }
    });
  });

  test('the classical loading, and its breakdown', () => {
    const expenses = {
      firstYear: { ofPremium: 0.05, perPolicy: 7, ofSumAssured: 0.02 },
      renewal: { ofPremium: 0.05, perPolicy: 7 },
    };
    forAll(15, { basis: bases }, ({ basis }) => {
      const policy = valueOn(
        { ...basis, expenses, margins: { contingency: 0.01, profit: 0.03 } },
        { kind: 'WHOLE_LIFE' },
      );
      const annuity = onRates(basis).life(AGE).annuity().apv;
      const gross = (policy.netPremium + (0.02 * SUM) / annuity + 7) / (1 - 0.05 - 0.04);
      expectClose(policy.grossPremium, gross);
      expectClose(policy.premiumBreakdown.contingency, 0.01 * gross);
      expectClose(policy.premiumBreakdown.profit, 0.03 * gross);
      expectClose(policy.reserve(0, 'GROSS'), -0.04 * gross * annuity);
    });
  });

  test('a change of valuation basis does not reprice', () => {
    forAll(20, { basis: loadedBases, pricing: loadedBases, product: products }, ({ basis, pricing, product }) => {
      const policy = onRates(basis).value({ product, issueAge: AGE, sumAssured: SUM }, onRates(pricing));
      expect(policy.grossPremium).toBe(valueOn(pricing, product).grossPremium);
      expect(policy.netPremium).toBe(valueOn(basis, product).netPremium);
    });
  });
});

test.each([
  [
    'a flat curve',
    ({ interestRate: i }) => ({ interestRate: undefined, yieldCurve: { terms: [0.4, 3], spotRates: [i, i] } }),
  ],
  ['improvement of 0', () => ({ improvement: { baseYear: 2000, year: 2030, rate: 0 } })],
  ['lapses of 0', () => ({ lapseRates: [0, 0] })],
  ['lapses that start after the table ends', () => ({ lapseRates: [...new Array(10).fill(0), 0.5] })],
  ['a neutral rating', () => ({ rating: { ageShift: 0, rateMultiplier: 1, forceMultiplier: 1, extraForce: 0 } })],
])('nothing is changed by %s', (_, change) => {
  forAll(20, { flat: flatBases, more: loadings, product: products, duration: durations }, (given) => {
    const basis = { ...given.flat, expenses: given.more.expenses };
    const [before, after] = [basis, { ...basis, ...change(basis) }].map((each) => valueOn(each, given.product));
    expectClose(after.grossPremium, before.grossPremium);
    expectClose(after.reserve(given.duration, 'GROSS'), before.reserve(given.duration, 'GROSS'), SUM);
    expectClose(after.loss(given.duration, 'GROSS').variance, before.loss(given.duration, 'GROSS').variance, SUM * SUM);
  });
});
