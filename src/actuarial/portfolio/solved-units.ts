import type { Engine } from '../engine/engine';
import { stepAt } from '../engine/grid';
import type { Prospect, Solution } from '../engine/prospect';
import type { SingleLife } from '../mortality/life';
import { firstIndex } from '../numerics/arrays';
import { INSTANT } from '../time';
import type { Cell, GroupRange } from './cell';
import type { PartYears } from './part-years';
import type { UnitValues } from './unit-values';

interface Part extends Solution {
  readonly weight: number;
}

/** One backward pass gives every time of the grid, and an exact part of a step gives the times between. */
export class SolvedUnits {
  /** For each unit, a solution for each of its flows. */
  private readonly parts: Part[][];

  constructor(
    private readonly cell: Cell,
    private readonly engine: Engine<SingleLife>,
    private readonly units: readonly UnitValues[],
    private readonly partYears: PartYears,
  ) {
    this.parts = units.map(({ entries }) =>
      entries.map(({ flow, weight }) => {
        const outcomes = engine.timeline.outcomesOf(flow);
        return { weight, outcomes, values: engine.values(outcomes) };
      }),
    );
  }

  /** Writes the units' values for these groups, as they will be after a whole number of years. */
  fill({ first, end }: GroupRange, years = 0): void {
    const { duration } = this.cell.book.groups;
    const { times, steps } = this.engine.timeline;
    let k = stepAt(times, duration[first] + years);
    for (let group = first; group < end;) {
      const time = duration[group] + years;
      while (k < steps && times[k + 1] <= time + INSTANT) k++;
      const start = group++;
      if (time - times[k] <= INSTANT) this.fillAtStart(start, k);
      else {
        const stepEnd = times[k + 1] - years - INSTANT;
        const next = group;
        group += firstIndex(end - next, (j) => duration[next + j] >= stepEnd);
        this.fillWithin({ first: start, end: group }, years, k);
      }
    }
  }

  private fillAtStart(group: number, k: number): void {
    const { units, parts } = this;
    for (let u = 0; u < units.length; u++) {
      let value = 0;
      for (let j = 0; j < parts[u].length; j++) value += parts[u][j].weight * parts[u][j].values[k];
      units[u].values[group - this.cell.first] = value;
    }
  }

  private fillWithin(run: GroupRange, years: number, k: number): void {
    const { cell, engine, units, parts, partYears } = this;
    const { m, times } = engine.timeline;
    if (m === undefined) {
      for (let group = run.first; group < run.end; group++)
        this.fillFrom(engine.prospect(k, cell.duration(group) + years), group);
      return;
    }
    // On an even timeline no flow is continuous, so each way that the step can end has one value.
    const q = partYears.mortality(engine.setting.life, run, years, times[k + 1], m);
    const accumulation = partYears.accumulation(engine, run, years, k, m);
    const offset = run.first - cell.first;
    const count = run.end - run.first;
    for (let u = 0; u < units.length; u++) {
      let onDeath = 0;
      let onSurvival = 0;
      for (const part of parts[u]) {
        onDeath += part.weight * part.outcomes.dead[k];
        onSurvival += part.weight * engine.onSurvival(part, k);
      }
      const { values } = units[u];
      for (let j = 0; j < count; j++) values[offset + j] = accumulation[j] * (q[j] * onDeath + (1 - q[j]) * onSurvival);
    }
  }

  private fillFrom(prospect: Prospect, group: number): void {
    this.units.forEach(({ values }, u) => {
      values[group - this.cell.first] = this.parts[u].reduce(
        (sum, part) => sum + part.weight * prospect.value(part),
        0,
      );
    });
  }
}
