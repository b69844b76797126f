import { anniversariesOf, type Day, yearOf, yearsBetween } from '../calendar';

/** The first and last days of observation. Either may be infinite. */
export interface Window {
  readonly start: Day;
  readonly end: Day;
}

/** The durations between which a policy was observed. */
export interface PolicyStay {
  readonly from: number;
  readonly to: number;
  /** Whether its exit is within the window. */
  readonly hasLeft: boolean;
}

/**
 * A policy is observed from the start of its issue day to the end of its exit day. But an exit alive on an anniversary
 * happens as that day starts, as a lapse does in a valuation. Undefined for a policy that the window misses.
 */
export function stayOf(
  issue: Day,
  exit: Day | undefined,
  died: boolean,
  { start, end }: Window,
): PolicyStay | undefined {
  const last = exit ?? Infinity;
  if (issue > end || last < start) return undefined;
  const from = start > issue ? yearsBetween(issue, start) : 0;
  if (last > end) return { from, to: yearsBetween(issue, end + 1), hasLeft: false };
  const atStartOfDay = died ? 0 : yearsBetween(issue, last);
  const isAnniversary = atStartOfDay > 0 && Number.isInteger(atStartOfDay);
  return { from, to: isAnniversary ? atStartOfDay : yearsBetween(issue, last + 1), hasLeft: true };
}

/** The calendar of the policies that were issued on one day. */
export class PolicyCalendar {
  readonly issueYear: number;
  private readonly anniversary: (years: number) => Day;
  private readonly newYears: number[] = [];

  constructor(issue: Day) {
    this.issueYear = yearOf(issue);
    this.anniversary = anniversariesOf(issue);
  }

  /** The duration at which the calendar year ends that policy year k = 0, 1, … starts in. It is at most k + 1. */
  newYearIn(k: number): number {
    while (this.newYears.length <= k) {
      const year = this.newYears.length;
      const [start, end] = [this.anniversary(year), this.anniversary(year + 1)];
      const newYear = Date.UTC(this.issueYear + year + 1, 0, 1) / MS_A_DAY;
      this.newYears.push(year + (newYear - start) / (end - start));
    }
    return this.newYears[k];
  }
}

const MS_A_DAY = 86_400_000;
