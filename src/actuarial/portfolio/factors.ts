import { type Day, dayBefore, yearOf } from '../calendar';
import { CHUNK_ROWS } from '../chunks';
import { badInput, GrauntError } from '../errors';
import { classKey, type Factor, factorIndex, type Filter, MAX_PARTS } from '../levels';
import { compareKeys } from '../numerics/order';
import { BUILT_IN_FACTORS } from './factor-writer';
import { type ChunkLevels, NO_DAY, type Policies, type PortfolioLegend, productKey } from './policies';

export function factorNames({ factorNames: own = [] }: PortfolioLegend): string[] {
  return [...own, ...BUILT_IN_FACTORS];
}

/** Throws unless the portfolio has each of these factors. */
export function checkFactors(legend: PortfolioLegend, names: readonly string[]): void {
  for (const name of names) factorIndex('the portfolio', factorNames(legend), name);
}

/** Each row's part of a portfolio, and the levels of each part. */
export interface Parts {
  readonly partOf: Uint32Array;
  readonly levels: readonly (readonly string[])[];
}

/** The factors of a portfolio's rows. A row without an issue date has the year that its duration gives, if any does. */
export class Factors {
  private readonly names: readonly string[];
  private productKeys: readonly string[] | undefined;

  constructor(
    private readonly policies: Policies,
    private readonly valuationDay?: Day,
  ) {
    this.names = factorNames(policies.data);
  }

  /** Each with its first `MAX_PARTS` levels in the rows' order, sorted. */
  list(): Factor[] {
    return this.names.map((name) => {
      const found = new Map<string, string>();
      this.eachChunk(name, ({ codes, levels }) => {
        const seen = new Uint8Array(levels.length);
        for (let k = 0; k < codes.length && found.size < MAX_PARTS; k++) {
          if (seen[codes[k]]) continue;
          seen[codes[k]] = 1;
          const level = levels[codes[k]];
          if (!found.has(classKey(level))) found.set(classKey(level), level);
        }
      });
      return { name, levels: [...found.values()].sort(compareKeys) };
    });
  }

  /** 1 for each row that meets every filter. `found` is told of each filter's levels that some row has. */
  meeting(filters: readonly Filter[], found?: (filter: Filter, key: string) => void): Uint8Array {
    const meets = new Uint8Array(this.policies.data.rowCount).fill(1);
    for (const filter of filters) {
      const wanted = new Set(filter.levels.map(classKey));
      this.eachChunk(filter.factor, ({ codes, levels }, first) => {
        const keys = levels.map(classKey);
        const isWanted = keys.map((key) => wanted.has(key));
        for (let k = 0; k < codes.length; k++) if (!isWanted[codes[k]]) meets[first + k] = 0;
        for (const key of keys) if (wanted.has(key)) found?.(filter, key);
      });
    }
    return meets;
  }

  /** Splits the rows that are `included` by these factors. Parts are numbered as they are met. */
  parts(by: readonly string[], included: Uint8Array): Parts {
    if (!by.length || by.length > this.names.length)
      throw badInput("by must name from 1 to all of the portfolio's factors.");
    const partOf = new Uint32Array(included.length);
    let parts: (readonly string[])[] = [[]];
    for (const name of by) {
      const finer: (readonly string[])[] = [];
      const spellings: string[] = [];
      const levelCodes = new Map<string, number>();
      const partCodes = new Map<number, number>();
      this.eachChunk(name, ({ codes, levels }, first) => {
        const known = new Int32Array(levels.length).fill(-1);
        for (let k = 0, row = first; k < codes.length; k++, row++) {
          if (!included[row]) continue;
          if (known[codes[k]] < 0) {
            const key = classKey(levels[codes[k]]);
            if (!levelCodes.has(key)) levelCodes.set(key, spellings.push(levels[codes[k]]) - 1);
            known[codes[k]] = levelCodes.get(key) ?? 0;
          }
          const key = known[codes[k]] * MAX_PARTS + partOf[row];
          let part = partCodes.get(key);
          if (part === undefined) {
            if (finer.length === MAX_PARTS) throw tooManyParts();
            partCodes.set(key, (part = finer.push([...parts[partOf[row]], spellings[known[codes[k]]]]) - 1));
          }
          partOf[row] = part;
        }
      });
      parts = finer;
    }
    return { partOf, levels: parts };
  }

  /** `first` is the chunk's first row. */
  private eachChunk(name: string, visit: (levels: ChunkLevels, first: number) => void): void {
    const { policies, names } = this;
    const index = factorIndex('the portfolio', names, name);
    policies.chunks.forEach(({ product, riskClass }, chunk) => {
      const levelsOf = (): ChunkLevels => {
        if (names[index] === 'riskClass') return { codes: riskClass, levels: policies.data.riskClasses };
        if (names[index] === 'issueYear') return this.issueYears(chunk);
        if (names[index] !== 'product') return policies.levels(chunk, index);
        return { codes: product, levels: (this.productKeys ??= policies.data.products.map(productKey)) };
      };
      visit(levelsOf(), chunk * CHUNK_ROWS);
    });
  }

  private issueYears(chunk: number): ChunkLevels {
    const { product, issueDay, duration } = this.policies.chunks[chunk];
    const codes = new Uint16Array(product.length);
    const levels: string[] = [];
    const byDay = new Map<Day, number>();
    for (let k = 0; k < codes.length; k++) {
      let day = issueDay?.[k] ?? NO_DAY;
      if (day === NO_DAY && this.valuationDay !== undefined) day = dayBefore(this.valuationDay, duration?.[k] ?? 0);
      let code = byDay.get(day);
      if (code === undefined) {
        const year = day === NO_DAY ? '' : String(yearOf(day));
        byDay.set(day, (code = levels.includes(year) ? levels.indexOf(year) : levels.push(year) - 1));
      }
      codes[k] = code;
    }
    return { codes, levels };
  }
}

function tooManyParts(): GrauntError {
  return new GrauntError(
    'LIMIT_EXCEEDED',
    `by gives more than the limit of ${MAX_PARTS} parts. Choose some with only.`,
  );
}

/** The order of parts: by their first levels, then their second, and so on. */
export function compareLevels(a: readonly string[], b: readonly string[]): number {
  return a.reduce((order, level, k) => order || compareKeys(level, b[k]), 0);
}

/** What chooses the part that has these levels. */
export function filtersFor(by: readonly string[], levels: readonly string[]): Filter[] {
  return by.map((factor, k) => ({ factor, levels: [levels[k]] }));
}
