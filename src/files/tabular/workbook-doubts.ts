import { columnLetters } from '../layout';
import type { Binding } from './binding';
import { NumberReader } from './number-reader';
import type { Row, Sheet } from './sheet';

const NAMED = 5;

/** What a workbook shows to its user, and its cells' values do not. It is given the rows of data. */
export class WorkbookDoubts {
  private readonly amounts: readonly Binding[];
  /** Where each was first seen. */
  private readonly currencies = new Map<string, string>();
  private firstLine = Infinity;
  private lastLine = 0;

  constructor(
    private readonly sheet: Sheet,
    private readonly bindings: readonly Binding[],
  ) {
    this.amounts = bindings.filter(({ reader }) => reader instanceof NumberReader && reader.format.kind === 'amount');
  }

  take({ line, currencies }: Row): void {
    if (!this.lastLine) this.firstLine = line;
    this.lastLine = line;
    if (!currencies) return;
    for (const { heading } of this.amounts) {
      const currency = currencies.get(heading.index);
      if (currency !== undefined && !this.currencies.has(currency))
        this.currencies.set(currency, `${currency} in "${heading.text}" at line ${line}`);
    }
  }

  get warnings(): string[] {
    const columns = this.bindings.map(({ heading }) => heading.index);
    const merged = (this.sheet.merges?.() ?? [])
      .filter(({ top, bottom }) => top <= this.lastLine && bottom >= this.firstLine)
      .filter(({ left, right }) => columns.some((column) => column >= left && column <= right))
      .map(({ top, left, bottom, right }) => `${columnLetters(left)}${top}:${columnLetters(right)}${bottom}`);
    return [
      merged.length > 0 &&
        `The data have merged cells, at ${listed(merged)}. Only the first cell of each has the value, and the others were read as blank. Unmerge them, and fill each one.`,
      this.currencies.size > 1 &&
        `The amounts are shown in more than one currency: ${listed([...this.currencies.values()])}. They were read as one. Convert them, or choose one currency's rows with only.`,
    ].filter((warning) => typeof warning === 'string');
  }
}

function listed(items: readonly string[]): string {
  return items.slice(0, NAMED).join(', ') + (items.length > NAMED ? ` and ${items.length - NAMED} more` : '');
}
