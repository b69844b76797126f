import { type Day, formatDay, yearsBetween } from '../calendar';
import { CHUNK_ROWS } from '../chunks';
import { badInput } from '../errors';
import type { Policies } from '../portfolio/policies';
import { INSTANT } from '../time';

const DAYS_KEPT = 2 ** 15;

/** Each row's duration, whether or not it is in force. One that a row gives is `yearsOn` more. */
export function durationsOf(policies: Policies, valuationDay: Day | undefined, yearsOn = 0): Float64Array {
  const durations = new Float64Array(policies.data.rowCount);
  // By the days since issue, of which a book has a few thousand. 0 stands for one that is not known yet.
  const known = new Float64Array(DAYS_KEPT);
  const fromDate = (row: number, issueDay: Day) => {
    if (valuationDay === undefined) {
      throw badInput(
        `${policies.describe(row)} has an issueDate and no duration, so the scenario needs a valuationDate.`,
      );
    }
    const days = valuationDay - issueDay;
    const isKept = days >= 0 && days < DAYS_KEPT;
    if (isKept && known[days] !== 0) return known[days];
    const duration = snapped(yearsBetween(issueDay, valuationDay));
    if (isKept) known[days] = duration;
    return duration;
  };
  policies.chunks.forEach(({ product, duration, issueDay }, chunk) => {
    for (let k = 0, row = chunk * CHUNK_ROWS; k < product.length; k++, row++) {
      durations[row] =
        duration && !Number.isNaN(duration[k]) ? snapped(duration[k] + yearsOn) : fromDate(row, issueDay?.[k] ?? 0);
    }
  });
  return durations;
}

/** At a later day, to which a row that gives its duration ages by the years between the two. */
export function agedDurations(policies: Policies, valuationDay: Day, later: Day): Float64Array {
  return durationsOf(policies, later, yearsBetween(valuationDay, later));
}

/** A duration within an instant of a whole month is that month. */
function snapped(duration: number): number {
  const month = Math.round(12 * duration) / 12 + 0;
  return Math.abs(duration - month) <= INSTANT ? month : duration;
}

/** Why a row is left out. */
export const IN_FORCE = 0;
const NOT_YET_ISSUED = 1;
export const ENDED = 2;

export function statusesOf(policies: Policies, durations: Float64Array, includeFutureIssues: boolean): Uint8Array {
  const statuses = new Uint8Array(durations.length);
  const coverEnds = policies.products.map(({ coverEnd }) => coverEnd);
  policies.chunks.forEach(({ product }, chunk) => {
    for (let k = 0, row = chunk * CHUNK_ROWS; k < product.length; k++, row++) {
      if (durations[row] < 0 && !includeFutureIssues) statuses[row] = NOT_YET_ISSUED;
      else if (durations[row] > coverEnds[product[k]] + INSTANT) statuses[row] = ENDED;
    }
  });
  return statuses;
}

/** From the number of rows of each status. */
export function leftOutWarnings(counts: readonly number[], valuationDay: Day | undefined): string[] {
  const leftOut = (count: number, why: string) =>
    count ? [`${count} ${count === 1 ? 'policy is' : 'policies are'} not in force and left out: ${why}`] : [];
  const date = valuationDay === undefined ? '' : `, ${formatDay(valuationDay)}`;
  return [
    ...leftOut(counts[NOT_YET_ISSUED], `issued after the valuation date${date}. includeFutureIssues would value them.`),
    ...leftOut(counts[ENDED], 'cover has ended.'),
  ];
}
