import type { WeightedFlow } from '../engine/cash-flows';
import { Engine, type Setting } from '../engine/engine';
import { stepAt } from '../engine/grid';
import { PresentValue } from '../engine/present-value';
import { badInput } from '../errors';
import { difference } from '../numerics/sum';
import { INSTANT } from '../time';
import { type Entry, flowsOf, lossFlows, type Size } from './ledger';

export const RESERVE_APPROACHES = ['PROSPECTIVE', 'RETROSPECTIVE', 'RECURSIVE'] as const;
export type ReserveApproach = (typeof RESERVE_APPROACHES)[number];

/** The retrospective reserve is a difference divided by ₜE. Below this, rounding would reach its ninth digit. */
const LEAST_ENDOWMENT = 1e-8;

/** One policy's ledger on a basis. */
export class Account {
  /** Outgo less income. */
  readonly flows: readonly WeightedFlow[];

  constructor(
    readonly setting: Setting,
    readonly entries: readonly Entry[],
    readonly size: Size,
  ) {
    this.flows = lossFlows(entries, size);
  }

  /** ₜL */
  loss(duration: number): PresentValue {
    return new PresentValue(this.setting, this.flows, duration);
  }

  reserve(duration: number, approach: ReserveApproach): number {
    if (approach === 'PROSPECTIVE') return this.loss(duration).apv;
    return approach === 'RECURSIVE' ? this.reserves([duration])[0] : this.retrospective(duration);
  }

  /** ₜV at each of the ascending durations, from one backward pass. */
  reserves(durations: readonly number[]): number[] {
    const engine = this.engine(Math.ceil((durations.at(-1) ?? 0) - INSTANT));
    const [outgo, income] = [engine.solve(this.side(1)), engine.solve(this.side(-1))];
    const { times } = engine.timeline;
    return durations.map((duration) => {
      const k = stepAt(times, duration);
      if (k === engine.steps || duration - times[k] <= INSTANT) return difference(outgo.values[k], -income.values[k]);
      const prospect = engine.prospect(k, duration);
      return difference(prospect.value(outgo), -prospect.value(income));
    });
  }

  /** An engine from issue whose values are right at every time up to `through`. */
  engine(through: number): Engine {
    return Engine.for(this.setting, flowsOf(this.flows), { through });
  }

  /** Past income less past outgo, accumulated with interest and survivorship. */
  private retrospective(duration: number): number {
    const engine = this.engine(duration);
    const past = (sign: 1 | -1) =>
      engine.partial(engine.outcomes(this.side(sign)), 0, stepAt(engine.timeline.times, duration));
    const [outgo, income] = [past(1), past(-1)];
    if (outgo.endowment >= LEAST_ENDOWMENT) return difference(-income.apv, outgo.apv) / outgo.endowment;
    throw badInput(
      `So few policies reach duration ${duration} that RETROSPECTIVE would be rounding error: use PROSPECTIVE.`,
    );
  }

  private side(sign: 1 | -1): WeightedFlow[] {
    return this.flows.filter(({ weight }) => sign * weight > 0);
  }
}
