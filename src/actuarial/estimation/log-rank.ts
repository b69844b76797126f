import { Matrix } from 'ml-matrix';
import { badInput, GrauntError } from '../errors';
import { chiSquareTail } from '../numerics/distributions';
import { solveDefinite } from '../numerics/maximum';
import { compareKeys } from '../numerics/order';
import type { ChiSquareTest } from './goodness-of-fit';
import { riskSets } from './product-limit';
import type { StudyRows } from './study-rows';
import { livesOn, type TimedLives, type TimeScale } from './time-scale';

export const MAX_COMPARED_GROUPS = 100;

export interface LogRankRequest {
  readonly by: readonly string[];
  /** By default, death. */
  readonly exit?: string;
  readonly timeScale: TimeScale;
}

export interface LogRankGroup {
  readonly levels: readonly string[];
  readonly observed: number;
  readonly expected: number;
}

export interface LogRankTest extends ChiSquareTest {
  readonly groups: readonly LogRankGroup[];
}

/** χ² = (O − E)ᵀ V⁻¹ (O − E), over the groups whose O − E is not settled by the others'. */
export function logRank(source: StudyRows, { by, exit, timeScale }: LogRankRequest): LogRankTest {
  const { codes, levels } = source.combinations(by);
  if (levels.length < 2) throw badInput('A log-rank test compares two groups or more, but by gives one.');
  if (levels.length > MAX_COMPARED_GROUPS)
    throw new GrauntError(
      'LIMIT_EXCEEDED',
      `A log-rank test compares at most ${MAX_COMPARED_GROUPS} groups, but by gives ${levels.length}.`,
    );
  const lives = livesOn(timeScale, source, source.counted(exit === undefined ? undefined : [exit]).flags);
  const groupOf = lives.rows.map((row) => codes[row]);
  const { observed, expected, overlap } = tally(lives, groupOf, levels.length);
  const free = freeGroups(overlap);
  const variance = (g: number, h: number) => (g === h ? overlap[g].reduce((sum, each) => sum + each) : -overlap[g][h]);
  const excess = Matrix.columnVector(free.map((g) => observed[g] - expected[g]));
  const solved = free.length && solveDefinite(new Matrix(free.map((g) => free.map((h) => variance(g, h)))), excess);
  if (!solved)
    throw badInput('A log-rank test needs an exit at a time when two of the groups are at risk, and some life stays.');
  const statistic = excess.dot(solved);
  return {
    statistic,
    degreesOfFreedom: free.length,
    pValue: chiSquareTail(statistic, free.length),
    groups: levels
      .map((each, g) => ({ levels: each, observed: observed[g], expected: expected[g] }))
      .sort((a, b) => compareKeys(a.levels.join(), b.levels.join())),
  };
}

/** E = Σ d·rg/r. The overlap of two groups is minus their hypergeometric covariance: Σ d·(r − d)/(r − 1)·rg·rh/r². */
function tally(lives: TimedLives, groupOf: Uint32Array, size: number) {
  const { entry, exit, died, count, byEntry } = lives;
  const { time, atRisk, deaths } = riskSets(lives, -1);
  const [observed, expected, present, presentRows] = [0, 1, 2, 3].map(() => new Float64Array(size));
  const overlap = Array.from({ length: size }, () => new Float64Array(size));
  const move = (row: number, sign: number) => {
    if (count[row] === 0) return;
    const g = groupOf[row];
    presentRows[g] += sign;
    present[g] = presentRows[g] === 0 ? 0 : present[g] + sign * count[row];
  };
  for (let row = 0; row < exit.length; row++) observed[groupOf[row]] += died[row] * count[row];
  for (let k = 0, entered = 0, left = 0; k < time.length; k++) {
    for (; entered < exit.length && (entry[byEntry[entered]] < time[k] || entry[byEntry[entered]] === 0); entered++)
      move(byEntry[entered], 1);
    for (; exit[left] < time[k]; left++) move(left, -1);
    const r = atRisk[k];
    const d = deaths[k];
    // Less than one whole exit is no tie.
    const forTies = d === r ? 0 : d <= 1 ? 1 : (r - d) / (r - 1);
    for (let g = 0; g < size; g++) {
      const share = (d * present[g]) / r;
      const weight = (share * forTies) / r;
      expected[g] += share;
      if (weight > 0) for (let h = 0; h < g; h++) overlap[g][h] += weight * present[h];
    }
  }
  for (let g = 0; g < size; g++) for (let h = 0; h < g; h++) overlap[h][g] = overlap[g][h];
  return { observed, expected, overlap };
}

/** O − E adds up to 0 within each set of groups that overlaps link, so the first of each set is left out. */
function freeGroups(overlap: readonly Float64Array[]): number[] {
  const seen = new Set<number>();
  const free: number[] = [];
  const follow = (g: number) => {
    seen.add(g);
    overlap[g].forEach((shared, h) => {
      if (shared === 0 || seen.has(h)) return;
      free.push(h);
      follow(h);
    });
  };
  for (let g = 0; g < overlap.length; g++) if (!seen.has(g)) follow(g);
  return free;
}
