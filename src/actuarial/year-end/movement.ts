import { BookValuer, reserveOf, type TermedBook } from '../book/book-valuer';
import { agedDurations } from '../book/in-force';
import { parseDay } from '../calendar';
import { finite } from '../checks';
import { Interest } from '../interest/interest';
import { difference, Sum } from '../numerics/sum';
import { keysOf } from '../records';
import { INSTANT } from '../time';
import type { Dates } from './rolled';

/** The steps from one reserve to the next, in their order. `expected` is a subtotal. */
export const MOVEMENT_STEPS = [
  'opening',
  'premiums',
  'benefits',
  'expenses',
  'interest',
  'expected',
  'owed',
  'exits',
  'policyChanges',
  'newBusiness',
  'assumptionChanges',
  'floor',
  'closing',
] as const;
export type MovementSteps = Readonly<Record<(typeof MOVEMENT_STEPS)[number], number>>;

/** Totals over some rows, without a floor. */
export type Figures<Name extends string> = Readonly<Record<Name, number>>;

function sumsOf<Name extends string>(...names: Name[]) {
  const sums = Object.fromEntries(names.map((name) => [name, new Sum()])) as Record<Name, Sum>;
  const totals = () =>
    Object.fromEntries(names.map((name) => [name, finite('The movement', sums[name].value)])) as Figures<Name>;
  return { sums, totals };
}

/** The figures of a book from those of its shares. */
export function addFigures<Name extends string>(shares: readonly Figures<Name>[]): Figures<Name> {
  const names = keysOf(shares[0]);
  const { sums, totals } = sumsOf(...names);
  for (const share of shares) for (const name of names) sums[name].add(share[name]);
  return totals();
}

/** Half a month: nobody lapses in the last one of cover. */
const LAST_STRETCH = 1 / 24;

/** The share of a policy that is expected in force at a later duration, or to reach the end of its cover then. */
function shareInForce(policy: BookValuer, until: number): number {
  const { duration, lives } = policy;
  const { coverEnd } = policy.product;
  if (until > coverEnd + INSTANT) return 0;
  if (until < coverEnd - INSTANT) return policy.expectedCount(until - duration);
  const from = Math.max(duration, coverEnd - LAST_STRETCH);
  return lives.reduce((share, life) => share * life.survival(from, coverEnd), policy.expectedCount(from - duration));
}

/**
 * What the opening scenario expected up to the closing date: undiscounted payments, and the value then of all later ones.
 * It writes into `inForce`, by row, the share of each that is expected to be in force then.
 */
export function expectedYear(book: TermedBook, dates: Dates, inForce: Float64Array) {
  const closingDurations = agedDurations(
    book.policies,
    parseDay('opening', dates.opening),
    parseDay('closing', dates.closing),
  );
  const { sums, totals } = sumsOf('premiums', 'benefits', 'expenses', 'expected');
  const undiscounted = new BookValuer(book, { discount: Interest.of(0) });
  const ahead = (parseDay('closing', dates.closing) - parseDay('opening', dates.opening)) / 365 + 1;
  new BookValuer(book, { ahead }).each((policy) => {
    const { count, row, duration, size, terms } = policy;
    const until = closingDurations[row];
    const reserve = policy.reserve();
    const paidValue = reserveOf(policy.apvs(0, size, terms.paymentsDueSettled, until));
    const paid = undiscounted.moveTo(policy.life, policy.point).apvs(0, size, terms.paymentsDueSettled, until);
    sums.premiums.add(count * paid.premiums);
    sums.benefits.add(count * paid.benefits);
    sums.expenses.add(count * paid.expenses);
    sums.expected.add(
      (count * difference(reserve, paidValue)) / policy.segment.basis.discount.factor(0, until - duration),
    );
    inForce[row] = shareInForce(policy, until);
  });
  return totals();
}

/**
 * On the opening details, aged to the closing date: the value of the policies expected in force, and of those that stayed.
 * `stayed` is the opening side of a `Matching`.
 */
export function agedValues(book: TermedBook, inForce: Float64Array, stayed: Float64Array) {
  const { sums, totals } = sumsOf('inForce', 'stayed');
  new BookValuer(book, { allowsDead: true }).each((policy) => {
    const { row, count, duration, product } = policy;
    const isHeld = !Number.isNaN(stayed[row]);
    // A maturity on the closing date has been paid, unless the closing book still holds it.
    if (!isHeld && (duration >= product.coverEnd - INSTANT || inForce[row] === 0)) return;
    const reserve = policy.reserve();
    sums.inForce.add(count * inForce[row] * reserve);
    if (isHeld) sums.stayed.add(stayed[row] * reserve);
  });
  return totals();
}

/** On the closing details: the value of the rows that are in both books, at their closing counts, and of the others. */
export function closingValues(book: TermedBook, stayed: Float64Array) {
  const { sums, totals } = sumsOf('stayed', 'newBusiness');
  new BookValuer(book).each((policy) => {
    const total = Number.isNaN(stayed[policy.row]) ? sums.newBusiness : sums.stayed;
    total.add(policy.count * policy.reserve());
  });
  return totals();
}

/** All that a movement is made of. `aged` and `rolled` are on the rolled basis. */
export interface MovementParts {
  readonly year: ReturnType<typeof expectedYear>;
  readonly aged: ReturnType<typeof agedValues>;
  readonly rolled: ReturnType<typeof closingValues>;
  /** The two scenarios' own reserves, with any floor, and without. */
  readonly floored: Figures<'opening' | 'closing'>;
  readonly unfloored: Figures<'opening' | 'closing'>;
}

/** Each step goes from one value to the next, so nothing is left over. */
export function movementSteps({ year, aged, rolled, floored, unfloored }: MovementParts): MovementSteps {
  const { premiums, benefits, expenses, expected } = year;
  return {
    opening: floored.opening,
    premiums,
    benefits: 0 - benefits,
    expenses: 0 - expenses,
    interest: difference(expected + benefits + expenses, unfloored.opening + premiums),
    expected,
    owed: difference(aged.inForce, expected),
    exits: difference(aged.stayed, aged.inForce),
    policyChanges: difference(rolled.stayed, aged.stayed),
    newBusiness: rolled.newBusiness,
    assumptionChanges: difference(unfloored.closing, rolled.stayed + rolled.newBusiness),
    floor: floored.closing - unfloored.closing - (floored.opening - unfloored.opening),
    closing: floored.closing,
  };
}
