import type { Discount } from '../interest/discount';
import { zeros } from '../numerics/arrays';
import { expRatio } from '../numerics/exponential';
import { INSTANT, wholePart } from '../time';
import { amountIn, type CashFlow, type WeightedFlow } from './cash-flows';
import { type Grid, stepAt } from './grid';

/** A grid with its discounting. Where any flow is continuous, the force of interest is constant within a step. */
export class Timeline {
  readonly steps: number;
  /** v over each step. */
  readonly v: number[];
  /** A zero for each step. */
  readonly noLapses: number[];
  private known: Map<CashFlow, Outcomes> | undefined = undefined;

  constructor(
    readonly times: Grid,
    readonly discount: Discount,
    /** The steps in a year, where they are known to be even and to serve no continuous flow. */
    readonly m?: number,
  ) {
    this.steps = times.length - 1;
    this.noLapses = zeros(this.steps);
    this.v = zeros(this.steps);
    for (let k = 0; k < this.steps; k++) this.v[k] = discount.factor(times[k], times[k + 1]);
  }

  /** Worked out once, for every life that shares this timeline. */
  outcomesOf(flow: CashFlow): Outcomes {
    let outcomes = (this.known ??= new Map<CashFlow, Outcomes>()).get(flow);
    if (!outcomes) this.known.set(flow, (outcomes = new Outcomes(this, [{ flow, weight: 1 }])));
    return outcomes;
  }

  force(step: number): number {
    return this.discount.forceAt(this.times[step]);
  }
}

/** āₛ at force δ. */
export function continuousAnnuity(force: number, years: number): number {
  return years * expRatio(-force * years);
}

/** Death s years into a step is worth `dead` + `perAnnuity`·āₛ + `perTime`·s + `perDiscountedTime`·s·vˢ. */
export interface ContinuousOutcomes {
  readonly perAnnuity: number[];
  readonly perTime: number[];
  readonly perDiscountedTime: number[];
  /** The yearly rate that is paid through the step while the life is alive. */
  readonly rate: number[];
}

/** What some flows pay in each step for each way that it can end, valued at its start. No probability enters. */
export class Outcomes {
  /** Paid at each time of the grid, its last included, to a life then alive. The other columns leave it out. */
  readonly due: number[];
  readonly alive: number[];
  readonly dead: number[];
  /** On top of `alive`, for a life that lapses at the step's end. */
  lapsed: number[] | undefined = undefined;
  continuous: ContinuousOutcomes | undefined = undefined;

  constructor(
    readonly timeline: Timeline,
    flows: readonly WeightedFlow[],
  ) {
    this.due = zeros(timeline.steps + 1);
    this.alive = zeros(timeline.steps);
    this.dead = zeros(timeline.steps);
    for (const { flow, weight } of flows) if (weight !== 0) this.add(flow, weight);
  }

  /** The value of death `offset` years into a step. */
  onDeath(step: number, offset: number): number {
    if (!this.continuous) return this.dead[step];
    const { perAnnuity, perTime, perDiscountedTime } = this.continuous;
    const force = this.timeline.force(step);
    const annuity = continuousAnnuity(force, offset);
    const perYear = perTime[step] + perDiscountedTime[step] * (1 - force * annuity);
    return this.dead[step] + perAnnuity[step] * annuity + perYear * offset;
  }

  private add(flow: CashFlow, weight: number): void {
    const { times } = this.timeline;
    const first = Math.max(0, stepAt(times, flow.start));
    const end = stepAt(times, flow.end);
    switch (flow.kind) {
      case 'single':
      case 'maturity':
        if (Math.abs(times[first] - flow.start) <= INSTANT) this.due[first] += weight * amountIn(flow.amounts, 0);
        return;
      case 'survival':
      case 'certain':
        this.addInstalments(flow, weight, first, end);
        return;
      case 'death':
        for (let k = first; k < end; k++) this.addClaim(flow, k, weight * amountAt(flow, times[k]), 0);
        return;
      case 'refund':
        this.addRefund(flow, weight, first, end);
        return;
      case 'lapse': {
        const lapsed = (this.lapsed ??= zeros(this.timeline.steps));
        for (let k = first; k < end; k++) lapsed[k] += weight * amountAt(flow, times[k]) * this.timeline.v[k];
      }
    }
  }

  /** Runs backwards, since death within a guarantee is worth all the guaranteed payments still to come. */
  private addInstalments(flow: CashFlow, weight: number, first: number, end: number): void {
    const { times, v } = this.timeline;
    const { m, timing } = flow;
    const certain = flow.kind === 'certain';
    let toCome = 0;
    for (let k = end - 1; k >= first; k--) {
      const amount = weight * amountAt(flow, times[k]);
      let due = 0;
      let alive = 0;
      if (m === Infinity) {
        const { rate, perAnnuity } = this.continuousPart();
        alive = amount * continuousAnnuity(this.timeline.force(k), times[k + 1] - times[k]);
        rate[k] += amount;
        if (!certain) perAnnuity[k] += amount;
      } else if (timing === 'DUE') {
        if (isPaymentDate(flow, times[k])) due = amount / m;
      } else if (isPaymentDate(flow, times[k + 1])) {
        alive = (amount / m) * v[k];
      }
      this.due[k] += due;
      this.alive[k] += alive;
      if (certain) {
        this.dead[k] += alive + v[k] * toCome;
        toCome = due + alive + v[k] * toCome;
      }
    }
  }

  private addRefund(flow: CashFlow, weight: number, first: number, end: number): void {
    const { premiums } = flow;
    if (!premiums) return;
    const { times } = this.timeline;
    let paid = premiums.kind === 'single' ? amountIn(premiums.amounts, 0) : paidBefore(premiums, times[first]);
    for (let k = first; k < end; k++) {
      const amount = times[k] < premiums.end - INSTANT ? amountAt(premiums, times[k]) : 0;
      const rate = premiums.m === Infinity ? amount : 0;
      if (isPaymentDate(premiums, times[k])) paid += amount / premiums.m;
      this.addClaim(flow, k, weight * paid, weight * rate);
      paid += rate * (times[k + 1] - times[k]);
    }
  }

  /** Death s years into step k pays `amount` + `accrual`·s. */
  private addClaim(flow: CashFlow, k: number, amount: number, accrual: number): void {
    const { times, v, discount } = this.timeline;
    if (flow.m === Infinity) {
      // vˢ = 1 − δ·āₛ
      const { perAnnuity, perDiscountedTime } = this.continuousPart();
      this.dead[k] += amount;
      perAnnuity[k] -= amount * this.timeline.force(k);
      perDiscountedTime[k] += accrual;
      return;
    }
    const paidAt = periodEnd(flow, times[k]);
    const factor = paidAt === times[k + 1] ? v[k] : discount.factor(times[k], paidAt);
    this.dead[k] += amount * factor;
    if (accrual !== 0) this.continuousPart().perTime[k] += accrual * factor;
  }

  private continuousPart(): ContinuousOutcomes {
    const column = () => zeros(this.timeline.steps);
    return (this.continuous ??= {
      perAnnuity: column(),
      perTime: column(),
      perDiscountedTime: column(),
      rate: column(),
    });
  }
}

/** The end of the flow's period that holds `time`. */
export function periodEnd({ origin, m }: CashFlow, time: number): number {
  return origin + (Math.floor((time - origin + INSTANT) * m) + 1) / m;
}

function amountAt(flow: CashFlow, time: number): number {
  return amountIn(flow.amounts, wholePart(time - flow.origin));
}

function isPaymentDate({ origin, m }: CashFlow, time: number): boolean {
  const periods = (time - origin) * m;
  return Math.abs(periods - Math.round(periods)) <= INSTANT * m;
}

/** The total of regular premiums, paid in advance from time 0, before `time`. */
function paidBefore({ amounts, end, m }: CashFlow, time: number): number {
  const covered = Math.min(end, m === Infinity ? time : Math.ceil((time - INSTANT) * m) / m);
  let paid = 0;
  for (let year = 0; year < covered; year++) paid += amountIn(amounts, year) * Math.min(1, covered - year);
  return paid;
}
