import { referencePolicy } from '../book/reference';
import { basisFor, INSTANT, inYear, lifeOf, yearOf } from '../book/reference-basis';
import { termsOf, walk } from '../book/reference-payments';

/** What the references for capital and movement share: one row, at any age, on any basis, by brute force. */

export const sum = (items, of = (item) => item) => items.reduce((total, item) => total + of(item), 0);
export const expectedOutgo = ({ line, amount, probability }) => (line === 'premiums' ? -1 : 1) * amount * probability;

/** A policy's basis some years on: forward rates, inflated expenses and advanced improvement. */
export function rolledOn(basis, years, calendarYears = years) {
  const prices = (1 + basis.inflation) ** years;
  return {
    ...basis,
    v: (time) => basis.v(years + time) / basis.v(years),
    expense: (name, year) => basis.expense(name, year) * (name === 'perPolicy' ? prices : 1),
    perClaim: basis.perClaim * prices,
    improvement: basis.improvement && { ...basis.improvement, year: basis.improvement.year + calendarYears },
  };
}

/** A row with its basis, and with the premiums and surrender values that no shock and no later date changes. */
export function rowOf(policy, scenario) {
  const { premiumIn, surrenderAt } = referencePolicy({ ...policy, duration: 0 }, scenario);
  const terms = { premiumIn, surrenderAt, isNet: scenario.method !== 'GROSS', settled: scenario.paymentsDueSettled };
  return { policy, count: policy.count ?? 1, basis: basisFor(policy, scenario.basis), terms };
}

export const rowsIn = (policies, scenario) =>
  policies
    .filter((policy) => policy.duration <= termsOf(policy).coverEnd)
    .filter(({ duration }) => duration >= 0 || scenario.includeFutureIssues)
    .map((policy) => rowOf(policy, scenario));

const livesOf = ({ secondLife, mortalityMultiple = 1, ...first }, basis, timeZero) => [
  lifeOf(first, mortalityMultiple, basis, timeZero),
  ...(secondLife ? [lifeOf(secondLife, 1, basis, timeZero)] : []),
];

export const paymentsOf = ({ policy, terms }, basis, duration) =>
  walk(policy, basis, { ...terms, from: duration, timeZero: duration }).payments.map((each) => ({
    ...each,
    time: each.time - duration,
  }));

const valueOf = (payments, { v }) => sum(payments, (each) => expectedOutgo(each) * v(each.time));

/** What a death just after this duration pays: the benefit and any refund. */
export function deathBenefitAt({ policy, terms }, duration) {
  const { isAnnuity, deferral, lapsesEnd, premiumEnd, benefitIn } = termsOf(policy);
  const { kind, refundPremiums, premiumFrequency = 'ANNUAL' } = policy.product;
  const isCovered = !isAnnuity && kind !== 'PURE_ENDOWMENT' && yearOf(duration) >= deferral;
  const benefit = isCovered ? benefitIn(yearOf(duration)) : 0;
  if (!refundPremiums || duration > lapsesEnd - INSTANT) return benefit;
  if (premiumEnd === 0) return benefit + terms.premiumIn(0);
  const m = { ANNUAL: 1, SEMIANNUAL: 2, QUARTERLY: 4, MONTHLY: 12, WEEKLY: 52 }[premiumFrequency];
  const paidUntil = Math.min(premiumEnd, m ? (yearOf(duration * m) + 1) / m : duration);
  const years = Array.from({ length: Math.ceil(paidUntil) }, (_, year) => year);
  return benefit + sum(years, (year) => terms.premiumIn(year) * Math.min(1, paidUntil - year));
}

/** Of an annuity in payment, past its guarantee, whose first life has died. */
function survivorValue({ policy, terms }, basis, duration) {
  const survivor = { ...policy.secondLife, product: policy.product, sumAssured: policy.sumAssured };
  const share = ({ line }) => (line === 'annuities' ? policy.product.survivorShare : 1);
  const payments = paymentsOf({ policy: survivor, terms }, basis, duration);
  return valueOf(
    payments.map((each) => ({ ...each, amount: each.amount * share(each) })),
    basis,
  );
}

/** A life that is alive now did not die in a year whose q a multiple took to 1. Its earlier rates are set to 0. */
function fromNow(row, basis, duration) {
  const classTables = [];
  const reborn = (life, riskClass) => {
    const table = basis.classTables?.find((each) => each.riskClass === life.riskClass)?.table ?? basis.table;
    const age = life.issueAge + yearOf(duration + (table.select ? 0 : (life.issueAgeMonths ?? 0) / 12));
    const qx = table.qx.map((q, k) => (q < 1 && table.firstAge + k < age ? 0 : q));
    classTables.push({ riskClass, table: { ...table, qx } });
    return { ...life, riskClass };
  };
  const { secondLife } = row.policy;
  const policy = { ...reborn(row.policy, 'first'), secondLife: secondLife && reborn(secondLife, 'second') };
  return [
    { ...row, policy },
    { ...basis, classTables },
  ];
}

/** V of one policy. A life past the end of its table dies at once, and its claim is paid at once. */
export function reserveOf(givenRow, givenBasis, duration) {
  const [row, basis] = fromNow(givenRow, givenBasis, duration);
  const { policy } = row;
  const [first, second] = livesOf(policy, basis, duration).map((life) => life.alive(Math.max(0, duration)) > 0);
  if (first && second !== false) return valueOf(paymentsOf(row, basis, duration), basis);
  if (!termsOf(policy).isAnnuity) return deathBenefitAt(row, duration) + basis.perClaim;
  if (first) return reserveOf({ ...row, policy: { ...policy, secondLife: undefined } }, basis, duration);
  return second ? survivorValue(row, basis, duration) : 0;
}

/** The share of a row that is expected in force at a later duration, or to reach the end of its cover on that day. */
export function shareInForce({ policy, basis, terms }, until) {
  const { isAnnuity, lapsesEnd, coverEnd } = termsOf(policy);
  if (until < INSTANT) return 1;
  if (until > coverEnd + INSTANT) return 0;
  const start = Math.max(0, policy.duration);
  const lives = livesOf(policy, basis, policy.duration);
  const alive = (some, time) =>
    some.reduce((p, life) => life.alive(start) && (p * life.alive(time)) / life.alive(start), 1);
  const insured = isAnnuity ? lives.slice(0, 1) : lives;
  const m = basis.lapseTiming === 'MONTHLY' ? 12 : 1;
  let [staying, lapsed] = [1, 0];
  for (let k = yearOf(start * m) + 1; !terms.isNet && k / m < Math.min(until + INSTANT, lapsesEnd - INSTANT); k++) {
    const rate = 1 - (1 - inYear(basis.lapseRates, yearOf((k - 1) / m))) ** (1 / m);
    lapsed += staying * alive(insured, k / m) * rate;
    staying *= 1 - rate;
  }
  const inForce = staying * alive(insured, until);
  const widowed = isAnnuity && lives[1] ? (1 - lapsed - inForce) * alive([lives[1]], until) : 0;
  return inForce + widowed;
}
