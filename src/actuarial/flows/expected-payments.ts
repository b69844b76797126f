import type { Discount } from '../interest/discount';
import type { SurvivalModel } from '../mortality/life';
import { difference } from '../numerics/sum';
import { INSTANT } from '../time';
import { amountsOn, claimDate, refundAccrual, stepsOf } from './amounts';
import {
  type CashFlow,
  inflationForceOf,
  isContinuous,
  isInAdvance,
  isPaidOnDeath,
  type WeightedFlow,
} from './cash-flow';
import type { Decrements } from './decrements';
import { type Grid, gridFor, type Span, stepAt } from './grid';
import { type Moment, momentsOf } from './quadrature';
import { RunOff } from './run-off';

/** Sees one possible payment. `index` is the place of its time on the grid, or −1 if it is not there. */
export type PaymentVisitor = (time: number, amount: number, probability: number, index: number) => void;

export interface PaymentSpan extends Span {
  /** Whether payments in advance at `from` have been made. */
  readonly settled?: boolean;
}

/**
 * The plain path, of which every expected value is a view: each payment that one policy may bring, with its time,
 * amount and probability. A continuous flow is paid at the moments of a quadrature.
 *
 * With `until`, it holds the payments before then, those in arrears then, and the claims for deaths before then.
 */
export class ExpectedPayments {
  readonly times: Grid;
  readonly runOff: RunOff;
  private readonly moments: (Moment[] | undefined)[] = [];
  private readonly inflationForce: number;
  private discountFactors: number[] | undefined;

  /** `flows` are all that will be asked about. */
  constructor(
    private readonly decrements: Decrements,
    private readonly discount: Discount,
    flows: readonly CashFlow[],
    private readonly span: PaymentSpan = {},
  ) {
    this.inflationForce = inflationForceOf(flows);
    this.times = gridFor(decrements, discount, flows, span);
    this.runOff = new RunOff(decrements, this.times);
  }

  /** Σ amount × probability × discount factor, at the first time, of the payments that are made by `paidBy`. */
  apv(flow: CashFlow, paidBy = Infinity): number {
    const { times, discount } = this;
    const factors = (this.discountFactors ??= Array.from(times, (time) => discount.factor(times[0], time)));
    const last = paidBy + (isInAdvance(flow) ? -INSTANT : INSTANT);
    let apv = 0;
    this.each(flow, (time, amount, probability, index) => {
      if (time > last) return;
      apv += amount * probability * (index < 0 ? discount.factor(times[0], time) : factors[index]);
    });
    return apv;
  }

  /** The APV of the flows of positive weight, less that of the others. */
  netApv(flows: readonly WeightedFlow[]): number {
    let outgo = 0;
    let income = 0;
    for (const { flow, weight } of flows) {
      if (weight > 0) outgo += weight * this.apv(flow);
      if (weight < 0) income -= weight * this.apv(flow);
    }
    return difference(outgo, income);
  }

  /** In order of time. A payment of 0, or that cannot happen, is left out. */
  each(flow: CashFlow, visit: PaymentVisitor): void {
    const amounts = amountsOn(this.times, flow);
    if (isPaidOnDeath(flow)) this.eachClaim(flow, amounts, visit);
    else if (flow.m === Infinity) this.eachMoment(flow, amounts, visit);
    else this.eachDate(flow, amounts, visit);
  }

  private eachDate(flow: CashFlow, amounts: readonly number[], visit: PaymentVisitor): void {
    const { times, span } = this;
    const probabilityAt = this.probabilities(flow);
    const first = span.settled && isInAdvance(flow) ? 1 : 0;
    const stopsShort = span.until !== undefined && (isInAdvance(flow) || flow.kind === 'maturity');
    const end = stopsShort ? times.length - 1 : times.length;
    for (let k = first; k < end; k++) {
      const probability = amounts[k] === 0 ? 0 : probabilityAt(k);
      if (probability > 0) visit(times[k], amounts[k], probability, k);
    }
  }

  private eachClaim(flow: CashFlow, amounts: readonly number[], visit: PaymentVisitor): void {
    const { times } = this;
    const { inForce, dying } = this.runOff;
    const { first, end } = stepsOf(times, flow);
    for (let k = first; k < end; k++) {
      if (dying[k] === 0) continue;
      const paidAt = claimDate(flow, times[k]);
      if (!isContinuous(flow)) {
        if (amounts[k] !== 0) visit(paidAt, amounts[k], dying[k], paidAt === times[k + 1] ? k + 1 : -1);
        continue;
      }
      for (const { offset, deaths } of this.momentsIn(k)) {
        const amount = amounts[k] + refundAccrual(flow, times[k]) * offset;
        if (amount === 0 || deaths === 0) continue;
        if (flow.m < Infinity) visit(paidAt, amount, inForce[k] * deaths, -1);
        else visit(times[k] + offset, inflated(flow, amount, offset), inForce[k] * deaths, -1);
      }
    }
  }

  private eachMoment(flow: CashFlow, rates: readonly number[], visit: PaymentVisitor): void {
    const { times } = this;
    const { inForce, survivorAlive } = this.runOff;
    const { survivor } = this.decrements;
    const probabilityAt = this.probabilities(flow);
    for (let k = 0; k < times.length - 1; k++) {
      if (rates[k] === 0 || (flow.kind === 'survival' && inForce[k] === 0)) continue;
      const atStart = probabilityAt(k);
      const canBeWidowed = flow.kind === 'survivor' && times[k] < flow.deathBefore - INSTANT;
      for (const { offset, years, alive } of this.momentsIn(k)) {
        const time = times[k] + offset;
        let probability = flow.kind === 'survival' ? atStart * alive : atStart;
        if (canBeWidowed) probability += survivorAlive[k] * inForce[k] * (1 - alive);
        if (flow.kind === 'survivor') probability *= survivor?.survival(times[k], time) ?? 0;
        if (probability > 0) visit(time, inflated(flow, rates[k] * years, offset), probability, -1);
      }
    }
  }

  /** Returns what gives the probability that the flow's payment at time k is made. Ask in order of time. */
  probabilities(flow: CashFlow): (k: number) => number {
    const { times } = this;
    const { inForce, dying, lapsing, survivorAlive } = this.runOff;
    switch (flow.kind) {
      case 'certain': {
        const entitled = inForce[Math.max(0, stepAt(times, flow.start))];
        return () => entitled;
      }
      case 'survivor': {
        const last = stepAt(times, flow.deathBefore);
        let counted = 0;
        let firstDeaths = 0;
        return (k) => {
          while (counted < Math.min(k, last)) firstDeaths += dying[counted++];
          return firstDeaths * survivorAlive[k];
        };
      }
      case 'maturity':
        // Nobody lapses on the day that cover ends.
        return (k) => inForce[k] + lapsing[k];
      case 'lapse':
        return (k) => lapsing[k];
      default:
        return (k) => inForce[k];
    }
  }

  private momentsIn(k: number): Moment[] {
    const known = this.moments[k];
    if (known) return known;
    const { times, runOff } = this;
    const { life, survivor } = this.decrements;
    const candidates = [runOff.inForce[k] > 0 && life, runOff.survivorAlive[k] > 0 && survivor];
    const [first = NOBODY_DIES, second] = candidates.filter((each) => each !== false && each !== undefined);
    const force = Math.abs(this.discount.forceAt(times[k])) + this.inflationForce;
    return (this.moments[k] = momentsOf(first, times[k], times[k + 1], force, second));
  }
}

/** For a guarantee that outlasts every life. */
const NOBODY_DIES: SurvivalModel = {
  ...{ age: 0, lifespan: Infinity, birthdays: [] },
  ...{ survival: () => 1, mortality: () => 0, hazard: () => 0, force: () => 0, textbookForce: () => 0 },
};

function inflated({ inflation }: CashFlow, amount: number, years: number): number {
  return inflation === 0 ? amount : amount * (1 + inflation) ** years;
}
