import { type Day, formatDay } from '../calendar';
import { CHUNK_ROWS, type Column, decodeChunk } from '../chunks';
import type { ProductSpec } from '../contracts/product';

/** A portfolio's own copy of a product, with the id and name of the stored one that it came from. */
export interface PortfolioProduct {
  readonly id?: string;
  readonly name?: string;
  readonly spec: ProductSpec;
}

/** What the rows' codes stand for. */
export interface PortfolioLegend {
  readonly rowCount: number;
  readonly products: readonly PortfolioProduct[];
  /** The first is '', for no class. */
  readonly riskClasses: readonly string[];
}

/** A whole portfolio as plain data. */
export interface PortfolioData extends PortfolioLegend {
  readonly chunks: readonly Uint8Array[];
}

export const NO_DAY = -(2 ** 31);

/** An optional column is left out of a chunk in which no row has it. A missing number is NaN. */
export interface PolicyChunk {
  readonly product: Column;
  readonly riskClass: Column;
  readonly issueAge: Column;
  readonly sumAssured: Column;
  readonly premium?: Column;
  readonly duration?: Column;
  readonly issueDay?: Column;
  readonly count?: Column;
  /** The policy numbers, joined, in UTF-8. */
  readonly numbers?: Column;
  /** Where each number ends in the joined text, in UTF-16 code units. */
  readonly numberEnds?: Column;
}

export interface PolicyRecord {
  readonly number?: string;
  readonly product: PortfolioProduct;
  readonly issueAge: number;
  readonly sumAssured: number;
  readonly premium?: number;
  readonly riskClass?: string;
  readonly duration?: number;
  readonly issueDate?: string;
  readonly count: number;
}

/** Reads a portfolio's rows. */
export class Policies {
  private decoded: readonly PolicyChunk[] | undefined;
  private numbers = { chunk: -1, text: '' };

  constructor(readonly data: PortfolioData) {}

  /** A valuation reads no row unless it must name one. */
  get chunks(): readonly PolicyChunk[] {
    return (this.decoded ??= this.data.chunks.map((bytes) => {
      const { product, riskClass, issueAge, sumAssured, ...optional } = decodeChunk(bytes);
      if (!product || !riskClass || !issueAge || !sumAssured) throw new Error('A stored portfolio lacks a column.');
      return { product, riskClass, issueAge, sumAssured, ...optional };
    }));
  }

  at(row: number): PolicyRecord {
    const chunk = this.chunks[Math.floor(row / CHUNK_ROWS)];
    const k = row % CHUNK_ROWS;
    const given = (column?: Column) => (column && !Number.isNaN(column[k]) ? column[k] : undefined);
    const issueDay: Day = chunk.issueDay?.[k] ?? NO_DAY;
    return {
      number: this.number(row) || undefined,
      product: this.data.products[chunk.product[k]],
      issueAge: chunk.issueAge[k],
      sumAssured: chunk.sumAssured[k],
      premium: given(chunk.premium),
      riskClass: this.data.riskClasses[chunk.riskClass[k]] || undefined,
      duration: given(chunk.duration),
      issueDate: issueDay === NO_DAY ? undefined : formatDay(issueDay),
      count: chunk.count?.[k] ?? 1,
    };
  }

  /** '' for a policy without one. */
  number(row: number): string {
    const chunk = Math.floor(row / CHUNK_ROWS);
    const ends = this.chunks[chunk].numberEnds;
    const k = row % CHUNK_ROWS;
    return ends ? this.numbersOf(chunk).slice(k ? ends[k - 1] : 0, ends[k]) : '';
  }

  rowsNumbered(number: string): number[] {
    const rows: number[] = [];
    this.chunks.forEach(({ numberEnds = [] }, chunk) => {
      const text = this.numbersOf(chunk);
      if (!text.includes(number)) return;
      for (let k = 0, start = 0; k < numberEnds.length; start = numberEnds[k++]) {
        if (numberEnds[k] - start === number.length && text.startsWith(number, start))
          rows.push(chunk * CHUNK_ROWS + k);
      }
    });
    return rows;
  }

  /** How an error names a policy. */
  describe(row: number): string {
    const number = this.number(row);
    return number ? `Policy ${number} (row ${row + 1})` : `The policy in row ${row + 1}`;
  }

  private numbersOf(chunk: number): string {
    if (this.numbers.chunk !== chunk) {
      const { numbers = new Uint8Array() } = this.chunks[chunk];
      this.numbers = { chunk, text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(numbers.slice()) };
    }
    return this.numbers.text;
  }
}

/** A stored product's name, or else the kind. */
export function productKey({ name, spec }: PortfolioProduct): string {
  return name ?? spec.kind;
}
