import { type Layout, overlaid } from './layout';

/** A preview shows this many rows as they were understood. */
export const PREVIEW_ROWS = 20;

/** By which an import is tied to its file. */
export interface ControlTotals {
  rowsRead: number;
  /** By `only`, `rows` or a window, or as totals and notes. */
  rowsLeftOut: number;
  /** Of a portfolio, with each row's count. The premium is yearly. */
  policies?: number;
  sumAssured?: number;
  premium?: number;
}

export interface UnderstoodRow {
  readonly line: number;
  readonly values: Readonly<Record<string, string | number | boolean | null>>;
}

/** What one reading of a file finds, besides its contents. It holds what there is so far, even if the reading fails. */
export class ReadingLog {
  /** The parts of the layout that were recognised, and not stated. */
  recognised: Layout = {};
  readonly totals: ControlTotals = { rowsRead: 0, rowsLeftOut: 0 };
  readonly understood: UnderstoodRow[] = [];
  /** Every field that this kind of file may have, and the headings that it has, by column. */
  fields: readonly string[] = [];
  headings: readonly string[] = [];
  private readonly said = new Set<string>();
  private readonly harmless = new Set<string>();

  recognise(part: Layout): void {
    this.recognised = overlaid(this.recognised, part);
  }

  /** A doubt about the figures that were read. It is repeated by each valuation that rests on them. */
  warn(...warnings: readonly string[]): void {
    for (const warning of warnings) this.said.add(warning);
  }

  /** A warning that concerns the import alone, such as that a totals row was skipped. */
  note(...warnings: readonly string[]): void {
    this.warn(...warnings);
    for (const warning of warnings) this.harmless.add(warning);
  }

  /** Takes back the notes so far. */
  dropNotes(): void {
    for (const note of this.harmless) this.said.delete(note);
  }

  get warnings(): string[] {
    return [...this.said];
  }

  /** Those of some warnings that valuations should repeat. */
  doubtsAmong(warnings: readonly string[]): string[] {
    return warnings.filter((warning) => !this.harmless.has(warning));
  }
}
