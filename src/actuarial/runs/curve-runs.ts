import type { TermedBook } from '../book/book-valuer';
import { postBook } from '../book/cash-flows';
import { finite } from '../checks';
import type { Line } from '../contracts/line-items';
import type { PaymentSink } from '../contracts/statement';
import { type Discount, steepestForce } from '../interest/discount';
import { Sum } from '../numerics/sum';

/** A book's expected outgo less its income, by time. On a set of curves these are the same for every curve. */
export interface NetPayments {
  readonly times: Float64Array;
  readonly amounts: Float64Array;
}

/** Policies that take the plain path each have times of their own. Past this many, each curve is valued in full. */
const MAX_TIMES = 500_000;

class NetSink implements PaymentSink {
  readonly byTime = new Map<number, number>();

  constructor(readonly discounts: readonly Discount[]) {}

  pay(line: Line, _month: number, time: number, amount: number): void {
    if (this.byTime.size > MAX_TIMES) return;
    this.byTime.set(time, (this.byTime.get(time) ?? 0) + (line === 'premiums' ? -amount : amount));
  }

  close(): void {
    // Each curve is applied later.
  }
}

/** For a book without a floor. The curves have the same terms. Undefined where there would be too many times. */
export function netPayments(book: TermedBook, curves: Iterable<Discount>): NetPayments | undefined {
  const lastForce = (curve: Discount) => curve.forceAt(curve.breaks.at(-1) ?? 0);
  let slowest: Discount | undefined;
  let steepest: Discount | undefined;
  for (const curve of curves) {
    if (!slowest || lastForce(curve) < lastForce(slowest)) slowest = curve;
    if (!steepest || steepestForce(curve) > steepestForce(steepest)) steepest = curve;
  }
  if (!slowest || !steepest) return undefined;
  const sink = new NetSink([slowest, steepest]);
  // An endless sum must be followed furthest on the curve that discounts it least.
  postBook(book, { discount: slowest }, () => sink);
  if (sink.byTime.size > MAX_TIMES) return undefined;
  return { times: Float64Array.from(sink.byTime.keys()), amounts: Float64Array.from(sink.byTime.values()) };
}

/** The reserve of a book, from the payments of its shares. */
export function presentValue(shares: readonly NetPayments[], curve: Discount): number {
  const value = new Sum();
  for (const { times, amounts } of shares) {
    for (let k = 0; k < times.length; k++) value.add(amounts[k] * curve.factor(0, times[k]));
  }
  return finite('The reserve', value.value);
}
