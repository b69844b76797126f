import { parseDate } from '../tabular/date-text';
import type { Heading } from '../tabular/heading';
import type { Found, Records } from '../tabular/records';
import { textOf } from '../tabular/sheet';
import { CENSUS_COLUMNS, STUDY_COLUMNS } from './vocabulary';

type Field = (typeof STUDY_COLUMNS.fields)[number];

const SAMPLED_ROWS = 200;
/** Beside a birth date, a plain heading such as "entry" may stand over dates. */
const PLAIN_NAMES: Partial<Record<Field, Field>> = { entry_date: 'entry', exit_date: 'exit', death_date: 'died' };
const AGES: readonly Field[] = ['entry', 'exit', 'time'];
const GROUPED: readonly Field[] = ['age', 'deaths', 'exposure'];
const DATES: readonly Field[] = ['birth_date', 'entry_date', 'exit_date', 'death_date'];

/** Which of a file's columns is which: as the layout states, or else from their headings and their first cells. */
export class StudyColumns {
  private readonly sample: string[][] = [];

  constructor(private readonly records: Records) {
    for (const { cells } of records.dataRows()) if (this.sample.push(cells.map(textOf)) === SAMPLED_ROWS) break;
  }

  find(field: Field): Found {
    return this.records.columns.find(field, (free) => {
      const named = STUDY_COLUMNS.find(free, field);
      if (named) return Object.values(PLAIN_NAMES).includes(field) && this.isDated(named) ? undefined : named;
      const plain = PLAIN_NAMES[field];
      const found = plain && STUDY_COLUMNS.find(free, plain);
      return found && this.isDated(found) ? { ...found, doubt: undefined } : undefined;
    });
  }

  findInCensus(field: (typeof CENSUS_COLUMNS.fields)[number]): Found {
    const own = () => this.records.columns.find(field, (free) => CENSUS_COLUMNS.find(free, field));
    return field === 'issue_date' ? (own() ?? this.find(field)) : (this.find(field) ?? own());
  }

  /** Beside the columns that follow a life, deaths and exposure are only factors. */
  get isGrouped(): boolean {
    if (this.isGiven('exposure') || this.isGiven('deaths')) return true;
    if (this.hasExitAge || this.find('death_date')) return false;
    if (!this.find('died')) return (this.find('exposure') ?? this.find('deaths')) !== undefined;
    return !this.findInCensus('exit_date') && GROUPED.every((field) => this.find(field));
  }

  /** A file with a date or an age of issue is one, unless it has a study's own entry or exit. */
  isCensus(hasWindow: boolean): boolean {
    if (this.isGiven('issue_date') || this.isGiven('issue_age')) return true;
    if ([...AGES, 'entry_date' as const].some((field) => this.isGiven(field)) || this.find('death_date')) return false;
    const entry = this.find('entry_date');
    if (entry && CENSUS_COLUMNS.means(entry) !== 'issue_date') return false;
    if (!this.findInCensus('issue_date')) return !this.hasExitAge && this.find('issue_age') !== undefined;
    if (!this.find('exit')) return true;
    return this.findInCensus('exit_date') !== undefined && (hasWindow || this.goesByDates(false));
  }

  /** What is stated decides. Otherwise, where a file has both, its ages are taken, unless they lack its dates' entry. */
  goesByDates(hasWindow: boolean): boolean {
    if (DATES.some((field) => this.isGiven(field))) return true;
    if (AGES.some((field) => this.isGiven(field))) return false;
    // A file that can be read neither way is told what it lacks in the terms that it uses.
    if (!this.find('birth_date') || !this.find('entry_date'))
      return !this.hasExitAge && !this.find('entry') && DATES.some((field) => this.find(field));
    const exit = this.find('exit');
    if (hasWindow || !exit || exit.doubt !== undefined) return true;
    return !this.find('entry') && Boolean(this.find('exit_date') ?? this.find('death_date'));
  }

  /** Whether the exit is to be worked out from the time observed. */
  goesByTime(): boolean {
    return this.isGiven('time') || (!this.find('exit') && this.find('time') !== undefined);
  }

  /** A bare number is no evidence, though a spreadsheet's day is one. */
  holdsDates({ index }: Heading): boolean {
    return this.sample.some((cells) => {
      const date = parseDate(cells.at(index) ?? '', 2099);
      return date !== undefined && date.assumed !== 'serial';
    });
  }

  private get hasExitAge(): boolean {
    return (this.find('exit') ?? this.find('time')) !== undefined;
  }

  private isGiven(field: Field): boolean {
    return this.records.columns.find(field) !== undefined;
  }

  private isDated(heading: Heading): boolean {
    return this.find('birth_date') !== undefined && this.holdsDates(heading);
  }
}
