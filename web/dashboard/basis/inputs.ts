import type { Values } from '../data/address';
import { readList, readNumber, TypingError, type Unit, writeNumber } from '../data/typed';

/** How one of the API's inputs is typed. With no unit and no choices, it is text. */
export interface InputSpec {
  readonly label: string;
  readonly unit?: Unit;
  /** Several numbers, or several rows of them. */
  readonly shape?: 'list' | 'rows';
  readonly choices?: Readonly<Record<string, string>>;
  /** What leaving it blank means. */
  readonly blank?: string;
  readonly hint?: string;
  readonly type?: 'date';
}

/** By their paths, with dots between the levels. */
export type InputSpecs = Readonly<Record<string, InputSpec>>;
export type Tree = Record<string, unknown>;

export const YES_NO = { true: 'Yes', false: 'No' };
export const FREQUENCIES = {
  ANNUAL: 'Yearly',
  SEMIANNUAL: 'Half-yearly',
  QUARTERLY: 'Quarterly',
  MONTHLY: 'Monthly',
  WEEKLY: 'Weekly',
  CONTINUOUS: 'Continuously',
};

export const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function valueAt(tree: unknown, path: string): unknown {
  return path.split('.').reduce((parent, key) => (isTree(parent) ? parent[key] : undefined), tree);
}

export function treeOf(entries: Iterable<readonly [path: string, value: unknown]>): Tree {
  const tree: Tree = {};
  for (const [path, value] of entries) setAt(tree, path, value);
  return tree;
}

export function setAt(tree: Tree, path: string, value: unknown): void {
  const [key, ...rest] = path.split('.');
  const child = tree[key];
  const branch = isTree(child) ? { ...child } : {};
  if (rest.length) setAt(branch, rest.join('.'), value);
  tree[key] = rest.length ? branch : value;
}

export function writeInput(spec: InputSpec, value: unknown): string {
  if (Array.isArray(value))
    return value.map((each) => writeInput(spec, each)).join(Array.isArray(value[0]) ? ' | ' : ', ');
  if (typeof value === 'number') return writeNumber(value, spec.unit ?? 'number');
  return typeof value === 'string' || typeof value === 'boolean' ? String(value) : '';
}

/** Null for a blank. */
export function readInput({ label, unit, shape, choices }: InputSpec, text = ''): unknown {
  if (!text.trim()) return null;
  if (choices === YES_NO) return text === 'true';
  if (!unit) return text;
  if (shape === 'rows') return text.split('|').map((row) => readList(label, row, unit));
  return shape ? readList(label, text, unit) : readNumber(label, text, unit);
}

export function readNeeded(spec: InputSpec, text: string | undefined): unknown {
  const value = readInput(spec, text);
  if (value === null) throw new TypingError(`${spec.label} is needed.`);
  return value;
}

export function textsOf(specs: InputSpecs, thing: unknown): Values {
  return Object.fromEntries(
    Object.entries(specs).map(([path, spec]) => [path, writeInput(spec, valueAt(thing, path))]),
  );
}

export const differs = (start: Values, values: Values, name: string) => (start[name] ?? '') !== (values[name] ?? '');

/** Only what has been changed, so that everything else stays as it is stored, to the last digit. */
export function changedInputs(specs: InputSpecs, start: Values, values: Values): Tree {
  const changed = Object.entries(specs).filter(([path]) => differs(start, values, path));
  return treeOf(changed.map(([path, spec]) => [path, readInput(spec, values[path])]));
}

/** The values of a part of a form, without their prefix. */
export function within(prefix: string, values: Values): Values {
  const own = Object.entries(values).filter(([name]) => name.startsWith(prefix));
  return Object.fromEntries(own.map(([name, value]) => [name.slice(prefix.length), value]));
}

export function prefixed(prefix: string, values: Values): Values {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [prefix + name, value]));
}

/** Changes that take these values out of the address. */
export const forgotten = (names: readonly string[]): Values =>
  Object.fromEntries(names.map((name) => [name, undefined]));

/** A list in a form is its members' keys, in order. A stored member's key is its index. */
export const keysIn = (list = ''): string[] => list.split(',').filter(Boolean);

/** One that no member has, or had before it was removed. */
export function newKey(prefix: string, list: string | undefined, values: Values): string {
  const used = [...keysIn(list), ...Object.keys(within(prefix, values))].map((name) => parseInt(name));
  return String(Math.max(-1, ...used.filter(Number.isInteger)) + 1);
}
