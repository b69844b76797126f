import { check, COUNT } from '../checks';
import { badInput } from '../errors';
import { countAtMost, zeros } from '../numerics/arrays';
import { TIME } from './study-writer';

/** Survival from grouped deaths: exact at the boundaries, and linear between them. */
export class Ogive {
  /** Those who live to each boundary. */
  private readonly alive: number[];

  constructor(
    private readonly boundaries: readonly number[],
    private readonly deaths: readonly number[],
  ) {
    if (!deaths.length || boundaries.length !== deaths.length + 1) {
      throw badInput(
        `An ogive needs n + 1 boundaries for n counts of deaths, not ${boundaries.length} for ${deaths.length}.`,
      );
    }
    boundaries.forEach((boundary, k) =>
      check(`boundaries[${k}]`, boundary, k ? { above: boundaries[k - 1], max: TIME.max } : TIME),
    );
    this.alive = zeros(boundaries.length);
    for (let k = deaths.length - 1; k >= 0; k--)
      this.alive[k] = this.alive[k + 1] + check(`deaths[${k}]`, deaths[k], COUNT);
    if (this.alive[0] === 0) throw badInput('deaths needs a count above 0.');
  }

  survival(time: number): number {
    const { boundaries, deaths, alive } = this;
    const k = countAtMost(boundaries, check('time', time, TIME)) - 1;
    if (k < 0 || k === deaths.length) return k < 0 ? 1 : 0;
    const toCome = (boundaries[k + 1] - time) / (boundaries[k + 1] - boundaries[k]);
    return (alive[k + 1] + toCome * deaths[k]) / alive[0];
  }
}
