import { check, checkOneOf, finite, MAX_AGE } from '../checks';
import { cashFlow, isInAdvance, LEVEL } from '../flows/cash-flow';
import type { Decrements } from '../flows/decrements';
import { stepAt } from '../flows/grid';
import type { Discount } from '../interest/discount';
import type { SurvivalModel } from '../mortality/life';
import { keysOf } from '../records';
import { INSTANT, periodOf } from '../time';
import { type Line, LINES } from './line-items';
import type { PolicyModel } from './policy-model';

const MONTHS_IN = { MONTH: 1, QUARTER: 3, YEAR: 12 };
export type Period = keyof typeof MONTHS_IN;
export const PERIODS = keysOf(MONTHS_IN);

/** A statement lists at most this many months. Later payments count in its reserves alone. */
export const MAX_MONTHS = 12 * MAX_AGE;

export const CASH_FLOW_COLUMNS = ['ends', ...LINES, 'interest', 'policyCount', 'reserve'] as const;

/**
 * Columns, with an entry for each period. Amounts are expected and undiscounted, and in every period
 * reserve = previous reserve + premiums + interest − all the other lines.
 */
export type CashFlows = Readonly<Record<(typeof CASH_FLOW_COLUMNS)[number], number[]>>;

/** Cash flows by month. Those of the parts of a book add up. */
export interface MonthlyCashFlows {
  readonly columns: Readonly<Record<Line | 'interest' | 'policyCount' | 'reserve', Float64Array>>;
  /** When the last policy ends, or on a law reaches age 130. */
  years: number;
}

/** Takes expected payments. Times are years from time 0, and months count from 0. */
export interface PaymentSink {
  /** Those that it will apply, or the most extreme of them. They have the same breaks. */
  readonly discounts: readonly Discount[];
  pay(line: Line, month: number, time: number, amount: number): void;
  /** Policies in force at the month's end. A sink without this is told of none. */
  count?(month: number, policies: number): void;
  close(): void;
}

export function noCashFlows(): MonthlyCashFlows {
  const names = CASH_FLOW_COLUMNS.filter((name) => name !== 'ends');
  const columns = Object.fromEntries(names.map((name) => [name, new Float64Array(MAX_MONTHS)]));
  return { columns: columns as MonthlyCashFlows['columns'], years: 0 };
}

/** Adds `sign` times the part to the total, and returns that. */
export function addCashFlows(total: MonthlyCashFlows, part: MonthlyCashFlows, sign = 1): MonthlyCashFlows {
  for (const name of keysOf(total.columns))
    part.columns[name].forEach((value, k) => (total.columns[name][k] += sign * value));
  total.years = Math.max(total.years, part.years);
  return total;
}

/** Adds payments that share a discount to some cash flows. Discounting is the last step, which `close` takes. */
export class Statement implements PaymentSink {
  readonly discounts: readonly Discount[];
  /** Outgo less income by month, and its value at time 0. The last entry is for all that is later. */
  private readonly netOutgo = new Float64Array(MAX_MONTHS + 1);
  private readonly values = new Float64Array(MAX_MONTHS + 1);

  constructor(
    private readonly total: MonthlyCashFlows,
    discount: Discount,
    /** The time on the discount's clock that is time 0. */
    private readonly now = 0,
  ) {
    this.discounts = [discount];
  }

  pay(line: Line, month: number, time: number, amount: number): void {
    const outgo = line === 'premiums' ? -amount : amount;
    if (month < MAX_MONTHS) this.total.columns[line][month] += amount;
    this.netOutgo[Math.min(month, MAX_MONTHS)] += outgo;
    this.values[Math.min(month, MAX_MONTHS)] += outgo * this.v(time);
  }

  count(month: number, policies: number): void {
    if (month < MAX_MONTHS) this.total.columns.policyCount[month] += policies;
  }

  close(): void {
    const { netOutgo, values } = this;
    const { reserve, interest } = this.total.columns;
    let later = values[MAX_MONTHS];
    for (let month = MAX_MONTHS - 1; month >= 0; month--) {
      if (later === 0 && values[month] === 0) continue;
      const [vStart, vEnd] = [this.v(month / 12), this.v((month + 1) / 12)];
      const closing = later / vEnd;
      reserve[month] += closing;
      // What discounting to the month's start takes off its payments, and off its closing reserve.
      interest[month] += netOutgo[month] - values[month] / vStart + closing * (1 - vEnd / vStart);
      later += values[month];
    }
  }

  private v(time: number): number {
    return this.discounts[0].factor(this.now, this.now + time);
  }
}

/** What `postPolicy` is to post. */
export interface Posting {
  /** The policy's duration at time 0, which is negative before its issue. */
  readonly duration: number;
  readonly count: number;
  readonly coverEnd: number;
  readonly settled: boolean;
}

/** One policy's expected payments, by the plain path. */
export function postPolicy(sink: PaymentSink, model: PolicyModel, posting: Posting): void {
  const { duration, count, coverEnd, settled } = posting;
  const from = Math.max(0, duration);
  const payments = model.payments({
    from,
    through: Math.min(coverEnd, lastWorthListing(model.decrements, from)),
    settled: settled && duration >= 0,
    lattice: { origin: duration, m: 12 },
  });
  for (const { flow, weight, line } of model.items) {
    const policies = count * (line === 'premiums' ? -weight : weight);
    const inAdvance = isInAdvance(flow);
    payments.each(flow, (time, amount, probability) => {
      const month = periodOf(12 * (time - duration), inAdvance, 12 * INSTANT);
      sink.pay(line, month, time - duration, policies * amount * probability);
    });
  }
  if (!sink.count) return;

  const { times, runOff } = payments;
  const widowed = model.decrements.survivor && payments.probabilities(cashFlow('survivor', LEVEL, {}));
  const end = Math.min(coverEnd - INSTANT, times[times.length - 1] + INSTANT);
  for (let month = 0; month < MAX_MONTHS && duration + (month + 1) / 12 < end; month++) {
    const time = duration + (month + 1) / 12;
    const k = stepAt(times, time);
    if (time > INSTANT) sink.count(month, count * (runOff.inForce[k] + (widowed?.(k) ?? 0)));
  }
}

/** A statement's payments must be complete up to this whole duration, however little they are worth today. */
export function lastWorthListing({ life, survivor }: Decrements, from: number): number {
  const lastOf = (each: SurvivalModel) => {
    let year = Math.ceil(from - INSTANT);
    for (let alive = 1; alive > 1e-20 && year < from + MAX_AGE; year++) alive *= each.survival(year, year + 1);
    return year;
  };
  return Math.max(lastOf(life), survivor ? lastOf(survivor) : 0);
}

/** By default, until nothing is left. */
export function byPeriod({ columns, years }: MonthlyCashFlows, period: Period, periods?: number): CashFlows {
  const months = MONTHS_IN[checkOneOf('period', period, PERIODS)];
  const most = MAX_MONTHS / months;
  const needed = years > 0 ? Math.max(1, Math.ceil(((years - INSTANT) * 12) / months)) : 0;
  const length = check('periods', periods ?? Math.min(most, needed), { min: 0, max: most, whole: true });
  const column = (entry: (first: number) => number) =>
    Array.from({ length }, (_, k) => finite('The cash flows', entry(k * months)));
  const summed = (values: Float64Array) =>
    column((first) => values.subarray(first, first + months).reduce((a, b) => a + b));
  const atEnd = (values: Float64Array) => column((first) => values[first + months - 1]);
  return {
    ends: column((first) => (first + months) / 12),
    premiums: summed(columns.premiums),
    deathBenefits: summed(columns.deathBenefits),
    maturities: summed(columns.maturities),
    annuities: summed(columns.annuities),
    surrenders: summed(columns.surrenders),
    expenses: summed(columns.expenses),
    commission: summed(columns.commission),
    interest: summed(columns.interest),
    policyCount: atEnd(columns.policyCount),
    reserve: atEnd(columns.reserve),
  };
}
