import { badInput, GrauntError } from './errors';

/** Risk classes, and the names and levels of factors, match whatever their case and spaces. */
export function classKey(text: string): string {
  return text.normalize().replace(/\s+/g, '').toLowerCase();
}

/** A column by which policies or lives can be chosen, such as sex. */
export interface Factor {
  readonly name: string;
  /** '' stands for a blank. */
  readonly levels: readonly string[];
}

/** One policy's or life's level of a factor. */
export interface FactorLevel {
  readonly name: string;
  readonly level: string;
}

/** Those that have any of these levels of a factor. */
export interface Filter {
  readonly factor: string;
  readonly levels: readonly string[];
}

/** From texts such as "channel:broker". Several levels of one factor are alternatives. */
export function parseFilters(field: string, texts: readonly string[]): Filter[] {
  const byFactor = new Map<string, { factor: string; levels: string[] }>();
  for (const text of texts) {
    const colon = text.indexOf(':');
    if (colon < 1)
      throw badInput(`${field} takes a factor and a level, as in channel:broker, not ${JSON.stringify(text)}.`);
    const factor = text.slice(0, colon);
    const filter = byFactor.get(classKey(factor)) ?? { factor, levels: [] };
    byFactor.set(classKey(factor), filter);
    filter.levels.push(text.slice(colon + 1));
  }
  return [...byFactor.values()];
}

/** The most parts into which one request may split a book or a study. */
export const MAX_PARTS = 1000;

export const MAX_FACTORS = 30;

export function checkFactorNames(owner: string, names: readonly string[]): void {
  if (names.length > MAX_FACTORS)
    throw new GrauntError('LIMIT_EXCEEDED', `${owner} has at most ${MAX_FACTORS} factors.`);
  const twice = names.find((name, k) => names.findIndex((other) => classKey(other) === classKey(name)) < k);
  if (twice !== undefined) throw badInput(`Two factors are called "${twice}".`);
}

/** The factors that some rows name, and what gives a row's levels in that order, with '' for one that it lacks. */
export function gatherFactors(rows: readonly { readonly factors?: readonly FactorLevel[] }[]) {
  const names = new Map<string, string>();
  for (const { name } of rows.flatMap(({ factors = [] }) => factors)) {
    if (names.size <= MAX_FACTORS && !names.has(classKey(name))) names.set(classKey(name), name);
  }
  const levelsOf = (factors: readonly FactorLevel[] = []) => {
    const levels = new Map(factors.map(({ name, level }) => [classKey(name), level]));
    if (levels.size < factors.length) throw badInput('factors names one factor twice.');
    return [...names.keys()].map((key) => levels.get(key) ?? '');
  };
  return { names: [...names.values()], levelsOf };
}

/** The place of a factor among those of its `owner`, such as "the study". */
export function factorIndex(owner: string, names: readonly string[], name: string): number {
  const index = names.findIndex((each) => classKey(each) === classKey(name));
  if (index >= 0) return index;
  throw badInput(`"${name}" is not one of ${owner}'s factors (${names.length ? quoted(names) : 'it has none'}).`);
}

/** For a message. */
export function quoted(names: readonly string[], most = 20): string {
  const listed = names.slice(0, most).map((name) => `"${name}"`);
  return listed.join(', ') + (names.length > most ? ' and more' : '');
}
