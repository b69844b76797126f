import { check, COUNT, type Range } from '../checks';
import { CHUNK_ROWS, type Column, encodeChunk, MAX_ROWS } from '../chunks';
import { badInput, GrauntError } from '../errors';
import { checkFactorNames, classKey } from '../levels';
import { ascendingOrder } from '../numerics/order';
import { keysOf } from '../records';
import { Growing, pick } from './growing';
import type { StudyData } from './study';
import { isSameTime, mendTies } from './ties';

/** Ages, or times in any unit. */
export const TIME: Range = { min: 0, max: 1_000_000 };
const MAX_LEVELS = 1000;
const MAX_LEVEL_LENGTH = 100;

export interface Observation {
  readonly entry: number;
  readonly exit: number;
  readonly died: boolean;
  readonly count: number;
  /** Every row of a study has the same ones, if any. */
  readonly details?: Details;
}

/** What a census holds of each policy, besides its ages. */
export interface PolicyDetails {
  readonly issueDay: number;
  /** Whole years. */
  readonly issueAge: number;
  /** The durations between which it was observed. */
  readonly from: number;
  readonly to: number;
  /** 1 + the place of its status among the study's exits, or 0 if it did not leave within the window. */
  readonly status: number;
  readonly amount?: number;
}

export type Details = Partial<Record<keyof PolicyDetails | 'deaths', number>>;

const DETAIL_TYPES = {
  issueDay: Int32Array,
  issueAge: Uint8Array,
  status: Uint8Array,
  from: Float64Array,
  to: Float64Array,
  amount: Float64Array,
  deaths: Float64Array,
};

export interface NewStudy extends StudyData {
  readonly warnings: readonly string[];
}

class FactorWriter {
  readonly levels: string[] = [];
  readonly codes = new Growing(Uint16Array);
  /** False for a column such as a name or an id. */
  isFactor = true;
  private readonly bySpelling = new Map<string, number>();
  private readonly byKey = new Map<string, number>();

  constructor(readonly name: string) {}

  add(level: string): void {
    if (!this.isFactor) return;
    this.codes.push(this.bySpelling.get(level) ?? this.codeOf(level));
  }

  private codeOf(level: string): number {
    const code = this.byKey.get(classKey(level)) ?? this.levels.push(level) - 1;
    this.byKey.set(classKey(level), code);
    this.bySpelling.set(level, code);
    this.isFactor = this.bySpelling.size <= MAX_LEVELS && level.length <= MAX_LEVEL_LENGTH;
    return code;
  }
}

/** Checks observations one by one, and then sorts and packs them. */
export class StudyWriter {
  private readonly entry = new Growing(Float64Array);
  private readonly exit = new Growing(Float64Array);
  private readonly died = new Growing(Uint8Array);
  private readonly count = new Growing(Float64Array);
  private readonly factors: FactorWriter[];
  private details: (readonly [keyof Details, Growing<Column>])[] | undefined;
  private rowCount = 0;
  private unobserved = 0;
  private unobservedDeaths = 0;
  private hasPartLives = false;

  constructor(factorNames: readonly string[]) {
    checkFactorNames('A study', factorNames);
    this.factors = factorNames.map((name) => new FactorWriter(name));
  }

  /** `levelOf` gives the life's level of each factor, by its place among the names. False if it is left out. */
  add({ entry, exit, died, count, details }: Observation, levelOf: (factor: number) => string): boolean {
    if (this.rowCount === MAX_ROWS) throw new GrauntError('LIMIT_EXCEEDED', `A study holds at most ${MAX_ROWS} rows.`);
    check('count', count, COUNT);
    if (check('exit', exit, TIME) < check('entry', entry, TIME) && !isSameTime(entry, exit))
      throw badInput(`exit, ${exit}, is before entry, ${entry}.`);
    // A policy that lapses as the window opens has no exposure, but is an exit.
    if (entry > 0 && !details && isSameTime(entry, exit)) {
      this.unobserved++;
      if (died) this.unobservedDeaths += count;
      return false;
    }
    // Adding 0 turns −0, whose bits would sort last, into 0.
    this.entry.push(entry + 0);
    this.exit.push(exit + 0);
    this.died.push(died ? 1 : 0);
    this.count.push(count);
    this.hasPartLives ||= !Number.isInteger(count) && details?.deaths === undefined;
    if (details) this.addDetails(details);
    for (let k = 0; k < this.factors.length; k++) this.factors[k].add(levelOf(k));
    this.rowCount++;
    return true;
  }

  finish(): NewStudy {
    const { order, entry, exit, byEntry } = this.sorted();
    const rowCount = order.length;
    const { unobserved, unobservedDeaths: lost } = this;
    if (rowCount === 0) throw badInput('A study needs at least one life whose exit is after its entry.');
    const factors = this.factors.filter(({ isFactor }) => isFactor);
    const chunks: Uint8Array[] = [];
    for (let start = 0; start < rowCount; start += CHUNK_ROWS) {
      const rows = order.subarray(start, start + CHUNK_ROWS);
      const count = this.count.at(rows);
      chunks.push(
        encodeChunk({
          ...{
            entry: entry.subarray(start, start + CHUNK_ROWS),
            exit: exit.subarray(start, start + CHUNK_ROWS),
            died: this.died.at(rows),
          },
          count: count.every((each) => each === 1) ? undefined : count,
          byEntry: byEntry.subarray(start, start + CHUNK_ROWS),
          ...Object.fromEntries(this.details?.map(([name, column]) => [name, column.at(rows)]) ?? []),
          ...Object.fromEntries(factors.map(({ codes }, k) => [`factor${k}`, codes.at(rows)])),
        }),
      );
    }
    const warnings = this.factors
      .filter(({ isFactor }) => !isFactor)
      .map(
        ({ name }) =>
          `"${name}" was not kept: a factor has at most ${MAX_LEVELS} levels, of up to ${MAX_LEVEL_LENGTH} characters.`,
      );
    if (unobserved)
      warnings.push(
        `${unobserved} ${unobserved === 1 ? 'row was' : 'rows were'} left out, having exit equal to entry.` +
          (lost ? ` That leaves out ${lost} ${lost === 1 ? 'death' : 'deaths'}.` : ''),
      );
    if (this.hasPartLives)
      warnings.push(
        'Some counts are not whole. Variances, intervals and tests take a count as that many separate lives.',
      );
    return { rowCount, factors: factors.map(({ name, levels }) => ({ name, levels })), chunks, warnings };
  }

  private addDetails(details: Details): void {
    this.details ??= keysOf(DETAIL_TYPES).flatMap((name) =>
      details[name] === undefined ? [] : [[name, new Growing<Column>(DETAIL_TYPES[name])] as const],
    );
    for (const [name, column] of this.details) column.push(details[name] ?? 0);
  }

  /** The rows that have a length once ties are mended, in order of exit, with their times and their order of entry. */
  private sorted() {
    const order = ascendingOrder(this.exit.values.subarray(0, this.rowCount));
    const entry = this.entry.at(order);
    const exit = this.exit.at(order);
    const byEntry = ascendingOrder(entry);
    const entries = pick(entry, byEntry, new Float64Array(entry.length));
    mendTies(entries, exit);
    for (let k = 0; k < entries.length; k++) entry[byEntry[k]] = entries[k];

    const hasLength = (k: number) => entry[k] < exit[k] || entry[k] === 0 || this.details !== undefined;
    const before = this.unobserved;
    for (let k = 0; k < order.length; k++) {
      if (hasLength(k)) continue;
      this.unobserved++;
      this.unobservedDeaths += this.died.values[order[k]] * this.count.values[order[k]];
    }
    if (this.unobserved === before) return { order, entry, exit, byEntry };
    const isKept = (_: number, k: number) => hasLength(k);
    const kept = entry.filter(isKept);
    return { order: order.filter(isKept), entry: kept, exit: exit.filter(isKept), byEntry: ascendingOrder(kept) };
  }
}
