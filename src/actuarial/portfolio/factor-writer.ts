import { CHUNK_ROWS, type Column } from '../chunks';
import { badInput } from '../errors';
import { checkFactorNames, classKey } from '../levels';

/** The factors that every portfolio has. */
export const BUILT_IN_FACTORS = ['product', 'riskClass', 'issueYear'] as const;

const MAX_LENGTH = 200;

/** Packs a portfolio's own factors. Each chunk numbers its levels afresh, so there may be any number of them. */
export class FactorWriter {
  private readonly codes: Uint16Array[];
  private readonly known: Map<string, number>[];

  constructor(readonly names: readonly string[]) {
    checkFactorNames('A portfolio', names);
    for (const name of names) {
      if (!classKey(name) || name.length > MAX_LENGTH)
        throw badInput(`A factor's name has 1 to ${MAX_LENGTH} characters.`);
      if (BUILT_IN_FACTORS.some((builtIn) => classKey(builtIn) === classKey(name))) {
        throw badInput(`Every portfolio has the factor "${name}" already: give yours another name.`);
      }
    }
    this.codes = names.map(() => new Uint16Array(CHUNK_ROWS));
    this.known = names.map(() => new Map<string, number>());
  }

  /** `k` is the row's place in its chunk. */
  add(k: number, levels: readonly string[] = []): void {
    for (const level of levels) {
      if (level.length > MAX_LENGTH) throw badInput(`A factor's level must be at most ${MAX_LENGTH} characters long.`);
    }
    for (let factor = 0; factor < this.names.length; factor++) {
      const level = levels.at(factor) ?? '';
      const known = this.known[factor];
      let code = known.get(level);
      if (code === undefined) known.set(level, (code = known.size));
      this.codes[factor][k] = code;
    }
  }

  /** The columns of a chunk of this many rows. */
  flush(rows: number): Record<string, Column> {
    const columns: Record<string, Column> = {};
    this.known.forEach((known, factor) => {
      columns[`factor${factor}`] = this.codes[factor].subarray(0, rows);
      columns[`levels${factor}`] = new TextEncoder().encode(JSON.stringify([...known.keys()]));
      known.clear();
    });
    return columns;
  }
}
