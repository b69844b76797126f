import { useSearchParams } from 'wouter';

export type Values = Readonly<Partial<Record<string, string>>>;

/** A view's choices live in its URL, so that it can be shared and reloaded. Undefined removes one. */
export function useAddress(): [values: Values, change: (changes: Values) => void] {
  const [parameters, setParameters] = useSearchParams();
  const change = (changes: Values) => {
    const next = new URLSearchParams(parameters);
    for (const [name, value] of Object.entries(changes)) {
      if (value === undefined) next.delete(name);
      else next.set(name, value);
    }
    setParameters(next, { replace: true });
  };
  return [Object.fromEntries(parameters), change];
}

/** The value, if it is one of the choices, and otherwise the first of them. */
export function oneOf<Value extends string>(value: string | undefined, choices: Record<Value, string>): Value {
  const values = Object.keys(choices) as Value[];
  return values.find((each) => each === value) ?? values[0];
}
