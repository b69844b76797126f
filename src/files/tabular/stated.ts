import { badInput } from '../../actuarial/errors';
import { quoted } from '../../actuarial/levels';
import { columnIndex, columnLetters, type Layout, splitEntry } from '../layout';
import { excerpt } from '../messages';
import { type Heading, MAX_COLUMNS, toHeading } from './heading';
import { nameKey } from './sheet';

const LETTERS = /^@([A-Z]{1,3})(?:-@?([A-Z]{1,3}))?$/i;

/** What a layout states about fields and rows, checked against the fields that the kind of file has. */
export class Stated {
  /** By field. '' says that no column is to be read. */
  readonly columns: ReadonlyMap<string, string>;
  readonly values: ReadonlyMap<string, string>;
  readonly units: ReadonlyMap<string, string>;
  /** By field, and then by the code's `valueKey`. */
  readonly meanings = new Map<string, Map<string, string>>();
  readonly firstLine: number;
  readonly lastLine: number;

  constructor(
    readonly layout: Layout,
    private readonly fields: readonly string[],
  ) {
    this.columns = this.byField('map', 'issue_age:Entry age');
    this.values = this.byField('set', 'product:TERM');
    this.units = this.byField('unit', 'duration:months');
    for (const entry of layout.recode ?? []) {
      const [name, rest] = splitEntry('recode', entry, 'product:WL:WHOLE_LIFE');
      const colon = rest.lastIndexOf(':');
      if (colon < 0)
        throw badInput(
          `recode takes a field, a code and its meaning, as in recode=product:WL:WHOLE_LIFE, not "${excerpt(entry)}".`,
        );
      const field = this.fieldNamed('recode', name);
      const meanings = this.meanings.get(field) ?? new Map<string, string>();
      this.meanings.set(field, meanings.set(valueKey(rest.slice(0, colon)), rest.slice(colon + 1).trim()));
    }
    const { rows = ':' } = layout;
    const range = /^(\d{0,9}):(\d{0,9})$/.exec(rows.trim());
    this.firstLine = Number(range?.[1] || 1);
    this.lastLine = Number(range?.[2] || Infinity);
    if (!range || this.lastLine < this.firstLine) {
      throw badInput(`rows takes a first and a last line, as in rows=11:160 or rows=11:, not "${excerpt(rows)}".`);
    }
  }

  /** How many of the columns that the layout names by their headings are among these. */
  namedAmong(headings: readonly Heading[]): number {
    const names = [...this.columns.values(), ...(this.layout.factor ?? [])];
    return names.filter((name) => name && !LETTERS.test(name) && matching(headings, name).length > 0).length;
  }

  private byField(parameter: 'map' | 'set' | 'unit', example: string): Map<string, string> {
    const values = new Map<string, string>();
    for (const entry of this.layout[parameter] ?? []) {
      const [name, value] = splitEntry(parameter, entry, example);
      const field = this.fieldNamed(parameter, name);
      if ((values.get(field) ?? value) !== value) throw badInput(`${parameter} is given twice for ${field}.`);
      values.set(field, value);
    }
    return values;
  }

  private fieldNamed(parameter: string, name: string): string {
    const field = this.fields.find((each) => nameKey(each) === nameKey(name));
    if (field !== undefined) return field;
    throw badInput(
      `${parameter} names "${excerpt(name)}", which is not a field of this kind of file. They are ${this.fields.join(', ')}.`,
    );
  }
}

/** Equal for cells that differ in case or spacing, and for 1, 01 and 1.0. Signs and symbols are kept. */
export function valueKey(text: string): string {
  const key = text
    .normalize('NFKC')
    .replace(/[\s_]+/g, '')
    .toLowerCase();
  return /^-?\d{1,15}([.,]0+)?$/.test(key) ? String(parseInt(key, 10)) : key;
}

export function matching(headings: readonly Heading[], name: string): Heading[] {
  const exact = headings.filter(({ text }) => text === name);
  if (exact.length || !nameKey(name)) return exact;
  const alike = headings.filter(({ text }) => nameKey(text) === nameKey(name));
  return alike.length ? alike : headings.filter(({ key }) => key === nameKey(name));
}

/** The columns that a heading, a letter such as @J or a range such as @B-Z stands for. `parameter` is what named them. */
export function columnsNamed(parameter: string, name: string, headings: readonly Heading[]): Heading[] {
  const letters = LETTERS.exec(name);
  if (letters) {
    const first = columnIndex(letters[1]);
    const last = columnIndex(letters.at(2) ?? letters[1]);
    if (last < first || last >= MAX_COLUMNS) throw badInput(`${parameter} names the columns ${name}, which cannot be.`);
    const byIndex = new Map(headings.map((heading) => [heading.index, heading]));
    return Array.from(
      { length: last - first + 1 },
      (_, k) => byIndex.get(first + k) ?? toHeading(`@${columnLetters(first + k)}`, first + k),
    );
  }
  const found = matching(headings, name);
  if (found.length === 1) return found;
  const letterOf = ({ index }: Heading) => `@${columnLetters(index)}`;
  throw badInput(
    found.length
      ? `${parameter} names "${excerpt(name)}", which heads ${found.length} columns. Give its letter: ${found.map(letterOf).join(' or ')}.`
      : `${parameter} names "${excerpt(name)}", but no column has that heading. They are ${quoted(
          headings.map(({ text }) => text),
          30,
        )}. ` + 'If the headings are on another line, set headerRow.',
  );
}

/** How a layout names a column: by its heading, unless another has the same. */
export function nameOf(heading: Heading, headings: readonly Heading[]): string {
  const isPlain = !LETTERS.test(heading.text) && matching(headings, heading.text).length === 1;
  return isPlain ? heading.text : `@${columnLetters(heading.index)}`;
}
