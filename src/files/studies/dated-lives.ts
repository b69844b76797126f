import { type Day, formatDay, parseDay, yearsBetween } from '../../actuarial/calendar';
import { badInput } from '../../actuarial/errors';

export interface StudyWindow {
  /** YYYY-MM-DD, the first day of observation. */
  readonly windowStart?: string;
  /** The last. */
  readonly windowEnd?: string;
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
  private readonly start: Day;
  private readonly end: Day;
  private outside = 0;

  constructor({ windowStart, windowEnd }: StudyWindow) {
    this.start = windowStart === undefined ? -Infinity : parseDay('windowStart', windowStart);
    this.end = windowEnd === undefined ? Infinity : parseDay('windowEnd', windowEnd);
    if (this.end < this.start) throw badInput('windowEnd must not be before windowStart.');
  }

  get warnings(): string[] {
    const { outside } = this;
    return outside
      ? [`${outside} ${outside === 1 ? 'row was' : 'rows were'} left out, being wholly outside the window.`]
      : [];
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
    if (to === Infinity) throw badInput('the exit date is blank. For lives that are still observed, set windowEnd.');
    if (from <= to)
      return { entry: yearsBetween(birth, from), exit: yearsBetween(birth, to + 1), died: died && to === last };
    this.outside++;
    return undefined;
  }
}
