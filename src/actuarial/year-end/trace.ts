import { BookValuer, type TermedBook } from '../book/book-valuer';
import { finite } from '../checks';
import type { Line } from '../contracts/line-items';
import { within } from '../errors';
import { countAtMost } from '../numerics/arrays';

/** Columns, with an entry for each possible payment, in order of time. Outgo is positive. */
export interface Payments {
  /** Years from the valuation date. */
  readonly times: number[];
  readonly lines: Line[];
  readonly amounts: number[];
  readonly probabilities: number[];
  readonly discountFactors: number[];
}

/** Where one row's reserve comes from. Amounts are for its whole count. */
export interface Trace {
  /** The segments of the valuation basis that it is in. */
  readonly segments: readonly number[];
  readonly duration: number;
  /** With any floor. */
  readonly reserve: number;
  readonly payments: Payments;
}

/** The reserve is the book's own, and the payments come by the plain path. Undefined for a row that is not in the book. */
export function traceOf(book: TermedBook, row: number): Trace | undefined {
  const { points, segmentSets } = book.book;
  const point = points.row.indexOf(row);
  if (point < 0) return undefined;
  const life = countAtMost(points.lifeStarts, point) - 1;
  return within(`${book.policies.describe(row)} cannot be valued`, () => {
    const policy = new BookValuer(book).moveTo(life, point);
    const reserve = finite('The reserve', policy.count * policy.reserve());
    return {
      segments: segmentSets[points.segmentSet[life]].indexes,
      duration: policy.duration,
      reserve: book.floorAtZero ? Math.max(0, reserve) : reserve,
      payments: paymentsOf(policy),
    };
  });
}

function paymentsOf({ plans, values, size, duration, count, terms }: BookValuer): Payments {
  const all: { time: number; line: Line; amount: number; probability: number; discount: number }[] = [];
  plans.forEach((plan, k) => {
    const model = values[k].model(plan, size, duration);
    const payments = model.payments({
      from: Math.max(0, duration),
      settled: terms.paymentsDueSettled && duration >= 0,
    });
    for (const { flow, weight, line } of model.items.filter((item) => item.weight !== 0)) {
      payments.each(flow, (time, amount, probability) => {
        const discount = model.discount.factor(duration, time);
        all.push({ time: time - duration, line, amount: count * weight * amount, probability, discount });
      });
    }
  });
  all.sort((a, b) => a.time - b.time);
  return {
    times: all.map(({ time }) => time),
    lines: all.map(({ line }) => line),
    amounts: all.map(({ amount }) => amount),
    probabilities: all.map(({ probability }) => probability),
    discountFactors: all.map(({ discount }) => discount),
  };
}
