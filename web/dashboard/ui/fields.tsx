import { type InputHTMLAttributes, type ReactNode, useId, useState } from 'react';
import type { Values } from '../data/address';

interface FieldProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  hint?: string;
  /** Takes a whole row of its form. */
  wide?: boolean;
}

type InputProps = Pick<
  InputHTMLAttributes<HTMLInputElement>,
  'type' | 'placeholder' | 'required' | 'inputMode' | 'maxLength'
>;

export function TextField({
  label,
  value,
  onChange,
  hint,
  wide,
  unit,
  ...input
}: FieldProps & InputProps & { unit?: string }) {
  const id = useId();
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      <div className="with-unit">
        <input
          id={id}
          value={value}
          onChange={({ target }) => onChange(target.value)}
          autoComplete="off"
          aria-describedby={`${id}-unit ${id}-hint`}
          {...input}
        />
        {unit && <span id={`${id}-unit`}>{unit}</span>}
      </div>
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export interface Choice {
  readonly id: string | null;
  readonly name: string | null;
}

export function choicesOf(labels: Record<string, string>): Choice[] {
  return Object.entries(labels).map(([id, name]) => ({ id, name }));
}

/** `none` labels the choice of nothing. A value that is not among the choices is shown as that, and not as another. */
export function SelectField({
  label,
  value,
  onChange,
  hint,
  wide,
  choices,
  none,
}: FieldProps & { choices: readonly Choice[]; none?: string }) {
  const id = useId();
  const all = [...(none === undefined ? [] : [{ id: '', name: none }]), ...choices];
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={({ target }) => onChange(target.value)}>
        {!all.some((choice) => choice.id === value) && <option value={value}>{value || 'Choose…'}</option>}
        {all.map((choice) => (
          <option key={choice.id} value={choice.id ?? ''}>
            {choice.name}
          </option>
        ))}
      </select>
      {hint && <small>{hint}</small>}
    </div>
  );
}

export function CheckField({
  checked,
  onChange,
  children,
}: {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}) {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {children}
    </label>
  );
}

export function toggled(list: readonly string[], member: string, isIn: boolean): string[] {
  return isIn ? [...list, member] : list.filter((each) => each !== member);
}

/** One of a few, side by side. */
export function Segments({ label, value, onChange, labels }: FieldProps & { labels: Record<string, string> }) {
  return (
    <div className="segments" role="group" aria-label={label}>
      {Object.entries(labels).map(([id, name]) => (
        <button key={id} type="button" aria-pressed={id === value} onClick={() => onChange(id)}>
          {name}
        </button>
      ))}
    </div>
  );
}

/** Once open, only its user closes it: emptying its last field must not fold it away. */
export function Section({ title, open, children }: { title: string; open: boolean; children: ReactNode }) {
  const [wasOpen, setWasOpen] = useState(open);
  if (open && !wasOpen) setWasOpen(true);
  return (
    <details className="section" open={wasOpen}>
      <summary>{title}</summary>
      <div className="fields">{children}</div>
    </details>
  );
}

/** Returns what ties a field to one of a form's values, by its name. */
export function binder(values: Values, change: (changes: Values) => void) {
  return (name: string) => ({ value: values[name] ?? '', onChange: (value: string) => change({ [name]: value }) });
}
