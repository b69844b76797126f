import type { Discount } from '../interest/discount';
import type { SurvivalModel } from '../mortality/life';
import { zeros } from '../numerics/arrays';
import { isWhole, wholePart } from '../time';
import { type CashFlow, isContinuous, type WeightedFlow } from './cash-flows';
import { appendDeathTimes, type DeathTimes } from './death-times';
import { buildGrid, commonFrequency } from './grid';
import { horizon, type Need } from './horizon';
import { Outcomes, Timeline } from './outcomes';
import { Prospect, type Solution } from './prospect';
import type { Timelines } from './timelines';

/** All that a value depends on besides the cash flows. */
export interface Setting<Life = SurvivalModel> {
  readonly life: Life;
  readonly discount: Discount;
  /** The share of survivors who lapse at a whole time. */
  readonly lapseRate?: (anniversary: number) => number;
  /** Given only where every flow starts and ends at a whole time. */
  readonly timelines?: Timelines;
}

export interface Span {
  /** The time at which the life is known to be alive. */
  readonly from?: number;
  /** The latest time at which a value will be read. It is a time of the grid. */
  readonly through?: number;
  readonly need?: Need;
}

/**
 * Values cash flows on a life, step by step. In each step the life dies, lapses or stays; `Outcomes` holds what
 * each is worth, and the engine weighs them. Every APV, premium, reserve and variance comes from here.
 */
export class Engine<Life extends SurvivalModel = SurvivalModel> {
  readonly steps: number;
  readonly p: number[];
  readonly q: number[];
  /** The share of a step's survivors who lapse at its end. */
  readonly lapses: number[];
  private quadrature: (DeathTimes & { readonly starts: number[] }) | undefined = undefined;

  /** An engine on a grid that suits these flows, and any weighted part of them. */
  static for<Life extends SurvivalModel>(setting: Setting<Life>, flows: readonly CashFlow[], span: Span = {}) {
    const { from = 0, through = from, need = 'mean' } = span;
    const { life, discount, timelines } = setting;
    const continuous = flows.some(isContinuous);
    const to = horizon(life, discount, flows, through, need);
    if (timelines && !continuous && Number.isInteger(from) && Number.isInteger(through)) {
      return new Engine(setting, timelines.between(from, to, commonFrequency(flows), discount));
    }
    const times = buildGrid(flows, from, to, {
      lattices: continuous ? life.birthdays.map((origin) => ({ origin, m: 1 })) : [],
      times: continuous ? [through, life.lifespan, ...discount.breaks] : [through],
    });
    return new Engine(setting, new Timeline(times, discount));
  }

  constructor(
    readonly setting: Setting<Life>,
    readonly timeline: Timeline,
    /** The first step that will be read. */
    first = 0,
  ) {
    const { life, lapseRate } = setting;
    const { times, steps } = timeline;
    this.steps = steps;
    // A table's own rates serve for whole years of age.
    const years = timeline.m === 1 ? life.wholeYears?.(times[0], steps) : undefined;
    const { p, q } = years ?? { p: zeros(steps), q: zeros(steps) };
    for (let k = years ? steps : first; k < steps; k++) {
      q[k] = life.mortality(times[k], times[k + 1]);
      p[k] = q[k] < 0.5 ? 1 - q[k] : life.survival(times[k], times[k + 1]);
    }
    this.p = p;
    this.q = q;
    this.lapses = lapseRate ? zeros(steps) : timeline.noLapses;
    for (let k = first; lapseRate && k < steps; k++)
      if (isWhole(times[k + 1])) this.lapses[k] = lapseRate(wholePart(times[k + 1]));
  }

  outcomes(flows: readonly WeightedFlow[]): Outcomes {
    return new Outcomes(this.timeline, flows);
  }

  /** The probability of being in force at the end of step k, from its start. */
  stays(k: number): number {
    return this.p[k] * (1 - this.lapses[k]);
  }

  /** The APV, at its start, of what step k pays. */
  stepMean(outcomes: Outcomes, k: number): number {
    const { due, alive, dead, lapsed, continuous } = outcomes;
    let mean = due[k] + this.p[k] * (lapsed ? alive[k] + this.lapses[k] * lapsed[k] : alive[k]);
    if (!continuous) return mean + this.q[k] * dead[k];
    const { starts, offsets, weights } = this.deathTimes();
    for (let j = starts[k]; j < starts[k + 1]; j++) mean += weights[j] * outcomes.onDeath(k, offsets[j]);
    return mean;
  }

  /** Summed forwards: the APV at `first` of the steps before `end`, and ₜE over them. */
  partial(outcomes: Outcomes, first: number, end: number): { apv: number; endowment: number } {
    const { v } = outcomes.timeline;
    let apv = 0;
    let endowment = 1;
    for (let k = first; k < end && endowment > 0; k++) {
      apv += endowment * this.stepMean(outcomes, k);
      endowment *= v[k] * this.stays(k);
    }
    return { apv, endowment };
  }

  /** The APV at the grid's start, summed forwards. */
  apv(outcomes: Outcomes): number {
    const { apv, endowment } = this.partial(outcomes, 0, this.steps);
    return apv + endowment * outcomes.due[this.steps];
  }

  /** The same, from the outcomes of each flow, which other lives may have worked out already. */
  apvOf(flows: readonly WeightedFlow[]): number {
    let apv = 0;
    for (const { flow, weight } of flows) apv += weight * this.apv(this.timeline.outcomesOf(flow));
    return apv;
  }

  /** The value, at its start, of living through step k, whether to stay or to lapse. */
  onSurvival({ outcomes, values }: Solution, k: number): number {
    const lapses = this.lapses[k];
    return outcomes.alive[k] + (1 - lapses) * this.timeline.v[k] * values[k + 1] + lapses * (outcomes.lapsed?.[k] ?? 0);
  }

  /** Thiele's recursion, solved exactly over each step: the APV at every time of the grid. */
  values(outcomes: Outcomes): number[] {
    const { v } = outcomes.timeline;
    const { steps, p, lapses } = this;
    const values = zeros(steps + 1);
    let next = (values[steps] = outcomes.due[steps]);
    for (let k = steps - 1; k >= 0; k--) {
      const stays = p[k] * (1 - lapses[k]);
      values[k] = next = this.stepMean(outcomes, k) + (stays > 0 ? v[k] * stays * next : 0);
    }
    return values;
  }

  /** The flows with their APV at every time of the grid. */
  solve(flows: readonly WeightedFlow[]): Solution {
    const outcomes = this.outcomes(flows);
    return { outcomes, values: this.values(outcomes) };
  }

  /** Hattendorff's recursion: the covariance of two present values at every time of the grid. */
  covariances(a: Solution, b: Solution): number[] {
    const covariances = zeros(this.steps + 1);
    for (let k = this.steps - 1; k >= 0; k--) covariances[k] = this.prospect(k).covariance(a, b, covariances[k + 1]);
    return covariances;
  }

  /** What can happen in the rest of step k, to a life in force at `time`. */
  prospect(k: number, time = this.timeline.times[k]): Prospect {
    return new Prospect(this, k, time);
  }

  private deathTimes() {
    if (this.quadrature) return this.quadrature;
    const { times } = this.timeline;
    const all = { offsets: [], weights: [], starts: [0] };
    for (let k = 0; k < this.steps; k++) {
      appendDeathTimes(all, this.setting.life, times[k], times[k + 1], this.q[k], this.timeline.force(k));
      all.starts.push(all.offsets.length);
    }
    return (this.quadrature = all);
  }
}
