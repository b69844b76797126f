import fc from 'fast-check';
import { policies as randomPolicies, scenarios } from '../book/random';
import { OUTGO, referencePolicy } from '../book/reference';
import { basisFor } from '../book/reference-basis';
import { expectNear } from '../book/support';
import { useServer } from '../support/server';
import { expectedOutgo, sum } from './reference';
import { bookOf, RICH, SHAPES, yearEnd } from './support';

const server = useServer();
const { whatIf } = yearEnd(server);
const value = async (scenario, fields) => (await server.query(...(await whatIf(scenario, fields)))).whatIf;

const TRACE = 'row duration reserve payments { times lines amounts probabilities discountFactors }';
const GROSS = { method: 'GROSS', includeFutureIssues: true, basis: RICH };

function expectTrace({ reserve, duration, payments }, policy, scenario) {
  const expected = referencePolicy(policy, scenario);
  const scale = policy.count * policy.sumAssured;
  const actual = payments.times.map((time, k) => ({
    ...{ time, line: payments.lines[k], v: payments.discountFactors[k] },
    outgo: payments.amounts[k] * payments.probabilities[k],
  }));
  const unfloored = policy.count * expected.reserve;
  expect(duration).toBeCloseTo(policy.duration, 12);
  expectNear('reserve', reserve, scenario.floorAtZero ? Math.max(0, unfloored) : unfloored, scale);
  expectNear(
    'the sum of products',
    sum(actual, ({ outgo, v }) => outgo * v),
    unfloored,
    scale,
  );
  for (const { time, v } of actual) expectNear(`v(${time})`, v, expected.v(time));
  expect(payments.probabilities.filter((p) => !(p >= 0 && p <= 1 + 1e-12))).toEqual([]);
  // Two moments in time hold each line's payments to their dates.
  for (const line of ['premiums', ...OUTGO]) {
    for (const power of [0, 1, 2]) {
      const moment = (all, outgoOf) =>
        sum(all, (each) => (each.line === line ? outgoOf(each) * each.time ** power : 0));
      const wanted = policy.count * moment(expected.payments, expectedOutgo);
      expectNear(
        `moment ${power} of ${line}`,
        moment(actual, ({ outgo }) => outgo),
        wanted,
        scale,
      );
    }
  }
}

test.each(Object.entries(SHAPES))('the payments of %s are those of the reference', async (_name, shape) => {
  const policies = bookOf([shape], [0, 1.37, 4, -0.5]);
  const scenario = { ...GROSS, floorAtZero: true };
  const fields = policies.map(({ number }, k) => `p${k}: policy(number: "${number}") { ${TRACE} }`);
  const traces = await value({ ...scenario, policies }, fields.join(' '));
  policies.forEach((policy, k) => {
    expect(traces[`p${k}`].row).toBe(k + 1);
    expectTrace(traces[`p${k}`], policy, scenario);
  });
});

test('so are those of any policy, by any method', () =>
  fc.assert(
    fc.asyncProperty(randomPolicies(), scenarios(), async (policy, scenario) => {
      const traced = await value({ ...scenario, policies: [policy] }, `policy(row: 1) { ${TRACE} }`);
      expectTrace(traced.policy, policy, scenario);
    }),
    { seed: 15, numRuns: 12, endOnFailure: true },
  ));

test('its basis is after segments and stress', async () => {
  const policies = bookOf([SHAPES.term], [1, 1, 1]);
  const fields = `basis { interestRate yieldCurve { spotRates } lapseRates rating { rateMultiplier }
    expenses { perClaim inflation commission } segments { name } stress { mortalityLevel } }`;
  const traces = await value(
    { ...GROSS, policies },
    policies.map((_, k) => `p${k}: policy(row: ${k + 1}) { ${fields} }`).join(' '),
  );
  const near = (x) => expect.closeTo(x, 12);
  policies.forEach((policy, k) => {
    const { multiple, lapseRates, perClaim, inflation, commission } = basisFor(policy, RICH);
    const isBank = policy.factors[0].level === 'bank';
    expect(traces[`p${k}`].basis).toEqual({
      interestRate: isBank ? near(0.024) : null,
      yieldCurve: isBank ? null : { spotRates: [0.014, 0.039, 0.034].map(near) },
      lapseRates: lapseRates.map(near),
      rating: { rateMultiplier: near(multiple) },
      expenses: { perClaim: near(perClaim), inflation: near(inflation), commission },
      ...{ segments: null, stress: null },
    });
  });
});
