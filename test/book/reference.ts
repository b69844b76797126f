import { basisFor, INSTANT, inYear, yearOf } from './reference-basis';
import { sharePaid, termsOf, walk } from './reference-payments';

/**
 * A valuation by brute force, written from the manual. It shares no code with the engine, and takes no shortcut.
 *
 * Policies and scenarios are as the library's `Portfolio` takes them, but a policy needs a `duration` and a table is
 * plain rates. It has no laws, no scales of improvement, no rating but `rateMultiplier`, and no
 * `deathBenefitIncludesReserve`. It caps net premiums under NET alone. A curve's terms must be whole months.
 */

export { levelOf, meets } from './reference-basis';

export const OUTGO = ['deathBenefits', 'maturities', 'annuities', 'surrenders', 'expenses', 'commission'];
export const COLUMNS = ['premiums', ...OUTGO, 'interest', 'policyCount', 'reserve'];

const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const signOf = ({ line }) => (line === 'premiums' ? -1 : 1);
/** Outgo less income. `v` discounts from a payment's time. */
const valueOf = (payments, v) => sum(payments, (each) => signOf(each) * each.amount * each.probability * v(each.time));
/** Of a function that is linear. */
const rootOf = (f, scale) => ((atZero) => (scale * atZero) / (atZero - f(scale)))(f(0));

/** The yearly premium by policy year, from its level at a multiple of 1. */
const scheduled = (policy, level) => (year) =>
  level * (termsOf(policy).premiumEnd === 0 ? 1 : inYear(policy.product.premiumSchedule ?? [1], year));

/** On a basis whose time 0 is issue. */
function netReserve(policy, basis, premiumIn, from, refundIn = premiumIn) {
  const { payments } = walk(policy, basis, { from, timeZero: 0, isNet: true, premiumIn, refundIn });
  return valueOf(payments, basis.v) / basis.v(from);
}

const netPremium = (policy, basis) =>
  rootOf((level) => netReserve(policy, basis, scheduled(policy, level), 0), policy.sumAssured);

/** The premiums that make ₀V and ₁V both 0. */
function preliminaryTermPremiums(policy, basis, refundIn) {
  const both = (alpha, beta) => (year) => scheduled(policy, year === 0 ? alpha : beta)(year);
  const beta = rootOf((level) => netReserve(policy, basis, both(0, level), 1, refundIn), policy.sumAssured);
  const alpha = rootOf((level) => netReserve(policy, basis, both(level, beta), 0, refundIn), policy.sumAssured);
  return both(alpha, beta);
}

/** What a lapse pays, by duration. */
function surrenderValues(policy, pricing) {
  const { surrenderSchedule, surrenderShare } = policy.product;
  if (surrenderSchedule) {
    const values = [termsOf(policy).premiumEnd === 0 ? surrenderSchedule[0] : 0, ...surrenderSchedule];
    return (time) => {
      const [before, after] = [inYear(values, yearOf(time)), inYear(values, yearOf(time) + 1)];
      return policy.sumAssured * (before + (time - yearOf(time)) * (after - before));
    };
  }
  if (!surrenderShare) return () => 0;
  const premiumIn = scheduled(policy, netPremium(policy, pricing));
  const known = new Map();
  return (time) => {
    if (!known.has(time)) known.set(time, surrenderShare * Math.max(0, netReserve(policy, pricing, premiumIn, time)));
    return known.get(time);
  };
}

function grossPremium(policy, pricing, surrenderAt) {
  return rootOf((level) => {
    const premiumIn = scheduled(policy, level);
    const { payments } = walk(policy, pricing, { from: 0, timeZero: 0, isNet: false, premiumIn, surrenderAt });
    const premiums = payments.filter(({ line }) => line === 'premiums');
    return valueOf(payments, pricing.v) - pricing.margin * valueOf(premiums, pricing.v);
  }, policy.sumAssured);
}

/**
 * One policy, whatever its `count`, by the method NET, GROSS or FULL_PRELIMINARY_TERM. Times are years from time 0.
 * `premiumIn` is by policy year, and `surrenderAt` by duration.
 */
export function referencePolicy(policy, scenario) {
  const { method = 'NET', pricingBasis = { ...scenario.basis, stress: undefined } } = scenario;
  const [basis, pricing] = [basisFor(policy, scenario.basis), basisFor(policy, pricingBasis)];
  const surrenderAt = surrenderValues(policy, pricing);
  const netBasis = scenario.netPremiumBasis === 'PRICING' ? pricing : basis;
  const cap = (scenario.capNetPremium ? policy.premium : undefined) ?? Infinity;
  const level =
    method === 'GROSS'
      ? (policy.premium ?? grossPremium(policy, pricing, surrenderAt))
      : Math.min(cap, netPremium(policy, netBasis));
  const refundIn = scheduled(policy, level);
  const isModified = method === 'FULL_PRELIMINARY_TERM' && termsOf(policy).premiumEnd > 1;
  const premiumIn = isModified ? preliminaryTermPremiums(policy, netBasis, refundIn) : refundIn;

  const { duration } = policy;
  const [isNet, settled] = [method !== 'GROSS', scenario.paymentsDueSettled];
  const walked = walk(policy, basis, {
    from: duration,
    timeZero: duration,
    isNet,
    settled,
    premiumIn,
    refundIn,
    surrenderAt,
  });
  const fromTimeZero = (each) => ({ ...each, time: each.time - duration });
  const payments = walked.payments.map(fromTimeZero);
  const apvOf = (...lines) =>
    valueOf(
      payments.filter(({ line }) => lines.includes(line)),
      basis.v,
    );
  return {
    ...{ payments, premiumIn, surrenderAt, v: basis.v, counts: walked.counts.map(fromTimeZero) },
    reserve: valueOf(payments, basis.v),
    benefitsApv: apvOf('deathBenefits', 'maturities', 'annuities', 'surrenders'),
    expensesApv: apvOf('expenses', 'commission'),
    premiumsApv: -apvOf('premiums'),
    /** Every way in which the policy can turn out, with its probability and its loss. */
    outcomes() {
      if (walked.secondDeaths.length > 1 && payments.some(({ moment }) => moment)) {
        throw new Error('The reference has no outcomes for continuous payments to a survivor.');
      }
      const values = payments.map((each) => signOf(each) * each.amount * basis.v(each.time));
      return walked.exits.flatMap((exit) =>
        walked.secondDeaths.map(({ time, probability }) => ({
          probability: exit.probability * probability,
          loss: payments.reduce((loss, payment, k) => loss + values[k] * sharePaid(payment, exit, time), 0),
        })),
      );
    },
  };
}

/** Adds `count` such policies to the columns, whose periods are `length` years long. */
function post(columns, length, count, { payments, counts, v }) {
  const periods = columns.reserve.length;
  const factors = Array.from({ length: periods + 1 }, (_, k) => v(k * length));
  for (const payment of payments) {
    const { line, time, inAdvance } = payment;
    const period = inAdvance ? yearOf(time / length) : Math.max(0, Math.ceil(time / length - INSTANT) - 1);
    const expected = count * payment.amount * payment.probability;
    if (period < periods) columns[line][period] += expected;
    // Each payment is reserved for until it is made, and its value grows to its amount.
    const value = signOf(payment) * expected * v(time);
    for (let k = 0; k <= period && k < periods; k++) {
      const atEnd = k < period ? value / factors[k + 1] : signOf(payment) * expected;
      if (k < period) columns.reserve[k] += atEnd;
      columns.interest[k] += atEnd - value / factors[k];
    }
  }
  for (const { time, policies } of counts) {
    const ended = Math.round(time / length);
    if (Math.abs(time - ended * length) < INSTANT && ended <= periods)
      columns.policyCount[ended - 1] += count * policies;
  }
}

/** The policies in force, and with `includeFutureIssues` those still to be issued. */
export function referenceBook(policies, scenario) {
  const rows = policies
    .filter((policy) => policy.duration <= termsOf(policy).coverEnd)
    .filter(({ duration }) => duration >= 0 || scenario.includeFutureIssues)
    .map((policy) => ({ policy, count: policy.count ?? 1, ...referencePolicy(policy, scenario) }));
  const total = (of) => sum(rows, (row) => row.count * of(row));
  return {
    rows,
    reserve: total(({ reserve }) => (scenario.floorAtZero ? Math.max(0, reserve) : reserve)),
    benefitsApv: total((row) => row.benefitsApv),
    expensesApv: total((row) => row.expensesApv),
    premiumsApv: total((row) => row.premiumsApv),
    cashFlows(period, periods) {
      const columns = Object.fromEntries(COLUMNS.map((name) => [name, Array(periods).fill(0)]));
      for (const row of rows) post(columns, { MONTH: 1 / 12, QUARTER: 1 / 4, YEAR: 1 }[period], row.count, row);
      return columns;
    },
    lossVariance: () =>
      total((row) => sum(row.outcomes(), ({ probability, loss }) => probability * (loss - row.reserve) ** 2)),
  };
}
