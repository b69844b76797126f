/**
 * A scenario's expected payments, listed date by date from the table's rates. It shares no code with the library.
 * It takes payments at any finite frequency, at any duration, on the short tables of `onShortTable`.
 */
import fc from 'fast-check';
import { discounting, tabulated, TIMES_A_YEAR } from '../actuarial/reference';
import { bases, coverEndOf, loadings, products } from '../actuarial/support';
import { onShortTable, SCALE, singly, total } from './support';

const { ceil, floor, max, min } = Math;
const TINY = 1e-9;
const nth = (list, k) => list[max(0, min(k, list.length - 1))];
const timesAYear = (frequency = 'ANNUAL') => TIMES_A_YEAR[frequency] ?? 52;

/** The row's rates from issue. The year of age that holds the valuation date falls in the improvement's `year`. */
export function lifeOf({ issueAge, duration }, { rates, improvement, fractionalAges }) {
  const improved = (q, k) => {
    if (!improvement || q === 1) return q;
    const { baseYear, year, rate } = improvement;
    const byYear = nth(SCALE.rates, issueAge + k - SCALE.firstAge);
    for (let z = baseYear + 1; z <= year + k - floor(duration); z++)
      q *= 1 - (rate ?? nth(byYear, z - SCALE.firstYear));
    return q;
  };
  return tabulated(rates.qx.slice(issueAge - rates.firstAge).map(improved), fractionalAges);
}

/** `premium` is the yearly one that the method counts, and `surrenderAt` gives what a lapse pays at an anniversary. */
function directPolicy(row, basis, premium, surrenderAt) {
  const { product, sumAssured, duration } = row;
  const { kind, deferral = 0, guarantee = 0, benefitSchedule = [1], premiumSchedule = [1] } = product;
  const { expenses = {}, lapseRates = [0] } = basis;
  const [life, v, coverEnd] = [lifeOf(row, basis), discounting(basis), coverEndOf(product)];
  const accrualEnd = kind === 'ANNUITY' ? deferral : coverEnd;
  const lapseRate = (year) => (year < accrualEnd ? nth(lapseRates, year - 1) : 0);
  const staying = (time) => (time < 1 - TINY ? 1 : staying(time - 1) * (1 - lapseRate(floor(time + TINY))));
  const inForce = (time) => life.alive(time) * staying(time);
  const benefitAt = (time) => sumAssured * nth(benefitSchedule, floor(time - deferral + TINY));
  const expenseAt = (time, name) => (time < 1 - TINY ? expenses.firstYear : expenses.renewal)?.[name] ?? 0;
  const dates = (from, to, m) =>
    Array.from({ length: max(0, ceil((min(to, life.end + guarantee) - from) * m)) }, (_, j) => from + j / m);

  const [premiumTerm, perYear] = [product.premiumTerm ?? accrualEnd, timesAYear(product.premiumFrequency)];
  const instalments = premiumTerm
    ? dates(0, premiumTerm, perYear).map((date) => [date, (premium * nth(premiumSchedule, floor(date))) / perYear])
    : [[0, premium]];

  /** For one policy in force at `from`. */
  function paymentsAfter(from) {
    const all = [];
    const pay = (role, date, inAdvance, amount) => {
      if (date > from + (inAdvance ? -TINY : TINY)) all.push({ role, date, inAdvance, amount: amount / inForce(from) });
    };
    const claim = (date, probability, amount) => {
      pay('benefits', date, false, probability * amount);
      pay('expenses', date, false, probability * (expenses.perClaim ?? 0));
    };
    for (const [date, amount] of instalments) {
      pay('premiums', date, true, amount * inForce(date));
      pay('expenses', date, true, amount * inForce(date) * expenseAt(date, 'ofPremium'));
    }
    for (const date of dates(0, coverEnd, timesAYear(expenses.frequency))) {
      const yearly = expenseAt(date, 'perPolicy') + sumAssured * expenseAt(date, 'ofSumAssured');
      pay('expenses', date, true, (inForce(date) * yearly) / timesAYear(expenses.frequency));
    }
    for (const year of dates(1, accrualEnd, 1).filter(life.alive).filter(lapseRate)) {
      pay('benefits', year, false, life.alive(year) * staying(year - 1) * lapseRate(year) * surrenderAt(year));
    }
    const m = timesAYear(product.benefitFrequency);
    for (const start of dates(0, coverEnd, m)) {
      const end = start + 1 / m;
      const dying = (after) => staying(start) * max(0, life.alive(max(after, start, from)) - life.alive(end));
      if (product.refundPremiums && start < accrualEnd) {
        for (const [date, amount] of instalments) pay('benefits', end, false, amount * dying(date));
      }
      if (start < deferral || kind === 'PURE_ENDOWMENT') continue;
      if (kind !== 'ANNUITY') claim(end, dying(start), benefitAt(start));
      else {
        const inAdvance = product.annuityTiming !== 'IMMEDIATE';
        const date = inAdvance ? start : end;
        const aliveAt = start < deferral + guarantee ? max(deferral, from) : date;
        pay('benefits', date, inAdvance, (inForce(aliveAt) * benefitAt(start)) / m);
      }
    }
    // A maturity is in arrears, but the reserve on its date still holds it.
    if (kind.endsWith('ENDOWMENT')) {
      const amounts = { benefits: benefitAt(coverEnd - 1), expenses: expenses.perClaim ?? 0 };
      for (const [role, amount] of Object.entries(amounts)) {
        all.push({ role, date: coverEnd, inAdvance: false, amount: (amount * inForce(coverEnd)) / inForce(from) });
      }
    }
    return all;
  }

  const apvs = (from) => {
    const payments = paymentsAfter(from);
    const apv = (role) => total(payments, (each) => (each.role === role ? each.amount * v(each.date - duration) : 0));
    const [benefits, expenses, premiums] = ['benefits', 'expenses', 'premiums'].map(
      (role) => apv(role) / v(from - duration),
    );
    return { benefits, expenses, premiums, reserve: benefits + expenses - premiums };
  };

  const projected = (years, floorAtZero = false) => {
    const payments = paymentsAfter(duration);
    const yearOf = ({ date, inAdvance }) =>
      max(1, inAdvance ? floor(date - duration + TINY) + 1 : ceil(date - duration - TINY));
    return Array.from({ length: years }, (_, k) => {
      const paid = (role) =>
        total(payments, (each) => (each.role === role && yearOf(each) === k + 1 ? each.amount : 0));
      const end = duration + k + 1;
      const policyCount = end < coverEnd - TINY ? inForce(end) / inForce(duration) : 0;
      const reserve = policyCount && policyCount * max(floorAtZero ? 0 : -Infinity, apvs(end).reserve);
      return {
        policyCount,
        reserve,
        premiums: paid('premiums'),
        benefits: paid('benefits'),
        expenses: paid('expenses'),
      };
    });
  };
  return { apvs: () => apvs(duration), projected };
}

/** A row under a scenario's assumptions. What was fixed at issue comes from the single policy on the pricing basis. */
export function directly(row, { basis, pricingBasis, method }) {
  const priced = singly({ basis: pricingBasis })(row);
  if (method === 'NET')
    return directPolicy(row, { ...basis, expenses: {}, lapseRates: [0] }, priced.netPremium, () => 0);
  const surrenderAt = (year) => (row.product.surrenderShare ?? 0) * max(0, priced.reserve(year));
  return directPolicy(row, basis, priced.grossPremium, surrenderAt);
}

const discrete = (frequency) => (frequency === 'CONTINUOUS' ? 'WEEKLY' : frequency);

export const discreteProducts = products.map((product) => ({
  ...product,
  premiumFrequency: discrete(product.premiumFrequency),
  benefitFrequency: discrete(product.benefitFrequency),
}));

export const improvements = fc.constantFrom(
  undefined,
  { baseYear: 2020, year: 2026, rate: 0.03 },
  { baseYear: 2021, year: 2025, scale: 'scale' },
);

/** On a flat rate or a curve, with or without improvement, and priced at a flat rate on the same table. */
export const discreteScenarios = fc
  .record({
    ...{ mortality: bases, improvement: improvements, loaded: loadings, pricing: loadings },
    ...{ method: fc.constantFrom('GROSS', 'GROSS', 'NET'), floorAtZero: fc.boolean() },
  })
  .map(({ mortality, improvement, loaded: { expenses, lapseRates }, pricing, ...terms }) => ({
    basis: onShortTable({
      ...mortality,
      improvement,
      lapseRates,
      expenses: { ...expenses, frequency: discrete(expenses.frequency) },
    }),
    pricingBasis: onShortTable({ qx: mortality.qx, interestRate: 0.04, ...pricing }),
    netPremiumBasis: 'PRICING',
    ...terms,
  }));
