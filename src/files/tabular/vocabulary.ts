import { keysOf } from '../../actuarial/records';
import { badInput } from '../../actuarial/errors';
import type { Heading, Layout } from './header';
import { nameKey } from './sheet';

/** Units, codes and date patterns. Another word may change a heading's meaning, as in "Term (remaining)". */
const PLAIN_REMARK = /^(.{0,3}|years?|anos|ann?ual|yearly|euros?|dollars|pounds|pesos|[dmya]+)$/;

/**
 * The names under which each field may come, best first, parted by commas.
 * Those after a semicolon might mean something else, so reading one gives a warning.
 */
export class Vocabulary<Field extends string> implements Layout {
  private readonly meanings = new Map<string, { field: Field; rank: number; isLoose: boolean }>();

  constructor(
    names: Record<Field, string>,
    readonly needs: string,
  ) {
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
  find(headings: readonly Heading[], field: Field): (Heading & { readonly doubt?: string }) | undefined {
    const matches = headings
      .flatMap((heading) => {
        const meaning = this.meaningOf(heading);
        return meaning?.field === field ? { heading, ...meaning } : [];
      })
      .sort((a, b) => a.rank - b.rank);
    if (!matches.length) return undefined;
    const [{ heading, rank, isLoose }] = matches;
    if (matches.at(1)?.rank === rank) {
      throw badInput(
        `The columns "${heading.text}" and "${matches[1].heading.text}" could both be ${field}. Keep one.`,
      );
    }
    const isQualified = heading.remark.split(' ').some((word) => !PLAIN_REMARK.test(word));
    return {
      ...heading,
      doubt: isLoose || isQualified ? `The column "${heading.text}" was read as ${field}.` : undefined,
    };
  }

  /** What looks like a unit may be part of the name: "premium years" is no premium. */
  private meaningOf({ text, key }: Heading) {
    return this.meanings.get(nameKey(text)) ?? this.meanings.get(key);
  }
}
