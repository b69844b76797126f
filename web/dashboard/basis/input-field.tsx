import type { Values } from '../data/address';
import { choicesOf, SelectField, TextField } from '../ui/fields';
import type { InputSpecs } from './inputs';
import './forms.css';

export interface FormPart {
  values: Values;
  onChange: (changes: Values) => void;
}

interface Props extends FormPart {
  specs: InputSpecs;
  paths?: readonly string[];
  /** What a blank means here, in place of each input's own default. */
  blank?: string;
}

/** A field for each of some inputs. */
export function InputFields({ specs, paths = Object.keys(specs), blank: given, values, onChange }: Props) {
  return paths.map((path) => {
    const { label, unit, shape, choices, hint, type, blank: own } = specs[path];
    const blank = given ?? own;
    const field = { label, hint, value: values[path] ?? '', onChange: (value: string) => onChange({ [path]: value }) };
    return choices ? (
      <SelectField key={path} {...field} choices={choicesOf(choices)} none={blank} />
    ) : (
      <TextField
        key={path}
        {...field}
        type={type}
        wide={shape !== undefined}
        unit={unit === '%' ? '%' : undefined}
        inputMode={unit && !shape ? 'decimal' : undefined}
        placeholder={blank}
      />
    );
  });
}

export const isUsed = (values: Values, ...prefixes: string[]) =>
  Object.entries(values).some(([name, value]) => value && prefixes.some((prefix) => name.startsWith(prefix)));
