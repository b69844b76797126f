import { yearsLeft } from '../contracts/insured';
import { type MonthlyCashFlows, noCashFlows, type PaymentSink, postPolicy, Statement } from '../contracts/statement';
import { INSTANT } from '../time';
import { BookValuer, type Needs, type TermedBook } from './book-valuer';
import { DatedAmounts } from './dated-amounts';
import { SameStep } from './same-step';

/** A book's expected payments, to the sink that `sinkOf` gives for each policy. A sink is closed when another comes. */
export function postBook(book: TermedBook, needs: Needs, sinkOf: (policy: BookValuer) => PaymentSink): void {
  const { paymentsDueSettled: settled } = book;
  const sameStep = new SameStep();
  let open: { sink: PaymentSink; byGrid: Map<number, DatedAmounts> } | undefined;
  const close = () => {
    sameStep.flush();
    if (!open) return;
    for (const dated of open.byGrid.values()) dated.postTo(open.sink);
    open.sink.close();
  };
  const valuer = new BookValuer(book, {
    ...needs,
    isLinear: true,
    stepsAYear: 12,
    beforeNextLife: () => sameStep.flush(),
  });

  valuer.each((policy) => {
    const { plans, values, duration, count, size } = policy;
    const { coverEnd } = policy.product;
    const sink = sinkOf(policy);
    if (open?.sink !== sink) {
      close();
      open = { sink, byGrid: new Map() };
    }
    for (let k = 0; k < plans.length; k++) {
      const plan = plans[k];
      const sums = values[k].shortcut(plan, duration, settled);
      const { m } = values[k].grid;
      const step = Math.floor((duration + INSTANT) * m);
      const fraction = duration * m - step > INSTANT * m ? duration * m - step : 0;
      const isCounted = sink.count !== undefined;
      if (!sums || (isCounted && fraction > 0 && !sums.columns.isSmoothFrom(sums.position.step))) {
        postPolicy(sink, values[k].model(plan, size, duration), { duration, count, coverEnd, settled });
        continue;
      }
      let dated = open.byGrid.get(m);
      if (!dated) open.byGrid.set(m, (dated = new DatedAmounts(m, sink.discounts)));
      const { columns, position } = sums;
      sameStep.add({
        columns,
        dated,
        position,
        plan,
        size,
        count,
        coverEnd,
        step: step - columns.first,
        fraction,
        isCounted,
      });
    }
  });
  close();
}

/** Every line by month, with the reserve of all later payments. */
export function monthlyCashFlows(book: TermedBook): MonthlyCashFlows {
  const total = noCashFlows();
  let statement: Statement | undefined;
  postBook(book, { ahead: 'listed' }, ({ segment, values, product, duration }) => {
    const { discount } = segment.basis;
    total.years = Math.max(total.years, yearsLeft(values[0].decrements, product, duration));
    if (statement?.discounts[0] !== discount) statement = new Statement(total, discount);
    return statement;
  });
  return total;
}
