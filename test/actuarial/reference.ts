/**
 * A slow second opinion that shares no code with the library. It lists the ways in which a life can end, adds up the
 * payments of each, and takes the mean. Every birthday, payment date and term of a curve must be a whole month.
 */
const { abs, ceil, exp, expm1, floor, log, max, min, sqrt } = Math;

export const TIMES_A_YEAR = { ANNUAL: 1, SEMIANNUAL: 2, QUARTERLY: 4, MONTHLY: 12, CONTINUOUS: Infinity };
const nth = (list, k) => list[min(k, list.length - 1)];

/** A life `past` years beyond the age of the first rate. The last rate must be 1. */
export function tabulated(qx, between = 'UDD', past = 0) {
  const lx = qx.reduce((lives, q) => [...lives, lives.at(-1) * (1 - q)], [1]);
  const at = (age) => {
    const [k, s] = [floor(age), age % 1];
    if (k >= qx.length) return [0, 0];
    const q = qx[k];
    if (q === 1 || between === 'UDD') return [lx[k] * (1 - s * q), lx[k] * q];
    const p = between === 'BALDUCCI' ? (1 - q) / (1 - (1 - s) * q) : (1 - q) ** s;
    const force = between === 'BALDUCCI' ? q / (1 - (1 - s) * q) : -log(1 - q);
    return [lx[k] * p, lx[k] * p * force];
  };
  const [now] = at(past);
  return { end: qx.length - past, alive: (t) => at(past + t)[0] / now, density: (t) => at(past + t)[1] / now };
}

export function makeham({ a, b, c }, age) {
  const alive = (t) => exp(-a * t - (b * c ** age * (c ** t - 1)) / log(c));
  return { end: 130 - age, alive, density: (t) => alive(t) * (a + b * c ** (age + t)) };
}

export const joint = (x, y) => ({
  end: min(x.end, y.end),
  alive: (t) => x.alive(t) * y.alive(t),
  density: (t) => x.density(t) * y.alive(t) + y.density(t) * x.alive(t),
});

export const lastSurvivor = (x, y) => ({
  end: max(x.end, y.end),
  alive: (t) => 1 - (1 - x.alive(t)) * (1 - y.alive(t)),
  density: (t) => x.density(t) * (1 - y.alive(t)) + y.density(t) * (1 - x.alive(t)),
});

/** v(t), from `interestRate` or `yieldCurve`. */
export function discounting({ interestRate, yieldCurve }) {
  if (!yieldCurve) return (t) => (1 + interestRate) ** -t;
  const knots = [[0, 1], ...yieldCurve.terms.map((term, k) => [term, (1 + yieldCurve.spotRates[k]) ** -term])];
  return (t) => {
    let k = 1;
    while (k < knots.length - 1 && knots[k][0] < t) k++;
    const [[t0, v0], [t1, v1]] = [knots[k - 1], knots[k]];
    return v0 * (v1 / v0) ** ((t - t0) / (t1 - t0));
  };
}

/** [from, to], cut at each whole month. */
function months(from, to) {
  const pieces = [];
  for (let k = floor(from * 12 + 1e-9); k / 12 < to - 1e-12; k++)
    pieces.push([max(from, k / 12), min(to, (k + 1) / 12)]);
  return pieces;
}

/** The five-point Gauss rule on [−1, 1]. */
const GAUSS = [-1, 1]
  .flatMap((side) =>
    [-1, 1].map((far) => [(side * sqrt(5 + far * 2 * sqrt(10 / 7))) / 3, (322 - far * 13 * sqrt(70)) / 900]),
  )
  .concat([[0, 128 / 225]]);

/** The deaths and lapses of a life in force at `from`, each with its probability. */
export function endings(life, from = 0, lapseRate = () => 0) {
  const all = [];
  let staying = 1 / life.alive(from);
  for (const [a, b] of months(from, life.end)) {
    for (const [node, weight] of GAUSS) {
      const time = (a + b + (b - a) * node) / 2;
      all.push({ time, probability: (staying * life.density(time) * weight * (b - a)) / 2 });
    }
    if (b % 1 === 0 && lapseRate(b) > 0) {
      all.push({ time: b, lapsed: true, probability: staying * life.alive(b) * lapseRate(b) });
      staying *= 1 - lapseRate(b);
    }
  }
  return all;
}

export function momentsOf(all, valueOf) {
  const values = all.map(valueOf);
  const mean = (of) => all.reduce((total, { probability }, k) => total + probability * of(values[k]), 0);
  const apv = mean((value) => value);
  return {
    apv,
    variance: mean((value) => (value - apv) ** 2),
    /** Exact only where the value does not depend on the moment of death. */
    cdf: (limit) => mean((value) => (value <= limit ? 1 : 0)),
  };
}

/** The value at time 0 of yearly amounts, paid in m parts from `from` on, as a function of when they stop. */
function instalments(v, { start = 0, end, m, timing = 'DUE', amountIn }, from) {
  const flowing = (a, b) => {
    const decay = log(v(a) / v(b));
    return amountIn(floor(a - start + 1e-9)) * v(a) * (b - a) * (abs(decay) < 1e-15 ? 1 : -expm1(-decay) / decay);
  };
  if (m === Infinity) {
    const pieces = months(max(start, from), end).map(([a, b]) => [a, b, flowing(a, b)]);
    return (stop) => pieces.reduce((sum, [a, b, all]) => sum + (b <= stop ? all : a < stop ? flowing(a, stop) : 0), 0);
  }
  const paid = [];
  // A payment in advance is just after its date, and one in arrears just before it.
  const [lag, nudge] = timing === 'DUE' ? [0, 1e-10] : [1, -1e-10];
  for (let j = 0; start + j / m < end - 1e-9; j++) {
    const date = start + (j + lag) / m;
    if (date + nudge > from) paid.push([date + nudge, (amountIn(floor(j / m)) / m) * v(date)]);
  }
  return (stop) => paid.reduce((sum, [date, value]) => sum + (date < stop ? value : 0), 0);
}

const claimDate = (time, start, m) => (m === Infinity ? time : start + ceil((time - start) * m) / m);
const amountsOf =
  ({ amount = 1, step = 0, growth = 0 }) =>
  (k) =>
    (amount + k * step) * (1 + growth) ** k;

/** Z, as a function of the ending. */
export function insurance(v, spec, amountIn = amountsOf(spec)) {
  const { kind = 'WHOLE_LIFE', deferral = 0, term = Infinity, frequency = 'ANNUAL' } = spec;
  return ({ time }) => {
    if (time > deferral + term) return kind.endsWith('ENDOWMENT') ? amountIn(ceil(term) - 1) * v(deferral + term) : 0;
    if (time < deferral || kind === 'PURE_ENDOWMENT') return 0;
    return amountIn(floor(time - deferral)) * v(claimDate(time, deferral, TIMES_A_YEAR[frequency]));
  };
}

/** Y, as a function of the ending. */
export function annuity(v, life, spec, amountIn = amountsOf(spec), from = 0) {
  const { deferral = 0, term = Infinity, guarantee = 0, frequency = 'ANNUAL', timing } = spec;
  const end = deferral + min(term, ceil(life.end) + guarantee);
  const paidBy = instalments(v, { start: deferral, end, m: TIMES_A_YEAR[frequency], timing, amountIn }, from);
  return ({ time }) => (time < deferral ? 0 : paidBy(max(time, deferral + guarantee)));
}

/** A policy on one basis. `life` starts at issue. */
export function policy(life, basis, product, sumAssured) {
  const { kind, deferral = 0, term = Infinity, benefitSchedule = [1], premiumSchedule = [1] } = product;
  const { benefitFrequency: frequency = 'ANNUAL', premiumFrequency = 'ANNUAL', surrenderShare = 0 } = product;
  const { expenses = {}, margins = {}, lapseRates = [0] } = basis;
  const v = discounting(basis);
  const coverEnd = deferral + term;
  const accrualEnd = kind === 'ANNUITY' ? deferral : coverEnd;
  const premiumTerm = product.premiumTerm ?? accrualEnd;
  const cover = { ...product, frequency, timing: product.annuityTiming };
  const benefitIn = (k) => sumAssured * nth(benefitSchedule, k);
  const expenseIn = (k, name) => (k ? expenses.renewal : expenses.firstYear)?.[name] ?? 0;
  const lapseRate = (year) => (year < accrualEnd ? nth(lapseRates, year - 1) : 0);

  const premiums = (discount, from, share = () => 1) => {
    if (premiumTerm === 0) return () => (from === 0 ? share(0) : 0);
    const amountIn = (k) => nth(premiumSchedule, k) * share(k);
    const end = min(premiumTerm, life.end);
    return instalments(discount, { end, m: TIMES_A_YEAR[premiumFrequency], amountIn }, from);
  };
  const paidBy = premiums(() => 1, 0);

  const loss = (from, premium, gross) => {
    const claimIn = (k) => benefitIn(k) + (gross && benefitIn(k) ? (expenses.perClaim ?? 0) : 0);
    const benefits = kind === 'ANNUITY' ? annuity(v, life, cover, benefitIn, from) : insurance(v, cover, claimIn);
    const income = premiums(v, from, (k) => 1 - (gross ? expenseIn(k, 'ofPremium') : 0));
    const amountIn = (k) => (gross ? expenseIn(k, 'perPolicy') + sumAssured * expenseIn(k, 'ofSumAssured') : 0);
    const m = TIMES_A_YEAR[expenses.frequency ?? 'ANNUAL'];
    const running = instalments(v, { end: min(coverEnd, life.end), m, amountIn }, from);
    return momentsOf(endings(life, from, gross ? lapseRate : undefined), ({ time, lapsed, probability }) => {
      let outgo = running(time);
      if (lapsed) outgo += surrenderShare && probability && surrenderShare * max(0, netReserve(time)) * v(time);
      else outgo += benefits({ time });
      if (product.refundPremiums && !lapsed && time < accrualEnd) {
        outgo += premium * paidBy(time) * v(claimDate(time, 0, TIMES_A_YEAR[frequency]));
      }
      return (outgo - premium * income(time)) / v(from);
    });
  };

  /** The loss is linear in the premium. */
  const breakEven = (gross, margin = 0) => {
    const income = premiums(v, 0);
    const perUnit = momentsOf(endings(life, 0, gross ? lapseRate : undefined), ({ time }) => income(time)).apv;
    const free = loss(0, 0, gross).apv;
    const kept = (free - loss(0, sumAssured, gross).apv) / sumAssured;
    return free / (kept - margin * perUnit);
  };
  const netPremium = breakEven(false);
  const netReserves = [];
  const netReserve = (year) => (netReserves[year] ??= loss(year, netPremium, false).apv);
  const grossPremium = breakEven(true, (margins.contingency ?? 0) + (margins.profit ?? 0));
  return {
    netPremium,
    grossPremium,
    netLoss: (duration) => loss(duration, netPremium, false),
    grossLoss: (duration, premium = grossPremium) => loss(duration, premium, true),
  };
}
