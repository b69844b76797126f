import type { Header } from './header';
import { type Cell, textOf, words } from './sheet';

const TOTAL = /^(grand |sub ?|gran )?total(s|es)?( general)?$|^sum(a|s)?$/;
const NAMED_TOTAL = /^(grand |sub ?)?total(s|es)?\b|\btotal(s|es)?$/;
const NOTE = /^(#|\*|\/\/|[-=_]{3}|(sources?|notes?|fuente|notas?|generated|exported|page|página|end of)\b)/i;
const LISTED = 10;

/** The rows below a header that are not records: totals, notes, and the header again on each page. */
export class Asides {
  private readonly lines: number[] = [];
  private count = 0;

  constructor(private readonly header: Header) {}

  /** For a cell of any row, however sound the rest of it looks. */
  static isTotal(cell: Cell | undefined): boolean {
    return typeof cell === 'string' && /total|^\s*sum/i.test(cell) && TOTAL.test(words(cell));
  }

  /** For a row that cannot be read as a record. `amounts` are the columns that a total would add up. */
  explains(cells: readonly Cell[], amounts: readonly number[], lacksValues: boolean): boolean {
    const texts = cells.map(textOf);
    const filled = texts.filter(Boolean);
    return (
      this.header.headings.every(({ index, text }) => words(texts.at(index) ?? '') === words(text)) ||
      (NOTE.test(filled[0]) && lacksValues) ||
      (filled.length === 1 && /\p{L}\s+\S/u.test(filled[0])) ||
      cells.some((cell) => Asides.isTotal(cell)) ||
      (lacksValues && filled.some((text) => NAMED_TOTAL.test(words(text)))) ||
      texts.every((text, index) => !text || amounts.includes(index))
    );
  }

  skip(line: number): void {
    if (++this.count <= LISTED) this.lines.push(line);
  }

  get warnings(): string[] {
    const { count, lines } = this;
    if (count <= 1) return lines.map((line) => `Line ${line} was skipped as a total, a note or a repeated header.`);
    const more = count > LISTED ? ` and ${count - LISTED} more` : '';
    return [`Lines ${lines.join(', ')}${more} were skipped as totals, notes or repeated headers.`];
  }
}
