import { finite } from '../checks';
import type { Size } from '../contracts/line-items';
import { NODE_WEIGHTS, NODES, NodeWeights } from '../numerics/step-nodes';
import { Sum } from '../numerics/sum';
import { survivorMoments, type SurvivorMoments } from '../values/survivor-variance';
import { Arena } from './arena';
import { BookValuer, reserveOf, type TermedBook } from './book-valuer';
import type { Plan } from './plan';
import type { TailSums } from './tail-sums';

/** Of the total future loss, lives being independent. A row's count stands for that many lives. */
export function lossVariance(book: TermedBook): number {
  const settled = book.paymentsDueSettled;
  const variance = new Sum();
  const exits = new Exits();
  new BookValuer(book, { need: 'variance' }).each(({ plans: [plan], values: [values], size, duration, count }) => {
    const hasContinuousSurvivor = plan.hasContinuous && values.decrements.survivor !== undefined;
    const sums = hasContinuousSurvivor ? undefined : values.shortcut(plan, duration, settled);
    if (sums) {
      variance.add(count * exits.variance(sums, plan, size, duration));
      return;
    }
    // What is due today is certain, so whether it has been paid makes no difference.
    const model = values.model(plan, size, duration);
    const from = Math.max(0, duration);
    variance.add(count * model.loss(from).variance * model.discount.factor(duration, from) ** 2);
  });
  return finite('The variance', variance.value);
}

/** One policy's payments, as outgo, by the index of a life's columns. */
interface Amounts {
  /** Discounted to time 0: to a policy in force at the index, on a lapse then, and for a death in the step from it. */
  readonly onSurvival: Float64Array;
  readonly onLapse: Float64Array;
  readonly onDeath: Float64Array;
  /** The same to a survivor, after any first death and after one before vesting. */
  readonly toSurvivor?: { readonly afterAny: Float64Array; readonly afterEarly: Float64Array; early: number };
  /** Undiscounted, at the step's start: yearly rates, and claims at the moment of death. The second of each inflates. */
  readonly continuous?: { readonly rates: Float64Array[]; readonly claims: Float64Array[]; growth: number };
}

/**
 * A shortcut to Hattendorff's variance, on a life's shared columns. A policy ends by a death or a lapse in some step, or
 * runs to its end. Each of those exits has a probability and a loss, and the variance is Σ probability·(loss − mean)².
 */
class Exits {
  private readonly arena = new Arena();
  private readonly startWeights = new NodeWeights();
  private readonly endWeights = new NodeWeights();
  /** The loss so far on a policy still in force, less the mean. */
  private paid = 0;

  variance(sums: TailSums, plan: Plan, size: Size, timeZero: number): number {
    const { position, columns } = sums;
    const { inForce, dying, lapsing } = columns.runOff;
    const { step } = position;
    this.paid = -reserveOf(sums.apvs(plan, size, timeZero));
    const end = position.indexOf(Math.max(...plan.parts.map((part) => part.end)));
    const amounts = this.amountsOf(sums, plan, size, end);
    const { onSurvival, onLapse, onDeath, continuous } = amounts;
    const survivor = this.survivorOf(sums, amounts, end);

    let total = 0;
    let paid = this.paid + onSurvival[step];
    for (let k = step; k < end; k++) {
      if (continuous) {
        this.paid = paid;
        total += this.continuousDeaths(sums, continuous, k, onDeath[k]);
        ({ paid } = this);
      } else {
        const loss = paid + onDeath[k] + (survivor ? survivor.means[k - step] : 0);
        total +=
          (k === step ? position.dying : dying[k]) * (loss * loss + (survivor ? survivor.variances[k - step] : 0));
      }
      if (k + 1 < end) total += lapsing[k + 1] * (paid + onLapse[k + 1]) ** 2;
      paid += onSurvival[k + 1];
    }
    return (total + (inForce[end] + (end > step ? lapsing[end] : 0)) * paid * paid) / position.inForce;
  }

  private amountsOf(sums: TailSums, plan: Plan, size: Size, end: number): Amounts {
    const { position, columns, windows } = sums;
    const { step } = position;
    this.arena.reset();
    const column = () => this.arena.zeros(end + 1);
    const v = windows.discountsInto(column(), step, end);
    const amounts: Amounts = {
      ...{ onSurvival: column(), onLapse: column(), onDeath: column() },
      toSurvivor: columns.decrements.survivor && { afterAny: column(), afterEarly: column(), early: 0 },
      continuous: plan.hasContinuous
        ? { rates: [column(), column()], claims: [column(), column()], growth: 0 }
        : undefined,
    };
    const { onSurvival, onLapse, onDeath, toSurvivor, continuous } = amounts;

    for (const part of plan.parts) {
      const { shape } = part;
      const { dating, chance, flow } = shape;
      const amount = size[part.per] * (part.role === 'premiums' ? -part.weight : part.weight);
      const last = position.indexOf(part.end);
      if (amount === 0 || chance === 'bothAlive') continue;
      if (shape.isPaidOnce) {
        if (position.chanceOfOnce(part) > 0) onSurvival[last] += amount * v[last];
      } else if (chance === 'certain') {
        // The whole of a guarantee is earned on reaching it.
        onSurvival[Math.max(step, position.indexOf(flow.start))] += amount * sums.unscaledValueOf(part);
      } else if (dating === 'continuous' && continuous) {
        const each = columns.amounts(shape);
        const into = (chance === 'dying' ? continuous.claims : continuous.rates)[flow.inflation === 0 ? 0 : 1];
        if (flow.inflation !== 0) continuous.growth = Math.log1p(flow.inflation);
        for (let k = step; k < last; k++) into[k] += amount * each[k];
      } else if (dating === 'claim') {
        const each = columns.amounts(shape);
        const stride = shape.stride(columns.m);
        for (let k = step, paidAt = position.claimIndex(shape); k < last; k++) {
          if (k === paidAt) paidAt += stride;
          onDeath[k] += amount * each[k] * v[paidAt];
        }
      } else {
        let into = dating === 'lapse' ? onLapse : onSurvival;
        if (toSurvivor && chance === 'secondAlive')
          into = flow.deathBefore < Infinity ? toSurvivor.afterEarly : toSurvivor.afterAny;
        if (toSurvivor && flow.deathBefore < Infinity) toSurvivor.early = position.indexOf(flow.deathBefore);
        const each = columns.amounts(shape);
        const stride = shape.stride(columns.m);
        const to = dating === 'arrears' ? last + 1 : last;
        for (let k = columns.dateFrom(position.firstIndexOf(shape), stride); k < to; k += stride)
          into[k] += amount * each[k] * v[k];
      }
    }
    return amounts;
  }

  /** By step from the policy's own. */
  private survivorOf(
    { position, columns }: TailSums,
    { toSurvivor }: Amounts,
    end: number,
  ): SurvivorMoments | undefined {
    if (!toSurvivor) return undefined;
    const { step, secondAlive } = position;
    const alive = this.arena.zeros(end + 1 - step);
    for (let k = 0; k < alive.length; k++) alive[k] = columns.runOff.survivorAlive[step + k] / secondAlive;
    return survivorMoments(
      toSurvivor.afterAny.subarray(step),
      toSurvivor.afterEarly.subarray(step),
      toSurvivor.early - step,
      alive,
    );
  }

  /** Σ probability·(loss − mean)² over the moments of step k, a piece of the curve at a time. It moves `paid` on. */
  private continuousDeaths(
    { position, columns, windows }: TailSums,
    { rates, claims, growth }: NonNullable<Amounts['continuous']>,
    k: number,
    laterClaims: number,
  ): number {
    const density = columns.chanceAtNodes('dying');
    let total = 0;
    for (let from = k === position.step ? position.fraction : 0, to; from < 1; from = to) {
      const place = windows.placeOf(k + from + 1e-9);
      const window = windows.all[place];
      to = Math.min(1, windows.all[place + 1].exactCut - k);
      if (to > 1 - 1e-9) to = 1;
      const v = window.discountAt(k);
      const level = window.piece.withinStep();
      const inflating = window.piece.withinStep(growth);
      const rate = v * rates[0][k];
      const inflatingRate = v * rates[1][k];
      const claim = v * claims[0][k];
      const inflatingClaim = v * claims[1][k];
      const paidBy = (fraction: number) =>
        fraction === 1
          ? rate * level.whole + inflatingRate * inflating.whole
          : rate * level.annuityTo(fraction) + inflatingRate * inflating.annuityTo(fraction);
      const atStart = from === 0 ? this.paid : this.paid - paidBy(from);
      const before = from === 0 ? undefined : this.startWeights.sharesBefore(from);
      const upTo = to === 1 ? undefined : this.endWeights.sharesBefore(to);
      for (let node = 0; node < NODES; node++) {
        const running = rate * level.annuities[node] + inflatingRate * inflating.annuities[node];
        const loss =
          atStart + running + claim * level.discounts[node] + inflatingClaim * inflating.discounts[node] + laterClaims;
        const share = (upTo ? upTo[node] : 1) - (before ? before[node] : 0);
        total += share * NODE_WEIGHTS[node] * density[k * NODES + node] * loss * loss;
      }
      this.paid = atStart + paidBy(to);
    }
    return total / columns.m;
  }
}
