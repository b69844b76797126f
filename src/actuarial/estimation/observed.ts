import { check, MAX_YEARS, WHOLE_YEARS } from '../checks';
import { badInput } from '../errors';
import { sequence, zeros } from '../numerics/arrays';
import { Sum } from '../numerics/sum';
import type { Lives } from './study';

/** Whole ages, both included. Age x covers (x, x + 1]. */
export interface AgeSpan {
  readonly fromAge?: number;
  readonly toAge?: number;
}

/** The rates are null where there is no exposure. */
export interface AgeEstimate {
  readonly age: number;
  readonly deaths: number;
  readonly centralExposure: number;
  readonly force: number | null;
  readonly q: number | null;
  readonly qVariance: number | null;
  readonly actuarialQ: number | null;
}

export interface Summary {
  readonly lifeCount: number;
  readonly deaths: number;
  readonly centralExposure: number;
  readonly firstEntry: number;
  readonly lastExit: number;
}

export function summarize({ entry, exit, died, count, deaths: grouped }: Lives): Summary {
  const [lives, deaths, exposure] = [new Sum(), new Sum(), new Sum()];
  let [firstEntry, lastExit] = [Infinity, 0];
  for (let row = 0; row < count.length; row++) {
    if (count[row] === 0) continue;
    lives.add(count[row]);
    deaths.add(grouped ? grouped[row] : count[row] * died[row]);
    exposure.add(count[row] * (exit[row] - entry[row]));
    firstEntry = Math.min(firstEntry, entry[row]);
    lastExit = exit[row];
  }
  return { lifeCount: lives.value, deaths: deaths.value, centralExposure: exposure.value, firstEntry, lastExit };
}

/** What was observed of some lives within a span of ages, which is by default all that they reach. */
export class Observed {
  readonly fromAge: number;
  readonly toAge: number;

  constructor(
    private readonly lives: Lives,
    { fromAge, toAge }: AgeSpan,
  ) {
    const { firstEntry, lastExit } = summarize(lives);
    if (lastExit > MAX_YEARS && toAge === undefined)
      throw badInput(`The exits run to ${lastExit}: give a toAge of at most ${MAX_YEARS}.`);
    this.fromAge = check('fromAge', fromAge ?? Math.min(Math.floor(firstEntry), toAge ?? Infinity), WHOLE_YEARS);
    this.toAge = check('toAge', toAge ?? Math.max(this.fromAge, ageAt(lastExit)), {
      ...WHOLE_YEARS,
      min: this.fromAge,
    });
  }

  /** Whether only each age's deaths and exposure are known. */
  get isGrouped(): boolean {
    return this.lives.deaths !== undefined;
  }

  get ages(): number[] {
    return sequence(this.fromAge, this.toAge);
  }

  /** Ages last birthday, read as exact, put every death in the year of age before its own. */
  get warnings(): string[] {
    const { exit, died, count } = this.lives;
    const isDeath = (row: number) => died[row] === 1 && count[row] > 0;
    if (exit.some((age, row) => isDeath(row) && !Number.isInteger(age)) || !exit.some((_, row) => isDeath(row)))
      return [];
    return [
      'Every death is at a whole age. Ages are taken as exact, so a death at 70 falls in age 69: for an age last birthday, give 70.5.',
    ];
  }

  /** Visits the part of each life's observation that lies within the span. */
  each(visit: (entry: number, exit: number, deaths: number, count: number) => void): void {
    const { entry, exit, died, count, deaths } = this.lives;
    const [start, end] = [this.fromAge, this.toAge + 1];
    for (let row = 0; row < count.length; row++) {
      if (count[row] === 0 || entry[row] >= end || ageAt(exit[row]) < start) continue;
      visit(
        Math.max(entry[row], start),
        Math.min(exit[row], end),
        exit[row] > end ? 0 : deaths ? deaths[row] : died[row] * count[row],
        count[row],
      );
    }
  }

  deaths(): number[] {
    const deaths = zeros(this.toAge - this.fromAge + 1);
    this.each((_entry, exit, dying) => (deaths[ageAt(exit) - this.fromAge] += dying));
    return deaths;
  }

  /** For each age, Σ count·`integral`(age, a, b) over the parts (a, b] of that year in which lives were observed. */
  integrate(integral: (age: number, from: number, to: number) => number): number[] {
    const { fromAge, ages } = this;
    const totals = ages.map(() => new Sum());
    // Whole years are tallied where they start and stop. Rows are tallied too, to show exactly where none is left.
    const [joining, joiningRows] = [zeros(ages.length), zeros(ages.length)];
    this.each((entry, exit, _deaths, count) => {
      if (exit === entry) return;
      const first = Math.floor(entry);
      const last = ageAt(exit);
      totals[first - fromAge].add(count * integral(first, entry - first, Math.min(1, exit - first)));
      if (last === first) return;
      totals[last - fromAge].add(count * integral(last, 0, exit - last));
      joining[first + 1 - fromAge] += count;
      joining[last - fromAge] -= count;
      joiningRows[first + 1 - fromAge]++;
      joiningRows[last - fromAge]--;
    });
    let [present, presentRows] = [0, 0];
    return ages.map((age, k) => {
      presentRows += joiningRows[k];
      present = presentRows ? present + joining[k] : 0;
      return totals[k].value + (present && present * integral(age, 0, 1));
    });
  }

  byAge(): AgeEstimate[] {
    const [allDeaths, exposures] = [this.deaths(), this.integrate((_age, from, to) => to - from)];
    return this.ages.map((age, k) => {
      const [deaths, centralExposure] = [allDeaths[k], exposures[k]];
      if (centralExposure === 0)
        return { age, deaths, centralExposure, force: null, q: null, qVariance: null, actuarialQ: null };
      const force = deaths / centralExposure;
      const qVariance = (Math.exp(-2 * force) * force) / centralExposure;
      return {
        age,
        deaths,
        centralExposure,
        force,
        q: -Math.expm1(-force),
        qVariance,
        actuarialQ: deaths / (centralExposure + deaths / 2),
      };
    });
  }
}

/** The year of age that ends at or after `time`. */
function ageAt(time: number): number {
  return Math.max(0, Math.ceil(time) - 1);
}
