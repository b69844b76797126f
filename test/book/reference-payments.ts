import { INSTANT, inYear, lifeOf, yearOf } from './reference-basis';
import { momentsOf, SHARES_BEFORE } from './reference-moments';

/** Takes one policy through each of its payments. Times are durations. */

const INFINITY = Infinity;

const TIMES_A_YEAR = { ANNUAL: 1, SEMIANNUAL: 2, QUARTERLY: 4, MONTHLY: 12, WEEKLY: 52, CONTINUOUS: INFINITY };
const timesAYear = (frequency = 'ANNUAL') => TIMES_A_YEAR[frequency];
const isOnDate = (time, m) => m < INFINITY && Math.abs(time * m - Math.round(time * m)) < INSTANT * m;

export function termsOf({ product, sumAssured }) {
  const { kind, deferral = 0, term = INFINITY, guarantee = 0, benefitGrowth = 0 } = product;
  if (product.deathBenefitIncludesReserve) throw new Error('The reference has no deathBenefitIncludesReserve.');
  const isAnnuity = kind === 'ANNUITY';
  const coverEnd = deferral + term;
  const lapsesEnd = isAnnuity ? deferral : coverEnd;
  const premiumEnd = product.premiumTerm ?? lapsesEnd;
  const benefitIn = (year) =>
    sumAssured * inYear(product.benefitSchedule ?? [1], year - deferral) * (1 + benefitGrowth) ** (year - deferral);
  return { isAnnuity, deferral, coverEnd, lapsesEnd, premiumEnd, guaranteeEnd: deferral + guarantee, benefitIn };
}

/** How much of a payment is made. A death cuts short a continuous one that is running. */
export function sharePaid({ isPaid, moment }, exit, secondDeath) {
  if (!moment || exit.moment?.since !== moment.since) return Number(isPaid(exit, secondDeath));
  const isPaidAfterDeath = isPaid({ ...exit, time: moment.time - 2 * INSTANT }, secondDeath);
  const isPaidBeforeDeath = isPaid({ ...exit, time: moment.time + 2 * INSTANT }, secondDeath);
  return isPaidAfterDeath ? 1 : Number(isPaidBeforeDeath) * SHARES_BEFORE[exit.moment.node][moment.node];
}

/** Every date from `from` to `end` on which anything can happen, and the ends of the months from time 0. */
function datesOf(from, end, timeZero, frequencies) {
  const dates = [from];
  for (const m of new Set([12, ...frequencies.filter((each) => each === 52)])) {
    for (let k = Math.ceil(from * m); k <= end * m; k++) dates.push(k / m);
  }
  for (let k = 1; timeZero + k / 12 < end; k++) if (timeZero + k / 12 > from) dates.push(timeZero + k / 12);
  return dates.sort((a, b) => a - b).filter((date, k) => k === 0 || date - dates[k - 1] > INSTANT);
}

/**
 * For a policy with every life alive at `from`, or certain to be issued:
 * - `payments`: each with its `line`, `time`, `amount` and `probability`, whether it is `inAdvance`, and `isPaid`, which
 *   says whether it is made after a given exit and a given death of the survivor;
 * - `exits`: each way in which the first life, or the joint life, can leave; `secondDeaths`: the same of a survivor;
 * - `counts`: the policies in force on each date.
 *
 * `premiumIn` gives the yearly premium by policy year, and `refundIn` the one that is refunded. A net walk has no lapses and no expenses.
 */
export function walk(policy, basis, options) {
  const { from, timeZero, isNet, premiumIn, refundIn = premiumIn, surrenderAt = () => 0, settled = false } = options;
  const { product, sumAssured, secondLife, mortalityMultiple = 1 } = policy;
  const { isAnnuity, deferral, coverEnd, lapsesEnd, premiumEnd, guaranteeEnd, benefitIn } = termsOf(policy);
  const [mPremium, mBenefit] = [timesAYear(product.premiumFrequency), timesAYear(product.benefitFrequency)];
  const mExpense = isNet ? 1 : timesAYear(basis.expenseFrequency);
  const mLapse = basis.lapseTiming === 'MONTHLY' ? 12 : 1;
  const start = Math.max(0, from);

  const lives = [lifeOf(policy, mortalityMultiple, basis, timeZero)];
  const second = secondLife && lifeOf(secondLife, 1, basis, timeZero);
  if (second && !isAnnuity) lives.push(second);
  const survivor = isAnnuity ? second : undefined;
  const alive = (time) => lives.reduce((p, life) => p * life.alive(time), 1);
  const secondAlive = (time) => (survivor ? survivor.alive(time) / survivor.alive(start) : 0);
  const end = Math.min(
    coverEnd,
    Math.max(guaranteeEnd, premiumEnd < INFINITY ? premiumEnd : 0, lives[0].end, survivor?.end ?? 0),
  );
  const dates = datesOf(start, Math.max(start, end), timeZero, [mPremium, mBenefit, mExpense]);

  const [payments, exits, secondDeaths, counts] = [[], [], [], []];
  /** In force; dead while in force; and of those, dead before vesting. `vested` is in force at vesting. */
  let state = { inForce: 1, died: 0, diedEarly: 0, vested: start >= deferral ? 1 : 0 };
  const inflated = (amount, time) => amount * (1 + basis.inflation) ** (time - timeZero);
  const pay = (line, time, inAdvance, amount, probability, isPaid) => {
    const isOfMethod = !isNet || (line !== 'expenses' && line !== 'commission');
    if (isOfMethod && amount * probability !== 0) payments.push({ line, time, inAdvance, amount, probability, isPaid });
  };
  const isInForce = (exit, time, inAdvance) =>
    exit.time > time + (exit.kind === 'lapse' && !inAdvance ? -INSTANT : INSTANT);
  const isWidowed = (exit, secondDeath, time) => exit.kind === 'death' && exit.time < time && secondDeath > time;

  const payPremium = (time, share, { inForce }) => {
    const year = yearOf(time);
    const amount = share * premiumIn(year);
    const isPaid = (exit) => isInForce(exit, time, true);
    pay('premiums', time, true, amount, inForce, isPaid);
    pay('expenses', time, true, amount * basis.expense('ofPremium', year), inForce, isPaid);
    pay('commission', time, true, amount * inYear(basis.commission, year), inForce, isPaid);
  };
  const payRunning = (time, share, { inForce, died }) => {
    const year = yearOf(time);
    const yearly = inflated(basis.expense('perPolicy', year), time) + sumAssured * basis.expense('ofSumAssured', year);
    const isPaid = (exit, secondDeath) => isInForce(exit, time, true) || isWidowed(exit, secondDeath, time);
    pay('expenses', time, true, share * yearly, inForce + died * secondAlive(time), isPaid);
  };
  const payAnnuity = (time, share, { inForce, died, diedEarly, vested }, inAdvance) => {
    const year = inAdvance ? yearOf(time) : Math.ceil(time - INSTANT) - 1;
    if (year < deferral || year >= coverEnd) return;
    const amount = share * benefitIn(year);
    const isGuaranteed = year < guaranteeEnd;
    const isToFirst = (exit) => isInForce(exit, isGuaranteed ? deferral : time, inAdvance);
    pay('annuities', time, inAdvance, amount, isGuaranteed ? vested : inForce, isToFirst);
    const widowed = (isGuaranteed ? diedEarly : died) * secondAlive(time);
    const isToSecond = (exit, secondDeath) => !isToFirst(exit) && isWidowed(exit, secondDeath, time);
    pay('annuities', time, inAdvance, amount * (product.survivorShare ?? 0), widowed, isToSecond);
  };
  const premiumsPaidBy = (time) => {
    if (premiumEnd === 0) return refundIn(0);
    let paid = 0;
    for (let year = 0; year < Math.min(time, premiumEnd); year++) {
      const share = Math.min(1, time - year);
      paid += refundIn(year) * (mPremium === INFINITY ? share : Math.ceil(share * mPremium) / mPremium);
    }
    return paid;
  };
  const die = (time, probability, moment?) => {
    const exit = { kind: 'death', time, probability, moment };
    exits.push(exit);
    const paidAt = mBenefit === INFINITY ? time : Math.ceil(time * mBenefit) / mBenefit;
    const claim = (line, amount) => pay(line, paidAt, false, amount, probability, (each) => each === exit);
    if (product.refundPremiums && time < lapsesEnd) claim('deathBenefits', premiumsPaidBy(time));
    if (isAnnuity || product.kind === 'PURE_ENDOWMENT' || time < deferral) return;
    claim('deathBenefits', benefitIn(yearOf(time)));
    claim('expenses', inflated(basis.perClaim, paidAt));
  };
  const aged = (since, time) => {
    const inForce = state.inForce && alive(since) && (state.inForce * alive(time)) / alive(since);
    const died = state.died + state.inForce - inForce;
    const isEarly = since < deferral - INSTANT;
    return { inForce, died, diedEarly: isEarly ? died : state.diedEarly, vested: isEarly ? inForce : state.vested };
  };

  const between = (since, until) => {
    const middle = (since + until) / 2;
    secondDeaths.push({ time: middle, probability: secondAlive(since) - secondAlive(until) });
    if (![mPremium, mBenefit, mExpense].includes(INFINITY)) return die(middle, aged(since, until).died - state.died);
    for (const moment of momentsOf(since, until, survivor ? [...lives, survivor] : lives)) {
      const { time, share } = moment;
      const then = aged(since, time);
      die(time, share * then.inForce * lives.reduce((force, life) => force + life.force(time), 0), moment);
      const first = payments.length;
      if (mPremium === INFINITY && time < premiumEnd) payPremium(time, share, then);
      if (mExpense === INFINITY) payRunning(time, share, then);
      if (mBenefit === INFINITY && isAnnuity) payAnnuity(time, share, then, true);
      for (const payment of payments.slice(first)) payment.moment = moment;
    }
  };
  const lapse = (time) => {
    const yearly = inYear(basis.lapseRates, Math.ceil(time - INSTANT) - 1);
    const exit = { kind: 'lapse', time, probability: state.inForce * (1 - (1 - yearly) ** (1 / mLapse)) };
    if (exit.probability === 0) return;
    exits.push(exit);
    pay('surrenders', time, false, surrenderAt(time), exit.probability, (each) => each === exit);
    state.inForce -= exit.probability;
  };

  // Each date has its payments in arrears, then its lapses, and then its payments in advance.
  dates.forEach((time, k) => {
    const isDue = product.annuityTiming !== 'IMMEDIATE';
    if (k > 0) {
      between(dates[k - 1], time);
      state = aged(dates[k - 1], time);
      if (isAnnuity && !isDue && isOnDate(time, mBenefit)) payAnnuity(time, 1 / mBenefit, state, false);
      if (!isNet && isOnDate(time, mLapse) && time < lapsesEnd - INSTANT) lapse(time);
    }
    if (time > coverEnd - INSTANT) {
      if (!product.kind.endsWith('ENDOWMENT')) return;
      const isPaid = (exit) => exit.kind === 'end';
      pay('maturities', time, false, benefitIn(coverEnd - 1), state.inForce, isPaid);
      pay('expenses', time, false, inflated(basis.perClaim, time), state.inForce, isPaid);
      return;
    }
    if (k > 0) counts.push({ time, policies: state.inForce + state.died * secondAlive(time) });
    if (k === 0 && settled && from >= 0) return;
    if (time === 0) pay('expenses', 0, true, basis.acquisition, 1, () => true);
    if (time === 0 && premiumEnd === 0) payPremium(0, 1, state);
    if (isOnDate(time, mPremium) && time < premiumEnd - INSTANT) payPremium(time, 1 / mPremium, state);
    if (isOnDate(time, mExpense)) payRunning(time, 1 / mExpense, state);
    if (isAnnuity && isDue && isOnDate(time, mBenefit)) payAnnuity(time, 1 / mBenefit, state, true);
  });
  exits.push({ kind: 'end', time: INFINITY, probability: state.inForce });
  secondDeaths.push({ time: INFINITY, probability: secondAlive(dates.at(-1)) });
  return { payments, exits, counts, secondDeaths: survivor ? secondDeaths : [{ time: -1, probability: 1 }] };
}
