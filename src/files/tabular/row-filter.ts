import { badInput } from '../../actuarial/errors';
import { quoted } from '../../actuarial/levels';
import { splitEntry } from '../layout';
import { excerpt } from '../messages';
import type { Heading } from './heading';
import { type Cell, type Row, textOf } from './sheet';
import { matching, valueKey } from './stated';

const REMEMBERED = 1000;

interface Test {
  readonly heading: Heading;
  /** As given, by their keys. */
  readonly wanted: Map<string, string>;
  readonly verdicts: Map<Cell, boolean>;
  readonly met: Set<string>;
}

/** The rows that `only` chooses. */
export class RowFilter {
  private readonly tests: Test[] = [];

  constructor(entries: readonly string[], headings: readonly Heading[], columnNamed: (name: string) => Heading) {
    for (const entry of entries) {
      // A heading may itself hold a colon.
      const [first, rest] = splitEntry('only', entry, 'status:In force');
      const long = matching(headings, first).length
        ? undefined
        : headings.find(({ text }) => entry.startsWith(`${text}:`));
      const heading = long ?? columnNamed(first);
      const value = long ? entry.slice(long.text.length + 1) : rest;
      let test = this.tests.find((each) => each.heading.index === heading.index);
      if (!test) this.tests.push((test = { heading, wanted: new Map(), verdicts: new Map(), met: new Set() }));
      test.wanted.set(valueKey(value), value);
    }
  }

  get headings(): Heading[] {
    return this.tests.map(({ heading }) => heading);
  }

  keeps(cells: readonly Cell[]): boolean {
    let keeps = true;
    for (const { heading, wanted, verdicts, met } of this.tests) {
      const cell = heading.index < cells.length ? cells[heading.index] : '';
      let verdict = verdicts.get(cell);
      if (verdict === undefined) {
        const key = valueKey(textOf(cell));
        verdict = wanted.has(key);
        if (verdict) met.add(key);
        if (verdicts.size < REMEMBERED) verdicts.set(cell, verdict);
      }
      keeps &&= verdict;
    }
    return keeps;
  }

  /** Why a workbook's row cannot be judged, if it cannot. */
  faultIn({ broken }: Row): string | undefined {
    const heading = broken && this.headings.find(({ index }) => broken.has(index));
    return heading && `the cell under "${heading.text}", which only goes by, ${broken.get(heading.index) ?? ''}`;
  }

  /** For values that no row has. */
  get warnings(): string[] {
    return this.tests.flatMap(({ heading, wanted, verdicts, met }) => {
      const unmet = [...wanted].flatMap(([key, value]) => (met.has(key) ? [] : value));
      if (!unmet.length) return [];
      const found = quoted([...verdicts.keys()].map((cell) => excerpt(textOf(cell))));
      return `only names ${quoted(unmet)}, which the column "${heading.text}" does not hold. It has ${found}.`;
    });
  }

  /** For a file of which it left nothing. */
  get refusal(): Error {
    return badInput(this.warnings.join(' ') || 'No row meets all that only asks.');
  }
}
