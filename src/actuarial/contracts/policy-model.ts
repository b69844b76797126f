import { badInput, GrauntError } from '../errors';
import { flowsOf } from '../flows/cash-flow';
import type { Decrements } from '../flows/decrements';
import { ExpectedPayments, type PaymentSpan } from '../flows/expected-payments';
import type { Discount } from '../interest/discount';
import { difference } from '../numerics/sum';
import { INSTANT } from '../time';
import { PresentValue } from '../values/present-value';
import { Recursion } from '../values/recursion';
import { type Apvs, type LineItem, roleOf } from './line-items';

export const RESERVE_APPROACHES = ['PROSPECTIVE', 'RETROSPECTIVE', 'RECURSIVE'] as const;
export type ReserveApproach = (typeof RESERVE_APPROACHES)[number];

/** The retrospective reserve is a difference divided by ₜE. Below this, rounding would reach its ninth digit. */
const LEAST_ENDOWMENT = 1e-8;
/** A survivor's payments are summed afresh at each duration. */
const MAX_SURVIVOR_DURATIONS = 3000;

/** One policy on one basis and method: all that its values depend on. Times are durations. */
export class PolicyModel {
  constructor(
    readonly decrements: Decrements,
    readonly discount: Discount,
    /** Their weights are signed as in the loss: see `sized`. */
    readonly items: readonly LineItem[],
  ) {}

  /** The same policy, with only some of its items. */
  only(holds: (item: LineItem) => boolean): PolicyModel {
    return new PolicyModel(this.decrements, this.discount, this.items.filter(holds));
  }

  payments(span: PaymentSpan): ExpectedPayments {
    return new ExpectedPayments(this.decrements, this.discount, flowsOf(this.items), span);
  }

  /** The three parts of ₜV, at the span's start. With `paidBy`, of the payments before then and those in arrears then. */
  apvs(span: PaymentSpan, paidBy = Infinity): Apvs {
    const payments = this.payments(paidBy < Infinity ? { ...span, through: Math.max(span.from ?? 0, paidBy) } : span);
    const apvs = { benefits: 0, expenses: 0, premiums: 0 };
    for (const { flow, weight, line } of this.items) {
      if (weight !== 0) apvs[roleOf(line)] += (line === 'premiums' ? -weight : weight) * payments.apv(flow, paidBy);
    }
    return apvs;
  }

  /** ₜL */
  loss(duration: number): PresentValue {
    return new PresentValue(this.decrements, this.discount, this.items, duration);
  }

  reserve(duration: number, approach: ReserveApproach = 'PROSPECTIVE'): number {
    if (approach === 'PROSPECTIVE') return this.loss(duration).apv;
    return approach === 'RECURSIVE' ? this.reserves([duration])[0] : this.retrospective(duration);
  }

  /** The outgo less the income that is due in advance at this very duration. */
  due(duration: number): number {
    const [before, after] = [false, true].map((settled) =>
      this.payments({ from: duration, settled }).netApv(this.items),
    );
    return before - after;
  }

  /** ₜV at each of the ascending durations, from one backward pass. */
  reserves(durations: readonly number[]): number[] {
    const through = Math.ceil((durations.at(-1) ?? 0) - INSTANT);
    const { items } = this.only(({ flow }) => flow.kind !== 'survivor');
    const recursion = new Recursion({ ...this.decrements, survivor: undefined }, this.discount, flowsOf(items), {
      through,
    });
    const side = (sign: number) => recursion.solve(items.filter(({ weight }) => sign * weight > 0));
    const [outgo, income] = [side(1), side(-1)];
    const toSurvivor = this.only(({ flow }) => flow.kind === 'survivor');
    if (toSurvivor.items.length && durations.length > MAX_SURVIVOR_DURATIONS) {
      throw new GrauntError(
        'LIMIT_EXCEEDED',
        `An annuity on two lives is valued at up to ${MAX_SURVIVOR_DURATIONS} durations at once: ask for fewer, or give a term.`,
      );
    }
    return durations.map((duration) => {
      const reversion = toSurvivor.items.length ? toSurvivor.reserve(duration) : 0;
      return difference(recursion.valueAt(outgo, duration) + reversion, -recursion.valueAt(income, duration));
    });
  }

  /** The probability of staying in force through the payments' span, with every life alive. */
  staying({ runOff: { inForce, survivorAlive } }: ExpectedPayments): number {
    return inForce[inForce.length - 1] * (survivorAlive.at(-1) ?? 1);
  }

  /**
   * The value at `until` of what is still to be paid for those who leave between the two times: the rest of a
   * guarantee, and all that follows either death of two annuitants.
   */
  owed(from: number, until: number): number {
    const hasSurvivor = this.decrements.survivor !== undefined;
    const lasting = this.only(({ flow }) => hasSurvivor || (flow.kind === 'certain' && flow.end > until));
    if (!lasting.items.length) return 0;
    const meanwhile = lasting.payments({ from, until });
    const v = this.discount.factor(from, until);
    const accounted = meanwhile.netApv(lasting.items) + v * this.staying(meanwhile) * lasting.reserve(until);
    return difference(lasting.reserve(from), accounted) / v;
  }

  /** Past income less past outgo, accumulated with interest and survivorship. */
  private retrospective(duration: number): number {
    const past = this.payments({ until: duration });
    const staying = this.staying(past);
    const endowment = staying * this.discount.factor(0, duration);
    if (endowment >= LEAST_ENDOWMENT)
      return difference(-past.netApv(this.items) / endowment, this.owed(0, duration) / staying);
    throw badInput(
      `So few policies reach duration ${duration} that RETROSPECTIVE would be rounding error: use PROSPECTIVE.`,
    );
  }
}
