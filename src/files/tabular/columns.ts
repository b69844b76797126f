import { badInput, type GrauntError } from '../../actuarial/errors';
import { quoted } from '../../actuarial/levels';
import { columnLetters, remedy } from '../layout';
import type { ReadingLog } from '../reading-log';
import type { FileKind, Header } from './header';
import { type FieldHeading, type Heading, toHeading } from './heading';
import { nameKey } from './sheet';
import { columnsNamed, matching, nameOf, type Stated } from './stated';

/** Proposes a field's column, among those that the layout has not given to another. */
export type Recognise = (headings: readonly Heading[]) => FieldHeading | undefined;

/** The index of a column that the file lacks, and `set` stands in for. */
export const NO_COLUMN = 2 ** 20;

/** Which column holds which field. What the layout states wins, and recognising proposes the rest. */
export class Columns {
  /** The headings that no `map` names. */
  readonly free: readonly Heading[];
  private readonly mapped = new Map<string, Heading[]>();
  private readonly missing: (readonly string[])[] = [];

  constructor(
    private readonly header: Header,
    private readonly kind: FileKind,
    private readonly stated: Stated,
    private readonly log: ReadingLog,
  ) {
    for (const [field, name] of stated.columns) {
      this.mapped.set(field, name ? columnsNamed(`map=${field}`, name, header.headings) : []);
    }
    const taken = new Set([...this.mapped.values()].flat().map(({ index }) => index));
    this.free = header.headings.filter(({ index }) => !taken.has(index));
  }

  /** Whether the layout gives the field a column or a value, or says that it has none. */
  isStated(field: string): boolean {
    return this.mapped.has(field) || this.stated.values.has(field);
  }

  /** It becomes part of the layout only once it is read. */
  find(field: string, recognise?: Recognise): FieldHeading | undefined {
    const mapped = this.findAll(field);
    if (mapped && mapped.length > 1) throw badInput(`map=${field} takes one column, not a range.`);
    if (mapped?.length) return mapped[0];
    if (this.stated.values.has(field)) return { ...toHeading(field, NO_COLUMN), field, isStated: true };
    const found = mapped ? undefined : recognise?.(this.free);
    return found && { ...found, field };
  }

  /** The columns that `map` gives to a field that may have many; undefined if it gives none. */
  findAll(field: string): FieldHeading[] | undefined {
    return this.mapped.get(field)?.map((heading) => ({ ...heading, field, isStated: true }));
  }

  /** By its heading or its letter, or else by the field that `map` gives it to. */
  named(parameter: string, name: string): Heading {
    const { headings } = this.header;
    const ofField = [...this.mapped].find(([field]) => nameKey(field) === nameKey(name))?.[1];
    const found =
      ofField?.length && !matching(headings, name).length ? ofField : columnsNamed(parameter, name, headings);
    if (found.length > 1) throw badInput(`${parameter} takes one column, not a range.`);
    return found[0];
  }

  /** Makes a recognised column part of the layout. */
  adopt(heading: FieldHeading): void {
    const { field, doubt, isStated } = heading;
    if (doubt) this.log.warn(doubt);
    if (field !== undefined && !isStated) this.log.recognise({ map: [`${field}:${this.nameOf(heading)}`] });
  }

  nameOf(heading: Heading): string {
    return nameOf(heading, this.header.headings);
  }

  /** Notes that the file needs one of these fields, and has none. */
  lack(...alternatives: string[]): void {
    this.missing.push(alternatives);
  }

  /** Names all that is missing, with the parameters that would do. `unread` are the columns that may hold it. */
  refusal(unread: readonly Heading[]): GrauntError | undefined {
    const { missing, header, kind } = this;
    if (!missing.length) return undefined;
    const names = missing.map((alternatives) => alternatives.join(' or ')).join(', and no ');
    const has = header.line
      ? `The header at line ${header.line} has no ${names}: it has ${quoted(
          header.headings.map(({ text }) => text),
          30,
        )}.`
      : `The file has no ${names}: its columns are @A to @${columnLetters(header.width - 1)}.`;
    const remedies = missing.map((alternatives) => {
      const maps = alternatives.map((field) => {
        const likely = unread.find(({ key }) => resembles(key, field));
        return remedy('map', field, likely ? this.nameOf(likely) : 'HEADING');
      });
      return [...maps, remedy('set', alternatives[0], 'VALUE')].join(' or ');
    });
    return badInput(`${has} ${kind.needs} Name a column, or give one value for every row: ${remedies.join('; ')}.`, {
      missing: missing.map(([field]) => field),
    });
  }
}

function resembles(key: string, field: string): boolean {
  return key.includes(nameKey(field)) || (key.length > 3 && nameKey(field).includes(key));
}
