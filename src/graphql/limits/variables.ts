import { badInput } from '../../actuarial/errors';
import { limitExceeded, type Limits } from '../../services/limits';

/** Room for an object's names and values, and for its punctuation. */
export const TOKENS_PER_ITEM = 8;
/** graphql-js compares a wrong name or enum value with each right one, letter by letter. */
const MAX_WORD = 100_000;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/** What the check of a query's variables needs to know of it. */
export interface Shape {
  /** In its arguments and its defaults. */
  readonly listItems: number;
  /** The variables of type String, which alone may hold a file. */
  readonly texts: readonly string[];
}

export function tooManyItems(limits: Limits) {
  return limitExceeded(limits, 'maxListItems', 'Send large data as a file, to /imports.');
}

/** Counts a body's values before it is parsed, since a few megabytes can spell millions of objects. */
export function checkJson(bytes: Uint8Array, limits: Limits): void {
  // The body's own object, and that of its variables, come on top of the limits.
  const [maxDepth, maxValues] = [limits.maxDepth + 2, TOKENS_PER_ITEM * limits.maxListItems + 100];
  let [depth, values] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (byte === COMMA || byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (byte !== COMMA && ++depth > maxDepth) throw limitExceeded(limits, 'maxDepth');
      if (++values > maxValues) throw tooManyItems(limits);
    }
  }
}

export function checkVariables(variables: unknown, { listItems, texts }: Shape, limits: Limits): void {
  let items = listItems;
  const check = (value: unknown, depth: number): void => {
    if (typeof value === 'string' && value.length > MAX_WORD)
      throw badInput(`Only a variable of type String may have more than ${MAX_WORD} characters.`);
    if (typeof value !== 'object' || value === null) return;
    if (depth > limits.maxDepth) throw limitExceeded(limits, 'maxDepth');
    if (Array.isArray(value)) {
      if ((items += value.length) > limits.maxListItems) throw tooManyItems(limits);
      for (const member of value) check(member, depth + 1);
      return;
    }
    const names = Object.keys(value);
    if (names.length > limits.maxFields) throw limitExceeded(limits, 'maxFields', 'Those of an input count too.');
    for (const name of names) {
      const member: unknown = Reflect.get(value, name);
      check(name, depth);
      if (depth > 0 || typeof member !== 'string' || !texts.includes(name)) check(member, depth + 1);
    }
  };
  check(variables, 0);
}
