import { CHUNK_ROWS, type Column, decodeChunk } from '../chunks';
import { badInput, GrauntError } from '../errors';
import { classKey, type Factor, factorIndex, type Filter, MAX_PARTS, quoted } from '../levels';
import { compareKeys } from '../numerics/order';

/** A row is a life with its ages; a policy with its dates; or the deaths and exposure at one age. */
export type StudyKind = 'LIVES' | 'CENSUS' | 'GROUPED';

export interface StudyLegend {
  /** LIVES where it is absent. */
  readonly kind?: StudyKind;
  /** A census's statuses that have an exit date, and which of them are deaths. */
  readonly exits?: readonly { readonly name: string; readonly isDeath: boolean }[];
  readonly hasAmounts?: boolean;
  readonly rowCount: number;
  readonly factors: readonly Factor[];
}

/**
 * A whole study as plain data. Its rows are in order of exit, and `byEntry` lists them in order of entry, so no
 * estimate sorts anything. The other columns are `entry`, `exit`, `died`, `count` unless all are 1, and `factor0`, ….
 * A census adds those of `PolicyDetails`. A row of grouped data runs over its year of age, with its exposure as its
 * `count`, and adds `deaths`.
 */
export interface StudyData extends StudyLegend {
  readonly chunks: readonly Uint8Array[];
}

/** A study's rows, in order of exit. A row that is filtered out has a count of 0. */
export interface Lives {
  readonly entry: Float64Array;
  readonly exit: Float64Array;
  readonly died: Uint8Array;
  readonly count: Float64Array;
  readonly byEntry: Uint32Array;
  /** Only grouped data has this, in place of `died`. */
  readonly deaths?: Float64Array;
}

/** The name of the one exit of a study that is no census. */
const DEATH = 'Death';

export function exitsOf({ exits }: StudyLegend): NonNullable<StudyLegend['exits']> {
  return exits ?? [{ name: DEATH, isDeath: true }];
}

/** For an estimate, named by `what`, that follows lives one by one. */
export function checkNotGrouped({ kind }: StudyLegend, what: string): void {
  if (kind !== 'GROUPED') return;
  throw badInput(
    `${what} needs each life's own entry and exit, but grouped data has only deaths and exposure by age. Use byAge, actualToExpected, fit or graduation.`,
  );
}

/** Each row's count, which is 0 if it is filtered out. */
export function countsOf(study: StudyData, filters: readonly Filter[]): Float64Array {
  const { rowCount } = study;
  const count = joined(study, 'count', new Float64Array(rowCount).fill(1));
  for (const filter of filters) {
    const { index, codes } = resolveFilter(study, filter);
    const levels = joined(study, `factor${index}`, new Uint16Array(rowCount));
    for (let row = 0; row < rowCount; row++) if (!codes.has(levels[row])) count[row] = 0;
  }
  if (!count.some(Boolean))
    throw badInput(filters.length ? 'No life in the study meets every filter.' : 'Every count is 0.');
  return count;
}

export function livesOf(study: StudyData, filters: readonly Filter[]): Lives {
  const { rowCount } = study;
  return {
    entry: joined(study, 'entry', new Float64Array(rowCount)),
    exit: joined(study, 'exit', new Float64Array(rowCount)),
    died: joined(study, 'died', new Uint8Array(rowCount)),
    byEntry: joined(study, 'byEntry', new Uint32Array(rowCount)),
    count: countsOf(study, filters),
    deaths: study.kind === 'GROUPED' ? joined(study, 'deaths', new Float64Array(rowCount)) : undefined,
  };
}

/** Each combination of these factors' levels that some life has. */
export function levelCombinations(study: StudyData, filters: readonly Filter[], by: readonly string[]): string[][] {
  if (!by.length || by.length > study.factors.length)
    throw badInput(
      `by must name from 1 to all of the study's factors (${study.factors.length ? quoted(namesOf(study)) : 'it has none'}).`,
    );
  const count = countsOf(study, filters);
  const indexes = by.map((name) => factorIndex('the study', namesOf(study), name));
  const columns = indexes.map((index) => joined(study, `factor${index}`, new Uint16Array(study.rowCount)));
  const found = new Map<string, string[]>();
  for (let row = 0; row < count.length; row++) {
    let key = '';
    for (const codes of columns) key += String.fromCharCode(codes[row]);
    if (count[row] === 0 || found.has(key)) continue;
    found.set(
      key,
      indexes.map((index, k) => study.factors[index].levels[columns[k][row]]),
    );
    if (found.size > MAX_PARTS)
      throw new GrauntError('LIMIT_EXCEEDED', `by gives more than the limit of ${MAX_PARTS} groups.`);
  }
  return [...found.values()].sort((a, b) => compareKeys(a.join(), b.join()));
}

/** Names and levels match whatever their case and spaces. An unknown one is an error, and not an empty group. */
export function resolveFilter(study: StudyLegend, { factor, levels }: Filter): { index: number; codes: Set<number> } {
  const index = factorIndex('the study', namesOf(study), factor);
  const known = study.factors[index].levels;
  const byKey = new Map(known.map((level, code) => [classKey(level), code]));
  const codes = levels.map((level) => {
    const code = byKey.get(classKey(level));
    if (code === undefined) throw badInput(`The factor "${factor}" has no level "${level}": it has ${quoted(known)}.`);
    return code;
  });
  return { index, codes: new Set(codes) };
}

export function namesOf({ factors }: StudyLegend): string[] {
  return factors.map(({ name }) => name);
}

/** One column, from all the chunks. */
export function joined<T extends Column>({ chunks }: StudyData, name: string, whole: T): T {
  chunks.forEach((bytes, k) => whole.set(decodeChunk(bytes)[name] ?? [], k * CHUNK_ROWS));
  return whole;
}
