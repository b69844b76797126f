import { navigate, useSearch } from 'wouter/use-browser-location';
import { keysOf } from '../../../src/actuarial/records';

export type Values = Readonly<Partial<Record<string, string>>>;

/** Not wouter's useSearchParams, which decodes twice, and so garbles a typed "5%10". */
export function useParameters(): URLSearchParams {
  return new URLSearchParams(useSearch());
}

/** A view's choices live in its URL, so that it can be shared and reloaded. Undefined removes one. */
export function useAddress(): [values: Values, change: (changes: Values) => void] {
  const parameters = useParameters();
  const change = (changes: Values) => {
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value === undefined) next.delete(name);
      else next.set(name, value);
    }
    navigate(next.size ? `?${next}` : location.pathname, { replace: true });
  };
  return [Object.fromEntries(parameters), change];
}

/** The value, if it is one of the choices, and otherwise the first of them. */
export function oneOf<Value extends string>(value: string | undefined, choices: Record<Value, string>): Value {
  const values = keysOf(choices);
  return values.find((each) => each === value) ?? values[0];
}
