import { type CashFlow, isInAdvance, isPaidOnDeath } from '../flows/cash-flow';
import type { ExpectedPayments } from '../flows/expected-payments';
import { stepAt } from '../flows/grid';
import { NEGLIGIBLE_IN_FORCE } from '../flows/run-off';
import { sequence } from '../numerics/arrays';
import { periodOf } from '../time';
import type { LineItem } from './line-items';
import type { PolicyModel } from './policy-model';

/** One pass over the payments serves at most this many years, so that a reader who stops early has wasted little. */
const YEARS_AT_ONCE = 200;

/** What is expected in a policy year, of a policy in force at its start. A maturity is left out. */
export interface YearOfPayments {
  premiums: number;
  /** Those of claims are with the claims. */
  expenses: number;
  /** Annuity payments to the living. */
  survivalBenefits: number;
  surrenders: number;
  /** Claims, and annuity payments that follow a death. */
  deathOutgo: number;
  /** The value at the year's start of the year's outgo, and of its income. */
  outgoValue: number;
  incomeValue: number;
  /** v over the year. */
  readonly v: number;
  /** The three add up to 1. The death of either of two annuitants counts as dying. */
  readonly staying: number;
  readonly dying: number;
  readonly lapsing: number;
  /** The value at the year's end of what is still to be paid for the dying. */
  readonly owed: number;
}

/** The expected payments, year by year from issue. */
export function* policyYears(model: PolicyModel, years: number): Generator<YearOfPayments> {
  const guaranteeEnd = Math.max(0, ...model.items.map(({ flow }) => (flow.kind === 'certain' ? flow.end : 0)));
  for (let from = 0; from < years;) {
    // Where payments outlast the policy, a year's share of them cannot be had by dividing by the number in force.
    const isAlone = model.decrements.survivor !== undefined || from < guaranteeEnd;
    const batch = yearsFrom(model, from, Math.min(years, from + (isAlone ? 1 : YEARS_AT_ONCE)), isAlone);
    yield* batch;
    from += batch.length;
  }
}

function yearsFrom(model: PolicyModel, from: number, until: number, isAlone: boolean): YearOfPayments[] {
  const payments = model.payments({ from, until });
  const { times, runOff } = payments;
  const starts = sequence(from, until).map((year) => stepAt(times, year));
  const negligible = starts.findIndex((step) => runOff.inForce[step] < NEGLIGIBLE_IN_FORCE);
  const years = starts.slice(0, negligible < 0 ? until - from : negligible).map((first, k) => ({
    ...{ premiums: 0, expenses: 0, survivalBenefits: 0, surrenders: 0, deathOutgo: 0, outgoValue: 0, incomeValue: 0 },
    ...exits(payments, first, starts[k + 1]),
    v: model.discount.factor(from + k, from + k + 1),
    owed: isAlone ? model.owed(from, until) : 0,
  }));

  const eachExpected = (flow: CashFlow, visit: (year: YearOfPayments, amount: number, v: number) => void) =>
    payments.each(flow, (time, amount, probability) => {
      const k = periodOf(time - from, isInAdvance(flow));
      if (k >= years.length) return;
      visit(years[k], (amount * probability) / runOff.inForce[starts[k]], model.discount.factor(from + k, time));
    });
  for (const item of model.items) {
    const { flow, weight } = item;
    const heading = headingOf(item);
    eachExpected(flow, (year, amount, v) => {
      year[heading] += (heading === 'premiums' ? -weight : weight) * amount;
      year[weight > 0 ? 'outgoValue' : 'incomeValue'] += Math.abs(weight) * amount * v;
    });
    if (flow.kind !== 'certain') continue;
    eachExpected({ ...flow, kind: 'survival' }, (year, amount) => {
      year.survivalBenefits += weight * amount;
      year.deathOutgo -= weight * amount;
    });
  }
  return years;
}

function exits({ runOff }: ExpectedPayments, first: number, end: number) {
  let dying = 0;
  let lapsing = 0;
  for (let k = first; k < end; k++) {
    dying += runOff.dying[k];
    lapsing += runOff.lapsing[k + 1];
  }
  const secondLives = runOff.survivorAlive.at(end) ?? 1;
  const atStart = runOff.inForce[first];
  return {
    staying: (runOff.inForce[end] * secondLives) / atStart,
    dying: (dying + runOff.inForce[end] * (1 - secondLives)) / atStart,
    lapsing: lapsing / atStart,
  };
}

function headingOf({ flow, line }: LineItem) {
  if (line === 'premiums' || line === 'surrenders') return line;
  if (isPaidOnDeath(flow) || flow.kind === 'certain' || flow.kind === 'survivor') return 'deathOutgo';
  return line === 'annuities' ? 'survivalBenefits' : 'expenses';
}
