import fc from 'fast-check';
import { betweens, curves, decimal, interestRates, whole } from '../actuarial/support';
import { BY_SEX, SELECT, WOMEN } from './support';

/** Random books and scenarios that use every input, on the short tables. */

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const listOf = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 3 });
const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));

export const KINDS = ['WHOLE_LIFE', 'TERM', 'ENDOWMENT', 'PURE_ENDOWMENT', 'ANNUITY'];
export const FREQUENCIES = ['ANNUAL', 'SEMIANNUAL', 'QUARTERLY', 'MONTHLY', 'WEEKLY', 'CONTINUOUS'];
const frequencies = oneOf('ANNUAL', 'ANNUAL', 'MONTHLY', ...FREQUENCIES);

export const products = (kinds = oneOf(...KINDS, 'ANNUITY'), benefitFrequency = frequencies) =>
  fc
    .record({
      ...{ kind: kinds, benefitFrequency, premiumFrequency: frequencies, annuityTiming: oneOf('DUE', 'IMMEDIATE') },
      ...{ term: whole(1, 4), isForLife: fc.boolean(), deferral: oneOf(0, 0, 1, 2), guarantee: whole(0, 3) },
      premiumTerm: optional(whole(0, 3)),
      premiumSchedule: optional(listOf(decimal(0.5, 2))),
      benefitSchedule: optional(listOf(decimal(0.5, 2))),
      benefitGrowth: optional(decimal(-0.1, 0.1)),
      refundPremiums: fc.boolean(),
      surrender: fc.oneof(
        oneOf({}, { surrenderShare: 0.8 }),
        fc.record({ surrenderSchedule: listOf(decimal(0, 0.5)) }),
      ),
      survivorShare: oneOf(0, 0.5, 1),
    })
    .map(({ isForLife, surrender, guarantee, annuityTiming, survivorShare, ...spec }) => {
      const isAnnuity = spec.kind === 'ANNUITY';
      const term = spec.kind === 'WHOLE_LIFE' || (isAnnuity && isForLife) ? undefined : spec.term;
      const coverEnd = spec.deferral + (term ?? Infinity);
      return {
        ...{ ...spec, ...surrender, term, premiumTerm: spec.premiumTerm && Math.min(spec.premiumTerm, coverEnd) },
        ...(isAnnuity && { annuityTiming, survivorShare, guarantee: Math.min(guarantee, term ?? Infinity) }),
        // Over a longer term, no premium could pay for its own refund.
        refundPremiums: spec.refundPremiums && (isAnnuity || coverEnd <= 3),
        // By brute force, each month's net reserve is a valuation of its own.
        ...(term === undefined && { surrenderShare: undefined }),
      };
    });

const life = {
  issueAge: whole(60, 61),
  issueAgeMonths: optional(whole(0, 11)),
  riskClass: oneOf('M', 'F'),
};
const durations = fc.oneof(oneOf(0, 1, 2, 3, 1 / 12, 0.5, 1.25, 23 / 12, -1, -0.25), decimal(-1, 3));
const details = fc.record({
  ...life,
  duration: durations,
  sumAssured: whole(5000, 50_000),
  premium: optional(whole(0, 5000)),
  count: oneOf(1, 4, 2.5),
  mortalityMultiple: optional(decimal(0.5, 2)),
  secondLife: optional(fc.record(life)),
  factors: oneOf('bank', 'broker', 'direct').map((level) => [{ name: 'channel', level }]),
});

export const policies = (ofProducts = products()) =>
  fc.tuple(ofProducts, details).map(([product, { duration, ...policy }]) => ({
    ...{ ...policy, product },
    duration: Math.min(duration, product.deferral + (product.term ?? Infinity)),
  }));

const expenseRates = fc.record({ perPolicy: whole(0, 60), ofPremium: decimal(0, 0.1), ofSumAssured: decimal(0, 0.01) });
const assumptions = fc
  .record({
    interest: fc.oneof(fc.record({ interestRate: interestRates }), fc.record({ yieldCurve: curves })),
    fractionalAges: betweens,
    lapseRates: optional(listOf(decimal(0, 0.3))),
    lapseTiming: oneOf('ANNIVERSARY', 'MONTHLY'),
    improvement: oneOf(undefined, undefined, { rate: 0.02, baseYear: 2015, year: 2026 }),
    expenses: fc.record({
      ...{ firstYear: expenseRates, renewal: expenseRates, perClaim: whole(0, 100), frequency: frequencies },
      ...{ acquisition: whole(0, 300), commission: listOf(decimal(0, 0.2)), inflation: optional(decimal(-0.02, 0.08)) },
    }),
  })
  .map(({ interest, ...basis }) => ({ ...basis, ...interest }));

const bases = fc
  .record({
    whole: assumptions,
    classTables: oneOf(BY_SEX.classTables, [
      { riskClass: 'M', table: SELECT },
      { riskClass: 'F', table: WOMEN },
    ]),
    segments: oneOf(
      undefined,
      [{ where: [{ factor: 'channel', levels: ['bank'] }], basis: { interestRate: 0.02, lapseRates: [0.1] } }],
      [{ where: [{ factor: 'channel', levels: ['bank', 'broker'] }], basis: { rating: { rateMultiplier: 1.1 } } }],
    ),
    stress: optional(
      fc.record({
        ...{ interestShift: decimal(-0.01, 0.01), mortalityLevel: decimal(0.8, 1.15), lapseLevel: decimal(0.5, 1.5) },
        ...{ expenseLevel: decimal(0.9, 1.1), inflationShift: decimal(0, 0.01) },
      }),
    ),
  })
  .map(({ whole: basis, ...more }) => ({ ...basis, ...more }));

export const scenarios = (methods = oneOf('GROSS', 'GROSS', 'NET', 'FULL_PRELIMINARY_TERM')) =>
  fc
    .record({
      ...{ basis: bases, method: methods, paymentsDueSettled: fc.boolean(), capNetPremium: fc.boolean() },
      netPremiumBasis: oneOf('VALUATION', 'PRICING'),
    })
    .map(({ basis, method, paymentsDueSettled, capNetPremium, netPremiumBasis }) => ({
      ...{
        basis,
        method,
        paymentsDueSettled,
        includeFutureIssues: true,
        capNetPremium: capNetPremium && method === 'NET',
      },
      netPremiumBasis: basis.yieldCurve || basis.improvement ? 'PRICING' : netPremiumBasis,
    }));
