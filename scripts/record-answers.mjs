// record-answers.mjs URL N: asks a running release a wide, seeded set of questions, and keeps its answers as
// test/fixtures/formats/N/answers.json.gz. Every later release must give the same.
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';

const [url, format] = process.argv.slice(2);

const oneOf = fc.constantFrom;
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const decimal = (min, max) => whole(min * 1000, max * 1000).map((n) => n / 1000);
const sometimes = (arbitrary) => fc.oneof({ arbitrary, weight: 1 }, { arbitrary: fc.constant(undefined), weight: 2 });
const merged = (...parts) => fc.tuple(...parts).map((each) => Object.assign({}, ...each));

const frequency = oneOf('ANNUAL', 'ANNUAL', 'SEMIANNUAL', 'QUARTERLY', 'MONTHLY', 'MONTHLY', 'WEEKLY', 'CONTINUOUS');
const mortality = oneOf(
  ...['sult', 'sssm', 'illustrative', 'am92-ultimate', 'us-2014-male'].map((table) => ({ table })),
  { table: 'us-2014-male', classTables: [{ riskClass: 'f', table: 'us-2014-female' }] },
  { law: { constantForce: { mu: 0.06 } } },
  { law: { deMoivre: { omega: 104.3, alpha: 0.7 } } },
  { law: { weibull: { k: 1e-11, n: 5 } } },
);
const flat = fc.record({ interestRate: fc.oneof(decimal(0.01, 0.08), decimal(0.01, 0.08), oneOf(0, -0.01, 0.3)) });
const curve = fc.record({
  yieldCurve: fc.record({
    terms: oneOf([1, 5, 20, 40], [0.3, 2.71, 10, 33.3], [0.25, 0.5, 1, 2]),
    spotRates: fc.array(decimal(0, 0.05), { minLength: 4, maxLength: 4 }),
  }),
});
const expenseRates = fc.record({ perPolicy: whole(0, 90), ofPremium: decimal(0, 0.2), ofSumAssured: oneOf(0, 0.001) });
const adjustments = fc.record({
  fractionalAges: sometimes(oneOf('UDD', 'CONSTANT_FORCE', 'BALDUCCI')),
  select: sometimes(fc.boolean()),
  rating: sometimes(oneOf({ ageShift: 3 }, { rateMultiplier: 2.5 }, { forceMultiplier: 0.8, extraForce: 0.004 })),
  lapseRates: oneOf(undefined, [0.1, 0.06, 0.03], [0.05], [0.1, 1, 0.2]),
  expenses: fc.option(
    fc.record({ firstYear: expenseRates, renewal: expenseRates, perClaim: whole(0, 200), frequency }),
  ),
  margins: sometimes(fc.constant({ contingency: 0.02, profit: 0.03 })),
});
const improvement = fc.record({ improvement: sometimes(fc.constant({ baseYear: 2014, year: 2026, rate: 0.012 })) });
const flatBasis = merged(mortality, flat, adjustments);
const basis = merged(mortality, fc.oneof(flat, curve), adjustments, improvement);

const product = merged(
  fc.oneof(
    fc.record({ kind: oneOf('TERM', 'ENDOWMENT', 'PURE_ENDOWMENT'), term: whole(13, 35) }),
    fc.record({ kind: oneOf('TERM', 'ENDOWMENT'), term: whole(13, 20), refundPremiums: fc.constant(true) }),
    fc.record({ kind: fc.constant('WHOLE_LIFE'), deferral: sometimes(whole(1, 4)) }),
    fc.record({
      ...{ kind: fc.constant('ANNUITY'), term: sometimes(whole(15, 30)), deferral: oneOf(0, 0, 5, 10) },
      ...{ guarantee: oneOf(0, 5, 15), annuityTiming: oneOf('DUE', 'IMMEDIATE'), refundPremiums: fc.boolean() },
    }),
  ),
  fc.record({
    ...{ premiumFrequency: frequency, benefitFrequency: frequency, premiumTerm: sometimes(oneOf(0, 1, 10)) },
    benefitSchedule: sometimes(oneOf([1, 0.9, 0.8, 0.75], [0, 0.5, 1])),
    premiumSchedule: sometimes(fc.constant([0.5, 0.5, 1])),
    surrenderShare: sometimes(fc.constant(0.85)),
  }),
);
const facePlusReserve = { kind: 'ENDOWMENT', term: 15, deathBenefitIncludesReserve: true, surrenderShare: 0.5 };
const policy = fc.record({
  product: fc.oneof({ arbitrary: product, weight: 9 }, { arbitrary: fc.constant(facePlusReserve), weight: 1 }),
  ...{ issueAge: whole(25, 60), sumAssured: whole(10_000, 400_000), premium: sometimes(whole(500, 9000)) },
  riskClass: oneOf('m', 'f'),
});
const issueDate = whole(0, 4700).map((days) => new Date(Date.UTC(2026, 11, 31 - days)).toISOString().slice(0, 10));
const duration = fc.oneof(whole(0, 13), decimal(0, 13), oneOf(0.25, 7.5, 15));
const row = merged(
  policy,
  fc.oneof(fc.record({ duration }), fc.record({ issueDate })),
  fc.record({ count: oneOf(1, 4) }),
);
const method = oneOf('NET', 'GROSS', 'GROSS', 'EXPENSE', 'FULL_PRELIMINARY_TERM');

const scenario = fc
  .record({
    ...{ basis, pricingBasis: fc.oneof(flatBasis, flatBasis, basis), method, floorAtZero: oneOf(false, false, true) },
    ...{ policies: fc.array(row, { minLength: 3, maxLength: 5 }), netPremiumBasis: oneOf('VALUATION', 'PRICING') },
    valuationDate: fc.constant('2026-12-31'),
  })
  .map((each) => (each.basis.yieldCurve || each.basis.improvement ? { ...each, netPremiumBasis: 'PRICING' } : each));

const cover = fc.record({
  ...{ deferral: oneOf(0, 0, 3, 0.3), step: oneOf(0, 0, 1), growth: oneOf(0, 0, 0.02), frequency },
  term: whole(1, 40),
});

/** Each field has a root of its own, so that one that is refused leaves the others. */
const apart = (variables, root, fields) =>
  `query (${variables}) { ${fields.map((field, k) => `a${k}: ${root(field)}`).join(' ')} }`;

const QUESTIONS = [
  {
    count: 120,
    variables: fc.record({ scenario }),
    query: apart('$scenario: ScenarioInput!', (field) => `whatIf(scenario: $scenario) { ${field} }`, [
      'reserve benefitsApv expensesApv premiumsApv policyCount sumAssured warnings',
      'groups(by: DURATION) { key policyCount reserve } products: groups(by: PRODUCT) { key sumAssured reserve }',
      'lossStandardDeviation',
      'projection { policyCount premiums benefits expenses reserve }',
      'sensitivities { interestUp mortalityDown expensesUp }',
    ]),
  },
  {
    count: 120,
    variables: fc.record({ basis, pricing: flatBasis, experience: basis, policy, method, duration }),
    query: apart(
      '$basis: BasisInput!, $pricing: BasisInput!, $experience: BasisInput!, $policy: PolicyInput!, ' +
        '$method: ReserveMethod!, $duration: Float!',
      (field) => `assume(basis: $basis) { value(policy: $policy, pricingBasis: $pricing) { ${field} } }`,
      [
        'netPremium netSinglePremium grossPremium premiumBreakdown { net expenses contingency profit } warnings',
        'preliminaryTermPremiums { firstYear renewal }',
        'reserve(duration: $duration, method: $method) recursive: reserve(duration: $duration, method: $method, approach: RECURSIVE)',
        'reserve(duration: $duration, method: $method, approach: RETROSPECTIVE)',
        'reserveCurve(method: $method, pointsPerYear: 5, years: 14) { reserves }',
        'loss(duration: $duration, premium: GROSS) { apv standardDeviation quantile(probability: 0.9) }',
        'percentilePremium(policies: 5000, probability: 0.95)',
        'schedule(method: $method, years: 30) { opening premiums expenses interest survivalBenefits surrenders costOfInsurance closing }',
        'profitTest(experience: $experience, riskDiscountRate: 0.1, method: $method) { profitVector profitSignature netPresentValue profitMargin }',
      ],
    ),
  },
  {
    count: 60,
    variables: merged(fc.record({ basis, age: decimal(25, 90) }), cover),
    query: apart(
      '$basis: BasisInput!, $age: Float!, $term: Float!, $deferral: Float!, $step: Float!, $growth: Float!, $frequency: Frequency!',
      (field) => `assume(basis: $basis) { ${field} }`,
      [
        'life(age: $age) { insurance(kind: ENDOWMENT, term: $term, deferral: $deferral, step: $step, growth: $growth, frequency: $frequency) { apv variance } }',
        'life(age: $age) { annuity(guarantee: 5, deferral: $deferral, growth: $growth, frequency: $frequency, timing: IMMEDIATE) { apv variance } }',
        'life(age: $age) { futureLifetime { mean variance } }',
        'couple(first: { age: $age }, second: { age: 61.5 }) { reversionaryAnnuity(frequency: $frequency) joint { insurance(frequency: $frequency) { apv } } lastSurvivor { annuity(frequency: $frequency) { apv } } }',
      ],
    ),
  },
];

const recorded = [];
for (const { count, variables: arbitrary, query } of QUESTIONS) {
  const answers = [];
  for (const variables of fc.sample(arbitrary, { seed: 1662, numRuns: count, unbiased: true })) {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' } };
    const reply = await fetch(`${url}/graphql`, { ...request, body: JSON.stringify({ query, variables }) });
    const { data, errors } = await reply.json();
    if (!data) throw new Error(JSON.stringify(errors));
    answers.push({ variables, data });
  }
  recorded.push({ query, answers });
}
const toThirteenDigits = (_key, value) => (typeof value === 'number' ? Number(value.toPrecision(13)) : value);
writeFileSync(`test/fixtures/formats/${format}/answers.json.gz`, gzipSync(JSON.stringify(recorded, toThirteenDigits)));
