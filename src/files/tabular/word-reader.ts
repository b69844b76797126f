import { keysOf } from '../../actuarial/records';
import { remedy } from '../layout';
import { excerpt } from '../messages';
import type { CellReader } from './binding';
import { Unreadable } from './faults';
import { type Cell, nameKey, textOf } from './sheet';

const REMEMBERED = 10_000;

/** For a column of few distinct values, each of which is worked out once. */
export function remembering<T>(read: (text: string) => T | Unreadable): CellReader<T> {
  const known = new Map<Cell, T | Unreadable>();
  return {
    read(cell) {
      let value = known.get(cell);
      if (value === undefined) {
        value = read(textOf(cell));
        if (known.size < REMEMBERED) known.set(cell, value);
      }
      return value;
    },
  };
}

/** Looks a value up by its own name, or by any of the words for it, which are parted by commas. */
export function lookUp<Value extends string>(names: Record<Value, string>): (text: string) => Value | undefined {
  const entries = keysOf(names).flatMap((value) =>
    [value, ...names[value].split(',')].map((name) => [nameKey(name), value] as const),
  );
  const values = new Map(entries);
  return (text) => values.get(nameKey(text));
}

/** The value to offer for an unknown code: one whose name it holds, or one that it abbreviates. */
export function likeliest<Value extends string>(text: string, names: Record<Value, string>): Value | 'VALUE' {
  const key = nameKey(text);
  const values = keysOf(names);
  const held = values.filter((value) => key.includes(nameKey(value))).sort((a, b) => b.length - a.length);
  const abbreviated = values.filter((value) => key !== '' && nameKey(value).startsWith(key));
  return held.at(0) ?? abbreviated.at(0) ?? 'VALUE';
}

export function wordReader<Value extends string>(names: Record<Value, string>, field = 'FIELD'): CellReader<Value> {
  const find = lookUp(names);
  return remembering(
    (text) =>
      find(text) ??
      new Unreadable(
        `must be one of ${keysOf(names).join(', ')}. To say which it means, set ${remedy('recode', field, excerpt(text), likeliest(text, names))} or the like.`,
      ),
  );
}
