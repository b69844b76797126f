import { basisFor, INSTANT } from '../book/reference-basis';
import { termsOf } from '../book/reference-payments';
import { expectedOutgo, paymentsOf, reserveOf, rolledOn, rowOf, rowsIn, shareInForce, sum } from './reference';

/** A movement from its definition, one policy at a time. A scenario holds its `policies`. */

export const CHANGES = [
  ...['premiums', 'benefits', 'expenses', 'interest', 'owed'],
  ...['exits', 'policyChanges', 'newBusiness', 'assumptionChanges', 'floor'],
];
export const STEPS = ['opening', ...CHANGES, 'expected', 'closing'];

const calendarYear = (date) => Number(date.slice(0, 4));

/** Whole years, and the days since the last anniversary over the days to the next. Not from 29 February. */
function yearsBetween(from, to) {
  const anniversary = (k) => Date.parse(`${calendarYear(from) + k}${from.slice(4)}`);
  let k = calendarYear(to) - calendarYear(from);
  if (anniversary(k) > Date.parse(to)) k--;
  return k + (Date.parse(to) - anniversary(k)) / (anniversary(k + 1) - anniversary(k));
}

const policiesOf = ({ policies, valuationDate }) =>
  policies.map((policy) => ({ ...policy, duration: policy.duration ?? yearsBetween(policy.issueDate, valuationDate) }));

const stepOf = (line) =>
  line === 'premiums' ? line : line === 'expenses' || line === 'commission' ? 'expenses' : 'benefits';

const FIELDS_OF_DRIVERS = {
  INTEREST: ['v'],
  MORTALITY: ['table', 'classTables', 'multiple', 'improvement'],
  LAPSES: ['lapseRates', 'lapseTiming'],
  EXPENSES: ['expense', 'perClaim', 'acquisition', 'commission', 'inflation'],
};

const ordersOf = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => ordersOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));

export function referenceMovement(opening, closing) {
  const years = yearsBetween(opening.valuationDate, closing.valuationDate);
  const calendarYears = calendarYear(closing.valuationDate) - calendarYear(opening.valuationDate);
  const rolled = (row) => rolledOn(row.basis, years, calendarYears);
  const [before, after] = [opening, closing].map((scenario) => rowsIn(policiesOf(scenario), scenario));
  const match = (rows, { policy }) => rows.find((row) => row.policy.number === policy.number);
  const steps = Object.fromEntries(STEPS.map((step) => [step, 0]));

  for (const row of before) {
    const { policy, count, basis } = row;
    const aged = policy.issueDate ? yearsBetween(policy.issueDate, closing.valuationDate) : policy.duration + years;
    const gap = aged - policy.duration;
    let expected = 0;
    for (const payment of paymentsOf(row, basis, policy.duration)) {
      const outgo = count * expectedOutgo(payment);
      const isPaid = payment.time < gap + (payment.inAdvance ? -INSTANT : INSTANT);
      const atEnd = isPaid ? outgo : (outgo * basis.v(payment.time)) / basis.v(gap);
      if (isPaid) steps[stepOf(payment.line)] -= outgo;
      else expected += atEnd;
      steps.interest += atEnd - outgo * basis.v(payment.time);
    }
    const held = match(after, row);
    const { coverEnd } = termsOf(policy);
    const isOver = aged > coverEnd + (held ? INSTANT : -INSTANT);
    const value = isOver ? 0 : reserveOf(row, rolled(row), aged);
    const [inForce, stayed] = [count * shareInForce(row, aged), Math.min(count, held?.count ?? 0)];
    steps.expected += expected;
    steps.owed += inForce * value - expected;
    steps.exits += (stayed - inForce) * value;
    steps.policyChanges -= stayed * value;
  }
  for (const row of after) {
    const old = rowOf(row.policy, opening);
    const value = row.count * reserveOf(old, rolled(old), row.policy.duration);
    steps[match(before, row) ? 'policyChanges' : 'newBusiness'] += value;
    steps.assumptionChanges += row.count * reserveOf(row, row.basis, row.policy.duration) - value;
  }
  const totalsOf = (rows, { floorAtZero }) => {
    const values = rows.map((row) => row.count * reserveOf(row, row.basis, row.policy.duration));
    const added = floorAtZero ? sum(values, (value) => Math.max(0, -value)) : 0;
    return { reserve: sum(values) + added, added };
  };
  const [first, last] = [totalsOf(before, opening), totalsOf(after, closing)];

  /** The closing book on the rolled basis, but for these drivers. */
  const valueWith = (drivers) =>
    sum(after, (row) => {
      const basis = rolled({ basis: basisFor(row.policy, opening.basis) });
      for (const field of drivers.flatMap((driver) => FIELDS_OF_DRIVERS[driver])) basis[field] = row.basis[field];
      return row.count * reserveOf(row, basis, row.policy.duration);
    });
  return {
    ...{ ...steps, opening: first.reserve, closing: last.reserve, floor: last.added - first.added },
    /** Each driver's effect, averaged over every order. */
    attribution(drivers) {
      const known = new Map();
      const value = (some, key = some.toSorted().join()) => known.get(key) ?? known.set(key, valueWith(some)).get(key);
      const effect = (order, k) => value(order.slice(0, k + 1)) - value(order.slice(0, k));
      const orders = ordersOf(drivers);
      const mean = (driver) => sum(orders, (order) => effect(order, order.indexOf(driver))) / orders.length;
      return Object.fromEntries(drivers.map((driver) => [driver, mean(driver)]));
    },
  };
}
