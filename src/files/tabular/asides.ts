import type { Binding } from './binding';
import { Unreadable } from './faults';
import type { FileKind, Header } from './header';
import { headingsOf } from './heading';
import { NumberReader } from './number-reader';
import { type Cell, textOf, words } from './sheet';
import { Totals } from './totals';
import { namesOtherUnit } from './units';

const MAYBE_TOTAL = /total|sum/i;
const TOTAL = /^(grand |sub ?|gran |suma )?total(s|es)?( general)?$|^sum(a|s)?$/;
const NAMED_TOTAL = /^(grand |sub ?|gran )?total(s|es)?\b|\b(sub)?total(s|es)?$/;
const NOTE = /^([#*](?!\w)|\/\/|[-=_]{3}|\(?\d+ (rows?|records?|policies|filas|registros|pólizas)\b)/i;
const PROSE = /\p{Ll}.?\s+\S|^(sources?|notes?|fuente|notas?|generated|exported|page|página|end of)\b/u;
const FORMULA_ERROR = /^#[A-Z¡¿][A-Z/\d_]+[!?]?$/;
const LISTED = 10;

/**
 * The rows below a header that are not records: totals, notes, and the header again on each page.
 * A word such as "Total" is never enough, since products and people have such names, and a record that is skipped is lost.
 * Each question is about the row that the bindings hold.
 */
export class Asides {
  private readonly lines: number[] = [];
  private count = 0;
  private readonly totals: Totals;
  /** The column that identifies a record: the first to be declared, if it is text. */
  private readonly key: Binding | undefined;

  constructor(
    private readonly header: Header,
    private readonly kind: FileKind,
    private readonly bindings: readonly Binding[],
  ) {
    this.totals = new Totals(bindings);
    this.key = bindings.slice(0, 1).find(({ isText }) => isText);
  }

  /** What a row is that reads without fault. */
  judgeSound(cells: readonly Cell[]): 'record' | 'total' | 'doubtful' {
    const id = this.key?.value;
    if (typeof id === 'string') {
      return isTotalLabel(id) && !/\d/.test(id) ? 'total' : 'record';
    }
    const first = this.header.headings[0].index;
    const label = cells[0] === '' ? cells[first] : cells[0];
    if (typeof label !== 'string' || !MAYBE_TOTAL.test(label) || !TOTAL.test(words(label))) return 'record';
    if (this.bindings.some(({ heading, isText }) => !isText && cells[heading.index] === label)) return 'record';
    return this.totals.matchedBy(cells).length ? 'total' : 'doubtful';
  }

  /** Whether a row that cannot be read was never meant to be. */
  explains(cells: readonly Cell[]): boolean {
    const texts = cells.map(textOf);
    const under = this.header.headings.map(({ index }) => texts.at(index) ?? '');
    const isRepeated = this.header.headings.every(({ text }, k) => words(under[k]) === words(text));
    if (isRepeated || under.every((text) => /^([-=_+ ]{2,})?$/.test(text))) return true;
    if (this.isLabelledTotal(texts) || this.isBareTotal(cells)) return true;
    // Another header would give the rows below it another meaning.
    return this.isNote(texts) && !(texts.filter(Boolean).length > 1 && this.kind.score(headingsOf(cells)) > 0);
  }

  get skipped(): number {
    return this.count;
  }

  take(): void {
    this.totals.add();
  }

  skip(line: number, cells: readonly Cell[]): void {
    if (++this.count <= LISTED) this.lines.push(line);
    if (this.totals.matchedBy(cells).length) this.totals.startPart();
  }

  get warnings(): string[] {
    const { count, lines } = this;
    if (count <= 1) return lines.map((line) => `Line ${line} was skipped as a total, a note or a repeated header.`);
    const more = count > LISTED ? ` and ${count - LISTED} more` : '';
    return [`Lines ${lines.join(', ')}${more} were skipped as totals, notes or repeated headers.`];
  }

  private isLabelledTotal(texts: readonly string[]): boolean {
    const place = texts.findIndex(isTotalLabel);
    if (place < 0) return false;
    const id = this.key?.value;
    const hasId = typeof id === 'string' && /\d/.test(id);
    const isSum = this.totals.matchedBy(texts).some(isAmount);
    const leads = place === texts.findIndex(Boolean);
    // Beside its label, a totals row may count the records in the column that identifies them.
    if (!this.bindings.some(holdsDetail)) return this.lacksValues && (leads || !hasId || isSum);
    if (hasId || !leads) return false;
    // It may also give averages, and then its place or its sums must bear the label out.
    const isExact = TOTAL.test(words(texts[place]));
    if (isExact && this.key?.heading.index === place) return true;
    if (isExact && this.lacksValues && !this.bindings.some(isAmount)) return true;
    return isSum;
  }

  /** Sums alone, or with a label such as "All policies". */
  private isBareTotal(cells: readonly Cell[]): boolean {
    const matched = this.totals.matchedBy(cells);
    const isLabel = ({ heading }: Binding) => !/\d/.test(textOf(cells.at(heading.index)));
    return (
      this.lacksValues &&
      matched.length > 0 &&
      this.bindings.every((binding) => matched.includes(binding) || isLabel(binding))
    );
  }

  private isNote(texts: readonly string[]): boolean {
    const filled = texts.filter(Boolean);
    if (!this.lacksValues || filled.some((text) => FORMULA_ERROR.test(text))) return false;
    if (filled.length > 1 && this.bindings.some(isRead)) return false;
    const namesUnit = ({ heading: { index }, reader }: Binding) =>
      reader instanceof NumberReader && index > 0 && namesOtherUnit(texts.at(index) ?? '');
    if (this.bindings.some(namesUnit)) return false;
    const text = filled.join(' ');
    return NOTE.test(text) || !/\d/.test(text) || (PROSE.test(filled[0]) && !this.isPacked(text));
  }

  /** Whether text is a record that was pasted with another delimiter, or wrapped whole in quotes. */
  private isPacked(text: string): boolean {
    const required = this.bindings.filter(({ isRequired }) => isRequired).length;
    const tokens = text.split(/\s+/);
    const numbers = tokens.filter((token) => /^\W?\d[\d.,/-]*$/.test(token)).length;
    return (
      text.split(/[,;|](?! \p{L})|\t/u).length >= Math.max(2, required) ||
      (numbers >= Math.max(2, required - 1) && numbers * 2 >= tokens.length)
    );
  }

  private get lacksValues(): boolean {
    return this.bindings.some(({ isRequired, value }) => isRequired && value === undefined) || this.lacksNumbers;
  }

  /** A label may stand where the one number that a row needs would be, as in a table's column of ages. */
  private get lacksNumbers(): boolean {
    return this.bindings.every(({ isRequired, value }) => !isRequired || value instanceof Unreadable);
  }
}

function isTotalLabel(text: string): boolean {
  return MAYBE_TOTAL.test(text) && (TOTAL.test(words(text)) || NAMED_TOTAL.test(words(text)));
}

function isRead({ isText, value }: Binding): boolean {
  return !isText && value !== undefined && !(value instanceof Unreadable);
}

function isAmount({ reader }: Binding): boolean {
  return reader instanceof NumberReader && reader.format.kind === 'amount';
}

/** An age, a date or a rate: what a record has and a total, as a rule, has not. */
function holdsDetail(binding: Binding): boolean {
  return typeof binding.value === 'number' && !isAmount(binding);
}
