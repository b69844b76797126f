import fc from 'fast-check';
import { Basis, builtInTable, Table } from '../../src/actuarial';

/** To ten digits of the expected value, or of `scale` where the value is a difference of amounts of that size. */
export function expectClose(actual, expected, scale = 0) {
  const tolerance = 1e-10 * Math.max(Math.abs(expected), scale);
  expect(Math.abs(actual - expected) <= tolerance ? expected : actual).toBe(expected);
  expect(Number.isFinite(actual)).toBe(true);
}

export const onTable = (id, interestRate, more = {}) => new Basis({ table: builtInTable(id), interestRate, ...more });
export const onLaw = (law, interestRate, more = {}) => new Basis({ table: new Table({ law }), interestRate, ...more });

/** The age of the first rate in every table that `onRates` builds. */
export const AGE = 60;
export const onRates = ({ qx, ...spec }) => new Basis({ table: new Table({ rates: { firstAge: AGE, qx } }), ...spec });

/** Seeded. Set GRAUNT_TEST_SEED to try other cases, and GRAUNT_TEST_EFFORT to multiply their number. */
export function forAll(runs, arbitraries, holds) {
  const { GRAUNT_TEST_SEED: seed = 1662, GRAUNT_TEST_EFFORT: effort = 1 } = process.env;
  fc.assert(fc.property(fc.record(arbitraries), holds), { seed: Number(seed), numRuns: runs * Number(effort) });
}

export const whole = (min, max) => fc.integer({ min, max });
export const decimal = (min, max, per = 1000) => fc.noBias(whole(min * per, max * per)).map((n) => n / per);
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const listOf = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength });

export const frequencies = fc.constantFrom('ANNUAL', 'ANNUAL', 'SEMIANNUAL', 'QUARTERLY', 'MONTHLY', 'CONTINUOUS');
export const timings = fc.constantFrom('DUE', 'IMMEDIATE');
export const betweens = fc.constantFrom('UDD', 'CONSTANT_FORCE', 'BALDUCCI');
export const interestRates = fc.oneof(decimal(-0.05, 0.2), decimal(0, 0.1), fc.constantFrom(0, 1e-10, -0.02));
export const tables = listOf(decimal(0, 0.25), 4, 7).map((qx) => [...qx, 1]);

export const curves = fc
  .tuple(decimal(-0.02, 0.08), decimal(-0.02, 0.08), decimal(-0.02, 0.08))
  .map((spotRates) => ({ terms: [0.75, 2, 4.5], spotRates }));

/** The arguments of `onRates`: mortality at a flat rate, and at that or on a curve. */
export const flatBases = fc.record({ qx: tables, fractionalAges: betweens, interestRate: interestRates });
export const bases = fc.oneof(
  flatBases,
  flatBases,
  fc.record({ qx: tables, fractionalAges: betweens, yieldCurve: curves }),
);

const expenseRates = fc.record({ perPolicy: whole(0, 30), ofPremium: decimal(0, 0.1), ofSumAssured: decimal(0, 0.01) });
export const loadings = fc.record({
  expenses: fc.record({
    firstYear: expenseRates,
    renewal: expenseRates,
    perClaim: whole(0, 50),
    frequency: frequencies,
  }),
  lapseRates: optional(listOf(decimal(0, 0.3), 1, 3)),
});
export const loadedBases = fc.tuple(bases, loadings).map(([basis, more]) => ({ ...basis, ...more }));

const amounts = {
  deferral: fc.constantFrom(0, 0, 1, 0.25, 2.5),
  amount: whole(1, 5),
  step: fc.constantFrom(0, 0, 1, -0.125),
  growth: fc.constantFrom(0, 0, 0.03, -0.1),
  frequency: frequencies,
};
const withoutTermForLife = (spec) => (spec.kind === 'WHOLE_LIFE' ? { ...spec, term: undefined } : spec);

export const insurances = fc
  .record({ ...amounts, kind: fc.constantFrom('WHOLE_LIFE', 'TERM', 'ENDOWMENT', 'PURE_ENDOWMENT'), term: whole(1, 9) })
  .map(withoutTermForLife);
export const annuities = fc.record({
  ...amounts,
  term: optional(whole(3, 9)),
  guarantee: whole(0, 3),
  timing: timings,
});

/** Refunds stop within three years, so that on any of the `tables` some premium can pay for them. */
export const products = fc
  .record({
    kind: fc.constantFrom('WHOLE_LIFE', 'TERM', 'ENDOWMENT', 'PURE_ENDOWMENT', 'ANNUITY'),
    term: whole(1, 6),
    forLife: fc.boolean(),
    deferral: fc.constantFrom(0, 0, 1, 2),
    guarantee: whole(0, 3),
    premiumTerm: optional(whole(0, 3)),
    premiumFrequency: frequencies,
    benefitFrequency: frequencies,
    annuityTiming: timings,
    benefitSchedule: optional(listOf(decimal(0.5, 2), 1, 3)),
    premiumSchedule: optional(listOf(decimal(0.5, 2), 1, 3)),
    refundPremiums: fc.boolean(),
    surrenderShare: fc.constantFrom(0, 0.8),
  })
  .map(({ forLife, ...spec }) => {
    const isAnnuity = spec.kind === 'ANNUITY';
    const term = spec.kind === 'WHOLE_LIFE' || (isAnnuity && forLife) ? undefined : spec.term;
    const coverEnd = spec.deferral + (term ?? Infinity);
    return {
      ...spec,
      term,
      guarantee: isAnnuity ? Math.min(spec.guarantee, term ?? Infinity) : undefined,
      annuityTiming: isAnnuity ? spec.annuityTiming : undefined,
      premiumTerm: spec.premiumTerm && Math.min(spec.premiumTerm, coverEnd),
      refundPremiums: spec.refundPremiums && (isAnnuity || coverEnd <= 3),
    };
  });

export const SUM = 1000;
export const valueOn = (basis, product, more = {}) =>
  onRates(basis).value({ product, issueAge: AGE, sumAssured: SUM, ...more });

/** Whole years, payment dates and times between them, at which a life on any of the `tables` may be alive. */
export const durations = fc.constantFrom(0, 0.3, 1, 1.5, 2, 2.25, 3, 3.71, 4);
export const coverEndOf = ({ deferral = 0, term = Infinity }) => deferral + term;
