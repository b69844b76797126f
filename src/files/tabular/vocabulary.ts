import { badInput } from '../../actuarial/errors';
import { keysOf } from '../../actuarial/records';
import { remedy } from '../layout';
import type { FileKind } from './header';
import type { FieldHeading, Heading } from './heading';
import { nameKey } from './sheet';
import { nameOf } from './stated';
import { isHarmless, namesOtherUnit } from './units';

/**
 * The names under which each field may come, best first, parted by commas.
 * Those after a semicolon might mean something else, so reading one gives a warning.
 */
export class Vocabulary<Field extends string> implements FileKind {
  readonly fields: readonly Field[];
  private readonly meanings = new Map<string, { field: Field; rank: number; isLoose: boolean }>();

  constructor(
    names: Record<Field, string>,
    readonly needs: string,
  ) {
    this.fields = keysOf(names);
    let rank = 0;
    for (const field of keysOf(names)) {
      names[field].split(';').forEach((list, part) => {
        for (const name of list.split(',')) {
          this.meanings.set(nameKey(name), { field, rank: rank++, isLoose: part > 0 });
        }
      });
    }
  }

  /** The number of fields, where that is at least two. */
  score(headings: readonly Heading[]): number {
    const { size } = new Set(headings.flatMap((heading) => this.means(heading) ?? []));
    return size > 1 ? size : 0;
  }

  means(heading: Heading): Field | undefined {
    return this.meaningOf(heading)?.field;
  }

  /** The heading that names the field best. */
  find(headings: readonly Heading[], field: Field): FieldHeading | undefined {
    const matches = headings
      .flatMap((heading) => {
        const meaning = this.meaningOf(heading);
        return meaning?.field === field ? { heading, ...meaning } : [];
      })
      .sort((a, b) => a.rank - b.rank);
    if (!matches.length) return undefined;
    const [{ heading, rank, isLoose }] = matches;
    if (matches.at(1)?.rank === rank) {
      const choices = matches.slice(0, 2).map((each) => remedy('map', field, nameOf(each.heading, headings)));
      throw badInput(
        `The columns "${heading.text}" and "${matches[1].heading.text}" could both be ${field}. Keep one, or choose: ${choices.join(' or ')}.`,
      );
    }
    // A remark on the unit of a number is judged where that is read.
    const { text, key, remark } = heading;
    const isQualified =
      this.meanings.has(key) && !this.meanings.has(nameKey(text)) && !isHarmless(remark) && !namesOtherUnit(remark);
    const doubt = `The column "${text}" was read as ${field}. If it is not that, give another with map, or none with ${remedy('map', field, '')}`;
    return { ...heading, field, doubt: isLoose || isQualified ? doubt : undefined };
  }

  /** What looks like a unit may be part of the name: "premium years" is no premium. */
  private meaningOf({ text, key }: Heading) {
    return this.meanings.get(nameKey(text)) ?? this.meanings.get(key);
  }
}
