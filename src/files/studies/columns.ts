import { parseDate } from '../tabular/date-text';
import type { Header } from '../tabular/header';
import type { Heading } from '../tabular/heading';
import { textOf } from '../tabular/sheet';
import { STUDY_COLUMNS } from './vocabulary';

type Field = Parameters<typeof STUDY_COLUMNS.find>[1];
type Found = ReturnType<typeof STUDY_COLUMNS.find>;

const SAMPLED_ROWS = 200;
/** Beside a birth date, a plain heading such as "entry" may stand over dates. */
const PLAIN_NAMES: Partial<Record<Field, Field>> = { entry_date: 'entry', exit_date: 'exit', death_date: 'died' };
const LIKE_COUNT = /^(weights?|wt|w|pesos?|counts|num|no|deaths|people|persons|policies|members|exposure)$/;

/** Which of a file's columns is which, from their headings and their first cells. */
export class StudyColumns {
  private readonly sample: string[][] = [];

  constructor(private readonly header: Header) {
    for (const { line, cells } of header.sheet.rows()) {
      if (line > header.line && this.sample.push(cells.map(textOf)) === SAMPLED_ROWS) break;
    }
  }

  find(field: Field): Found {
    const [named, plain] = [this.named(field), PLAIN_NAMES[field]];
    if (named) return Object.values(PLAIN_NAMES).includes(field) && this.isDated(named) ? undefined : named;
    const found = plain && this.named(plain);
    return found && this.isDated(found) ? { ...found, doubt: undefined } : undefined;
  }

  /** Where a file has both, its ages are taken, unless they lack the entry that its dates give. */
  goesByDates(hasWindow: boolean): boolean {
    if (!this.find('birth_date') || !this.find('entry_date')) return false;
    const exit = this.find('exit');
    if (hasWindow || !exit || exit.doubt !== undefined) return true;
    return !this.find('entry') && Boolean(this.find('exit_date') ?? this.find('death_date'));
  }

  /** A column under an unknown heading becomes a factor, which would otherwise change the estimates unnoticed. */
  doubtsAbout(factors: readonly Heading[], byDates: boolean): string[] {
    const doubts: string[] = [];
    if (!byDates && !this.find('entry') && factors.length)
      doubts.push('No column was read as entry, so every life is observed from 0. If one gives it, call it entry.');
    for (const heading of factors) {
      if (!this.find('count') && LIKE_COUNT.test(heading.key))
        doubts.push(`Each row was read as one life. If "${heading.text}" says how many it stands for, call it count.`);
      if (byDates && (/date$|^date|^fecha/.test(heading.key) || this.holdsDates(heading)))
        doubts.push(`The dates in "${heading.text}" were not used. If they end observation, put them in exit_date.`);
    }
    return doubts;
  }

  private named(field: Field): Found {
    return STUDY_COLUMNS.find(this.header.headings, field);
  }

  private isDated(heading: Heading): boolean {
    return this.named('birth_date') !== undefined && this.holdsDates(heading);
  }

  /** A bare number is no evidence, though a spreadsheet's day is one. */
  private holdsDates({ index }: Heading): boolean {
    return this.sample.some((cells) => {
      const date = parseDate(cells.at(index) ?? '', 2099);
      return date !== undefined && date.assumed !== 'serial';
    });
  }
}
