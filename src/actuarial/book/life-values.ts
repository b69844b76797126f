import { type Apvs, PolicyApvs, type Size, sized } from '../contracts/line-items';
import { PolicyModel } from '../contracts/policy-model';
import { GrauntError } from '../errors';
import type { Decrements } from '../flows/decrements';
import { ExpectedPayments } from '../flows/expected-payments';
import { MAX_STEPS } from '../flows/grid';
import { horizon, type Need, type Reach } from '../flows/horizon';
import { NEGLIGIBLE_IN_FORCE } from '../flows/run-off';
import { INSTANT } from '../time';
import type { Arena } from './arena';
import type { EvenDiscount } from './even-discount';
import type { EvenGrid } from './even-grid';
import { LifeColumns } from './life-columns';
import type { Plan } from './plan';
import { TailSums } from './tail-sums';

/** Above this force of interest, the nodes of a month no longer stand for it. */
const STEEPEST_FOR_NODES = 1.2;
/** e to this power, times the least that is in force, is still far from a double's limits. */
const MOST_DISCOUNTING = 200;

/** What is asked of one life. */
export interface LifeSpan {
  /** Its policies' durations at time 0. */
  readonly earliest: number;
  readonly latest: number;
  /** The latest duration at which one will be valued. */
  readonly through: number;
  readonly reach: Reach;
  readonly need: Need;
  /** Whether only a few values will be asked for. */
  readonly isSparse: boolean;
}

/** Which payments an APV is of. Times are durations. */
export interface Viewpoint {
  /** When the basis's curve starts. */
  readonly timeZero: number;
  /** When the policy is in force, and is valued. */
  readonly from: number;
  /** Whether payments in advance at `from` have been made. */
  readonly settled: boolean;
  /** Only payments before this, and those in arrears then. */
  readonly until: number;
}

/** For a policy on which every life is alive at one duration, the probabilities at a later one. */
export interface Chances {
  /** That the first life is alive and has not lapsed. */
  readonly inForce: number;
  readonly firstDied: number;
  /** 0 without a survivor. */
  readonly secondAlive: number;
}

/** The values of the policies on one life: by tail sums where those keep their digits, and else by the plain path. */
export class LifeValues {
  /** By step from the first's. A new one starts wherever the last has nobody left in force. */
  private readonly later: (TailSums | undefined)[] = [];
  private built: { readonly first: TailSums | undefined } | undefined = undefined;

  constructor(
    readonly decrements: Decrements,
    readonly grid: EvenGrid,
    private readonly discount: EvenDiscount,
    readonly span: LifeSpan,
    private readonly arena: Arena,
  ) {}

  apvs(plan: Plan, size: Size, viewpoint: Viewpoint): Apvs {
    const { timeZero, from, settled, until } = viewpoint;
    const sums = this.shortcut(plan, from, settled, timeZero);
    if (!sums) return this.plainApvs(plan, size, viewpoint);
    const apvs = sums.apvs(plan, size, timeZero, until);
    return from === timeZero ? apvs : timesEach(apvs, 1 / this.discount.discount.factor(0, from - timeZero));
  }

  /** The tail sums, with their position at `duration`; undefined where they cannot serve the plan. */
  shortcut(plan: Plan, duration: number, settled: boolean, timeZero = duration): TailSums | undefined {
    const sums = plan.hasShapes ? this.sumsAt(duration, settled) : undefined;
    if (!sums || !plan.hasContinuous) return sums;
    // A later value counts only as far as today's policy survives to it, so it is today's that must be exact.
    const step = sums === this.first ? this.stepOf(timeZero) - sums.columns.first : sums.position.step;
    return this.discount.steepest <= STEEPEST_FOR_NODES && sums.columns.isSmoothFrom(step) ? sums : undefined;
  }

  /** The policy for the plain path. */
  model({ items, lapsesUntil }: Plan, size: Size, timeZero: number): PolicyModel {
    const { lapses } = this.decrements;
    const decrements = { ...this.decrements, lapses: lapses && { ...lapses, until: lapsesUntil } };
    return new PolicyModel(decrements, this.discount.discount.startingAt(timeZero), sized(items, size));
  }

  chances(from: number, to: number): Chances {
    const sums = this.sumsAt(from, false);
    const hasSurvivor = this.decrements.survivor !== undefined;
    if (!sums) return this.plainChances(Math.max(0, from), Math.max(0, to));
    const { position, columns } = sums;
    if (to * columns.m - columns.first > columns.steps + INSTANT) return { inForce: 0, firstDied: 1, secondAlive: 0 };
    const { inForce, secondAlive } = position;
    const deathsToCome = hasSurvivor ? position.deathsToCome : 0;
    position.moveTo(to, false);
    return {
      inForce: position.inForce / inForce,
      firstDied: hasSurvivor ? (deathsToCome - position.deathsToCome) / inForce : 0,
      secondAlive: hasSurvivor ? position.secondAlive / secondAlive : 0,
    };
  }

  private plainApvs(plan: Plan, size: Size, { timeZero, from, settled, until }: Viewpoint): Apvs {
    const model = this.model(plan, size, timeZero);
    const start = Math.max(0, from);
    const apvs = model.apvs({ from: start, settled: settled && from >= 0 }, until);
    return timesEach(apvs, model.discount.factor(from, start));
  }

  private plainChances(from: number, until: number): Chances {
    const payments = new ExpectedPayments(this.decrements, this.discount.discount, [], { from, until });
    const { inForce, dying, survivorAlive } = payments.runOff;
    const firstDied = dying.reduce((total, deaths) => total + deaths, 0);
    return { inForce: inForce[inForce.length - 1], firstDied, secondAlive: survivorAlive.at(-1) ?? 0 };
  }

  private get first(): TailSums | undefined {
    if (this.built) return this.built.first;
    const { earliest, latest } = this.span;
    const isTooSteep = this.discount.steepest * (latest - earliest + 1) > MOST_DISCOUNTING;
    this.built = { first: isTooSteep ? undefined : this.sumsFrom(this.stepOf(earliest)) };
    return this.built.first;
  }

  private sumsAt(duration: number, settled: boolean): TailSums | undefined {
    let sums = this.first;
    if (!sums) return undefined;
    const step = this.stepOf(duration) - sums.columns.first;
    if (step >= sums.columns.exhaustedAt) sums = this.laterSums(sums, step);
    if (!sums) return undefined;
    const { inForce, secondAlive } = sums.position.moveTo(duration, settled);
    return inForce * secondAlive > NEGLIGIBLE_IN_FORCE ** 2 ? sums : undefined;
  }

  private laterSums({ columns }: TailSums, step: number): TailSums | undefined {
    const { later } = this;
    while (later.length <= step) {
      const isServed = later.length < columns.exhaustedAt;
      const sums = isServed ? this.first : this.sumsFrom(columns.first + later.length);
      if (!sums) return undefined;
      for (let k = 0; k < sums.columns.exhaustedAt; k++) later.push(sums);
    }
    return later[step];
  }

  private sumsFrom(first: number): TailSums | undefined {
    const { decrements, grid, discount, span } = this;
    const through = Math.min(span.reach.end, Math.ceil(Math.max(span.through, first / grid.m)));
    let end: number;
    try {
      end = horizon(decrements, discount.discount.startingAt(span.latest), span.reach, through, span.need);
    } catch (error) {
      // Only some of the life's policies may be at fault, and the plain path will name one that is.
      if (error instanceof GrauntError) return undefined;
      throw error;
    }
    const steps = end * grid.m - first;
    if (steps < 0 || steps > MAX_STEPS) return undefined;
    return new TailSums(
      new LifeColumns(decrements, grid, first | 0, steps | 0, this.arena),
      discount,
      span.earliest,
      span.latest,
      span.isSparse,
    );
  }

  private stepOf(duration: number): number {
    return Math.floor((Math.max(0, duration) + INSTANT) * this.grid.m);
  }
}

function timesEach({ benefits, expenses, premiums }: Apvs, factor: number): Apvs {
  return new PolicyApvs(benefits * factor, expenses * factor, premiums * factor);
}
