import { Interest } from '../interest/interest';
import { zeros } from '../numerics/arrays';
import type { CashFlow, WeightedFlow } from './cash-flows';
import type { Engine } from './engine';
import { type Grid, stepAt } from './grid';
import { Outcomes, periodEnd, Timeline } from './outcomes';

/** What becomes of some lives in the step in which they are first seen. */
export interface Entrants {
  readonly step: number;
  /** Those in force at the step's start, who get what is due there: none, if they are first seen within it. */
  readonly atStart: number;
  readonly dying: number;
  readonly surviving: number;
}

/** The entrants followed through an engine's later steps. Each column starts at their step. */
export class RunOff {
  readonly inForce: number[];

  constructor(
    readonly engine: Engine,
    readonly entrants: Entrants,
  ) {
    const { step, atStart, surviving } = entrants;
    const inForce = (this.inForce = [atStart]);
    if (step === engine.steps || surviving === 0) return;
    let staying = surviving * (1 - engine.lapses[step]);
    for (let k = step + 1; k < engine.steps && staying > 0; staying *= engine.stays(k++)) inForce.push(staying);
    inForce.push(staying);
  }
}

/** Expected amounts at each time of a grid, counted from the entrants' step. */
export interface Payments {
  readonly inAdvance: number[];
  /** Maturities included. */
  readonly inArrears: number[];
}

/** One flow's undiscounted amounts on a grid, by the date on which they are paid. */
export class DatedFlow {
  private readonly flow: CashFlow;
  private readonly amounts: Outcomes;
  private readonly first: number;
  private readonly end: number;
  /** For a claim in each step, the time of the grid at which it is paid. */
  private readonly paidAt: number[];

  static on(times: Grid, flows: readonly WeightedFlow[]): DatedFlow[] {
    const timeline = new Timeline(times, Interest.ZERO);
    return flows.map((flow) => new DatedFlow(timeline, flow));
  }

  private constructor(timeline: Timeline, weighted: WeightedFlow) {
    const { times, steps } = timeline;
    const flow = (this.flow = weighted.flow);
    this.amounts = new Outcomes(timeline, [weighted]);
    this.first = Math.max(0, stepAt(times, flow.start));
    this.end = stepAt(times, flow.end);
    this.paidAt = zeros(flow.kind === 'death' || flow.kind === 'refund' ? steps : 0);
    for (let k = 0; k < this.paidAt.length; k++) {
      this.paidAt[k] = flow.m === Infinity ? k + 1 : stepAt(times, periodEnd(flow, times[k]));
    }
  }

  /**
   * Adds the payments that the run-off is expected to bring. What is paid continuously is put at its step's end;
   * such a flow needs entrants at a time of the grid, and an engine at no interest.
   */
  addTo({ inAdvance, inArrears }: Payments, { engine, entrants, inForce }: RunOff): void {
    const { amounts, flow, paidAt } = this;
    const { due, alive, dead, lapsed, continuous } = amounts;
    const { step, dying, surviving } = entrants;
    const first = Math.max(this.first, step);
    if (first - step >= inForce.length) return;
    if (flow.kind === 'single' || flow.kind === 'maturity') {
      (flow.kind === 'single' ? inAdvance : inArrears)[first - step] += inForce[first - step] * due[first];
      return;
    }
    if (flow.kind === 'certain') {
      const entitled = first === step ? dying + surviving : inForce[first - step];
      for (let k = first; k < this.end; k++) {
        inAdvance[k - step] += (k === step ? inForce[0] : entitled) * due[k];
        inArrears[k - step + 1] += entitled * alive[k];
      }
      return;
    }
    const end = Math.min(this.end, step + inForce.length);
    for (let k = first, j = first - step; k < end; k++, j++) {
      if (continuous) inArrears[(paidAt.at(k) ?? k + 1) - step] += inForce[j] * engine.stepMean(amounts, k);
      else if (paidAt.length) inArrears[paidAt[k] - step] += (j ? inForce[j] * engine.q[k] : dying) * dead[k];
      else {
        inAdvance[j] += inForce[j] * due[k];
        const onSurvival = lapsed ? engine.lapses[k] * lapsed[k] : alive[k];
        inArrears[j + 1] += (j ? inForce[j] * engine.p[k] : surviving) * onSurvival;
      }
    }
  }
}
