import { badInput } from '../errors';
import { ascendingOrder } from '../numerics/order';
import { pick } from './growing';
import { joined, type Lives } from './study';
import type { StudyRows } from './study-rows';

export type TimeScale = 'AGE' | 'DURATION';

/** A study's rows in order of exit on one time scale. `died` marks the exits that are counted. */
export interface TimedLives extends Lives {
  /** Each one's place among the study's rows. */
  readonly rows: Uint32Array;
}

/** `counted` has a 1 for each status that is counted. A policy that leaves as it enters is never at risk, so its count is 0. */
export function livesOn(scale: TimeScale, source: StudyRows, counted: Uint8Array): TimedLives {
  if (scale === 'DURATION' && !source.isCensus)
    throw badInput('timeScale DURATION needs a census, whose policies have issue dates. Use AGE.');
  const { rows, entry, exit, byEntry } = scale === 'AGE' ? byAge(source) : byDuration(source);
  const count = pick(source.count, rows, new Float64Array(rows.length));
  const died = new Uint8Array(rows.length);
  for (let row = 0; row < rows.length; row++) {
    died[row] = counted[source.status[rows[row]]];
    if (entry[row] > 0 && entry[row] >= exit[row]) count[row] = 0;
  }
  if (!count.some(Boolean)) throw badInput('None of these policies was observed for any time.');
  return { rows, entry, exit, byEntry, count, died };
}

function byAge({ study }: StudyRows) {
  const { rowCount } = study;
  return {
    rows: new Uint32Array(rowCount).map((_, row) => row),
    entry: joined(study, 'entry', new Float64Array(rowCount)),
    exit: joined(study, 'exit', new Float64Array(rowCount)),
    byEntry: joined(study, 'byEntry', new Uint32Array(rowCount)),
  };
}

function byDuration({ from, to }: StudyRows) {
  const rows = ascendingOrder(to);
  const entry = pick(from, rows, new Float64Array(rows.length));
  return { rows, entry, exit: pick(to, rows, new Float64Array(rows.length)), byEntry: ascendingOrder(entry) };
}
