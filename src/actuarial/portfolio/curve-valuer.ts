import { flowsOf, type Ledger } from '../contracts/ledger';
import { commonFrequency, type Grid, stepAt } from '../engine/grid';
import { Engine } from '../engine/engine';
import { DatedFlow, type Entrants, RunOff } from '../engine/payments';
import type { Discount } from '../interest/discount';
import type { SingleLife } from '../mortality/life';
import { zeros } from '../numerics/arrays';
import { INSTANT, wholePart } from '../time';
import type { Cell, GroupRange } from './cell';
import type { PartYears } from './part-years';
import type { UnitValues } from './unit-values';

/** Issue dates give at most 731 distinct parts of a year. Past this many, factors are worked out afresh. */
const KEPT_OFFSETS = 4000;

/**
 * Values discrete flows on a yield curve. Each duration meets the curve at another point of the contract, so no
 * backward pass can be shared. Expected payments can: each group's value is their product with its discount factors.
 */
export class CurveValuer {
  private readonly factors = new Map<number, number[]>();

  constructor(
    private readonly curve: Discount,
    private readonly partYears: PartYears,
  ) {}

  fill(cell: Cell, ledger: Ledger, units: readonly UnitValues[]): void {
    const timeline = longestEngine(cell, ledger).timeline;
    const { times } = timeline;
    const m = commonFrequency(flowsOf(ledger.entries));
    const flows = units.map(({ entries }) => DatedFlow.on(times, entries));
    for (const generation of cell.generations()) {
      const now = cell.duration(generation.first);
      const engine = new Engine(cell.setting(ledger, now), timeline, stepAt(times, now));
      for (const run of cell.runs(generation, (duration) => positionOn(times, duration))) {
        this.fillRun(cell, run, engine, m, units, (entrants) => {
          const runOff = new RunOff(engine, entrants);
          return flows.map((parts) => {
            const amounts = zeros(times.length - entrants.step);
            for (const part of parts) part.addTo({ inAdvance: amounts, inArrears: amounts }, runOff);
            return amounts;
          });
        });
      }
    }
  }

  /** The groups of a run are all at one time of the grid, or all within one step. */
  private fillRun(
    cell: Cell,
    { first, end }: GroupRange,
    engine: Engine<SingleLife>,
    m: number,
    units: readonly UnitValues[],
    expected: (entrants: Entrants) => number[][],
  ): void {
    const { times } = engine.timeline;
    const step = stepAt(times, cell.duration(first));
    const length = times.length - step;
    if (cell.duration(first) - times[step] <= INSTANT) {
      const payments = expected({ step, atStart: 1, dying: engine.q[step], surviving: engine.p[step] });
      const factors = this.factorsFrom(0, m, length);
      units.forEach(({ values }, u) => values.fill(dot(payments[u], factors), first - cell.first, end - cell.first));
      return;
    }
    const onDeath = expected({ step, atStart: 0, dying: 1, surviving: 0 }).map(withoutTrailingZeros);
    const onSurvival = expected({ step, atStart: 0, dying: 0, surviving: 1 });
    const dying = this.partYears.mortality(engine.setting.life, { first, end }, 0, times[step + 1], m);
    for (let group = first; group < end; group++) {
      const duration = cell.duration(group);
      const q = dying[group - first];
      const factors = this.factorsFrom(duration - times[step], m, length);
      for (let u = 0; u < units.length; u++) {
        units[u].values[group - cell.first] = q * dot(onDeath[u], factors) + (1 - q) * dot(onSurvival[u], factors);
      }
    }
  }

  /** The discount factors of the times j/m, for someone `offset` years past the first. */
  private factorsFrom(offset: number, m: number, length: number): number[] {
    // Offsets that differ by rounding alone share their factors.
    const key = Math.round(offset * 1e12) * 256 + m;
    let factors = this.factors.get(key);
    if (!factors) {
      factors = [];
      if (this.factors.size < KEPT_OFFSETS) this.factors.set(key, factors);
    }
    while (factors.length < length) factors.push(this.curve.factor(0, Math.max(0, factors.length / m - offset)));
    return factors;
  }
}

/** Even at a time of the grid, and odd within a step. */
export function positionOn(times: Grid, time: number): number {
  const step = stepAt(times, time);
  return 2 * step + (time - times[step] > INSTANT ? 1 : 0);
}

/** Of the engines of the cell's youngest and oldest policies, the one that follows the flows further. */
function longestEngine(cell: Cell, ledger: Ledger): Engine {
  const [earliest, latest] = [cell.duration(cell.first), cell.duration(cell.end - 1)];
  const span = { from: wholePart(earliest), through: Math.ceil(latest) };
  const engineAt = (now: number) => Engine.for(cell.setting(ledger, now), flowsOf(ledger.entries), span);
  const youngest = engineAt(earliest);
  if (Math.min(cell.coverEnd, youngest.setting.life.lifespan) < Infinity) return youngest;
  const oldest = engineAt(latest);
  return oldest.steps > youngest.steps ? oldest : youngest;
}

function dot(amounts: readonly number[], factors: readonly number[]): number {
  let total = 0;
  for (let j = 0; j < amounts.length; j++) total += amounts[j] * factors[j];
  return total;
}

function withoutTrailingZeros(amounts: number[]): number[] {
  return amounts.slice(0, amounts.findLastIndex(Boolean) + 1);
}
