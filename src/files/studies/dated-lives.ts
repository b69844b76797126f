import { type Day, formatDay, parseDay, yearsBetween } from '../../actuarial/calendar';
import { badInput } from '../../actuarial/errors';

const DAY = 86_400_000;

export interface StudyWindow {
  /** YYYY-MM-DD, the first day of observation. */
  readonly windowStart?: string;
  /** The last. */
  readonly windowEnd?: string;
  /** The date of the extract, which is the last unless windowEnd is given. */
  readonly asAt?: string;
}

export interface DatedLife {
  readonly birth: Day;
  readonly entry: Day;
  /** Undefined for a life that is still observed. */
  readonly exit: Day | undefined;
  readonly death: Day | undefined;
  /** By default, whether there is a date of death by the exit. */
  readonly died: boolean | undefined;
}

/** Turns dates into exact ages, within the window. A life is observed to the end of its last day. */
export class DatedLives {
  readonly start: Day;
  readonly end: Day;
  private readonly endName: string;
  private outside = 0;
  private lateDeaths = 0;
  private lastDay = -Infinity;

  constructor({ windowStart, windowEnd, asAt }: StudyWindow) {
    const last = windowEnd ?? asAt;
    this.endName = windowEnd === undefined && asAt !== undefined ? 'asAt' : 'windowEnd';
    this.start = windowStart === undefined ? -Infinity : parseDay('windowStart', windowStart);
    this.end = last === undefined ? Infinity : parseDay(this.endName, last);
    if (this.end < this.start) throw badInput(`${this.endName} must not be before windowStart.`);
  }

  /** Once every row is read, it gives the warnings. */
  finish(): string[] {
    const { outside, lateDeaths, lastDay } = this;
    if (outside && lastDay === -Infinity)
      throw badInput(`No life was observed between windowStart and ${this.endName}.`);
    return [
      outside && `${outside} ${outside === 1 ? 'row was' : 'rows were'} left out, being wholly outside the window.`,
      lateDeaths &&
        `${lateDeaths} ${lateDeaths === 1 ? 'row has' : 'rows have'} a date of death after the exit date, read as an exit alive.`,
      // An exit such as a policy's maturity would add years in which no death can have been recorded.
      lastDay > Date.now() / DAY + 1 &&
        `Lives are taken as observed until ${formatDay(lastDay)}, which is yet to come. Set windowEnd to the last day that the data cover.`,
    ].filter((warning) => typeof warning === 'string');
  }

  /** Counts a row that is wholly outside the window. */
  miss(): void {
    this.outside++;
  }

  observeUntil(day: Day): void {
    this.lastDay = Math.max(this.lastDay, day);
  }

  /** Undefined for a life that the window misses. */
  ages({
    birth,
    entry,
    exit,
    death,
    died: flag,
  }: DatedLife): { entry: number; exit: number; died: boolean } | undefined {
    const last = Math.min(exit ?? Infinity, death ?? Infinity);
    const died = flag ?? death === last;
    if (entry < birth)
      throw badInput(`the entry date, ${formatDay(entry)}, is before the birth date, ${formatDay(birth)}.`);
    if (last < entry) throw badInput(`the exit, ${formatDay(last)}, is before the entry, ${formatDay(entry)}.`);
    if (death !== undefined && died !== (death === last))
      throw badInput(`the date of death, ${formatDay(death)}, does not agree with the flag and the exit date.`);
    if (last === Infinity && died) throw badInput('a life that died needs an exit date.');
    const [from, to] = [Math.max(entry, this.start), Math.min(last, this.end)];
    if (to === Infinity)
      throw badInput('the exit date is blank. For lives that are still observed, set windowEnd or asAt.');
    if (from > to) {
      this.miss();
      return undefined;
    }
    if (death !== undefined && death > last && death <= this.end) this.lateDeaths++;
    this.observeUntil(to);
    return { entry: yearsBetween(birth, from), exit: yearsBetween(birth, to + 1), died: died && to === last };
  }
}
