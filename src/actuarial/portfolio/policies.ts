import { type Day, formatDay } from '../calendar';
import { CHUNK_ROWS, type Column, decodeChunk } from '../chunks';
import type { Insured } from '../contracts/insured';
import { Product, type ProductSpec } from '../contracts/product';
import type { FactorLevel } from '../levels';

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
  /** The names of its own factors. Their levels are in the chunks, since there may be one for each policy. */
  readonly factorNames?: readonly string[];
}

/** A whole portfolio as plain data. */
export interface PortfolioData extends PortfolioLegend {
  readonly chunks: readonly Uint8Array[];
}

export const NO_DAY = -(2 ** 31);
export const NO_AGE = 255;

/**
 * An optional column is left out of a chunk in which no row has it. A missing number is NaN.
 * For factor k, `levels`k is a JSON list in UTF-8, and `factor`k has each row's place in it.
 */
export interface PolicyChunk extends Readonly<Partial<Record<`${'factor' | 'levels'}${number}`, Column>>> {
  readonly product: Column;
  readonly riskClass: Column;
  readonly issueAge: Column;
  readonly sumAssured: Column;
  readonly premium?: Column;
  readonly duration?: Column;
  readonly issueDay?: Column;
  readonly count?: Column;
  readonly issueAgeMonths?: Column;
  readonly mortalityMultiple?: Column;
  readonly secondAge?: Column;
  readonly secondAgeMonths?: Column;
  readonly secondClass?: Column;
  readonly inPayment?: Column;
  /** The policy numbers, joined, in UTF-8. */
  readonly numbers?: Column;
  /** Where each number ends in the joined text, in UTF-16 code units. */
  readonly numberEnds?: Column;
}

export interface PolicyRecord extends Insured {
  readonly number?: string;
  readonly product: PortfolioProduct;
  readonly sumAssured: number;
  readonly premium?: number;
  readonly duration?: number;
  readonly issueDate?: string;
  readonly count: number;
  /** Every factor of its portfolio, with '' for a blank. */
  readonly factors?: readonly FactorLevel[];
}

/** A factor within one chunk: each row's code, and the level that each code stands for. */
export interface ChunkLevels {
  readonly codes: ArrayLike<number>;
  readonly levels: readonly string[];
}

/** Reads a portfolio's rows. */
export class Policies {
  private decoded: readonly PolicyChunk[] | undefined;
  private numbers = { chunk: -1, text: '' };
  private readonly lastLevels: ((ChunkLevels & { readonly chunk: number }) | undefined)[] = [];

  constructor(
    readonly data: PortfolioData,
    /** Of `data.products`, where the caller has them. */
    private checked?: readonly Product[],
  ) {}

  get products(): readonly Product[] {
    return (this.checked ??= this.data.products.map(({ spec }) => new Product(spec)));
  }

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
      ...this.insured(row),
      sumAssured: chunk.sumAssured[k],
      premium: given(chunk.premium),
      duration: given(chunk.duration),
      issueDate: issueDay === NO_DAY ? undefined : formatDay(issueDay),
      count: chunk.count?.[k] ?? 1,
      factors: this.data.factorNames?.map((name, factor) => {
        const { codes, levels } = this.levels(Math.floor(row / CHUNK_ROWS), factor);
        return { name, level: levels[codes[k]] };
      }),
    };
  }

  insured(row: number): Insured {
    const chunk = this.chunks[Math.floor(row / CHUNK_ROWS)];
    const k = row % CHUNK_ROWS;
    const classOf = (column?: Column) => this.data.riskClasses[column?.[k] ?? 0] || undefined;
    const monthsOf = (column?: Column) => (column?.[k] ? column[k] : undefined);
    const multiple = chunk.mortalityMultiple?.[k] ?? NaN;
    const secondAge = chunk.secondAge?.[k] ?? NO_AGE;
    return {
      issueAge: chunk.issueAge[k],
      issueAgeMonths: monthsOf(chunk.issueAgeMonths),
      riskClass: classOf(chunk.riskClass),
      mortalityMultiple: Number.isNaN(multiple) ? undefined : multiple,
      inPayment: chunk.inPayment?.[k] ? true : undefined,
      secondLife:
        secondAge === NO_AGE
          ? undefined
          : {
              issueAge: secondAge,
              issueAgeMonths: monthsOf(chunk.secondAgeMonths),
              riskClass: classOf(chunk.secondClass),
            },
    };
  }

  /** Of one of the portfolio's own factors. */
  levels(chunk: number, factor: number): ChunkLevels {
    let known = this.lastLevels[factor];
    if (known?.chunk !== chunk) {
      const { [`factor${factor}` as const]: codes = [], [`levels${factor}` as const]: json } = this.chunks[chunk];
      const levels = JSON.parse(new TextDecoder().decode(json?.slice())) as string[];
      this.lastLevels[factor] = known = { chunk, codes, levels };
    }
    return known;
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

  /** A chunk's numbers, joined. */
  numbersOf(chunk: number): string {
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
