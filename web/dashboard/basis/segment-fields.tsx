import type { Values } from '../data/address';
import { binder, CheckField, Section, SelectField, TextField, toggled } from '../ui/fields';
import type { FormPart } from './input-field';
import { keysIn, newKey, prefixed, within } from './inputs';
import { PartFields, type PartProps } from './part-fields';
import { BASIS_LABELS, CLEARABLE } from './specs';
import { BLANK_LEVEL, BUILT_IN_FACTORS, FILTER, SEGMENT } from './values';

export interface SegmentsProps extends PartProps {
  /** The names of those that the policies have. */
  factors?: readonly string[];
}

export function SegmentFields({ factors = BUILT_IN_FACTORS, ...props }: SegmentsProps) {
  const { values, onChange } = props;
  const keys = keysIn(values.segments);
  const order = (next: readonly string[]) => onChange({ segments: next.join() });
  const add = () => {
    const key = newKey(SEGMENT, values.segments, values);
    onChange({ segments: [...keys, key].join(), [`${SEGMENT}${key}.filters`]: '0' });
  };
  return (
    <Section title={keys.length ? `Segments (${keys.length})` : 'Segments'} open={keys.length > 0}>
      <p className="muted wide">
        Each changes the basis for the policies that meet all its conditions, and a later one overrides an earlier.
        Factors include {factors.join(', ')}. Part levels with semicolons, and write {BLANK_LEVEL} for none.
      </p>
      {keys.map((key, k) => {
        const prefix = `${SEGMENT}${key}.`;
        const part = {
          values: within(prefix, values),
          onChange: (changes: Values) => onChange(prefixed(prefix, changes)),
        };
        return (
          <fieldset key={key} className="member">
            <legend>Segment {k + 1}</legend>
            <Conditions {...part} />
            <PartFields
              {...props}
              {...part}
              riskClasses={[]}
              inherited={part.values.replace ? undefined : 'Unchanged'}
            />
            {!part.values.replace && <Cleared {...part} />}
            <div className="actions">
              {k > 0 && (
                <button
                  type="button"
                  className="quiet"
                  onClick={() => order(keys.toSpliced(k - 1, 2, key, keys[k - 1]))}
                >
                  Move up
                </button>
              )}
              <button type="button" className="quiet danger" onClick={() => order(toggled(keys, key, false))}>
                Remove the segment
              </button>
            </div>
          </fieldset>
        );
      })}
      <div className="actions start wide">
        <button type="button" onClick={add}>
          Add a segment
        </button>
      </div>
    </Section>
  );
}

function Conditions({ values, onChange }: FormPart) {
  const bound = binder(values, onChange);
  const keys = keysIn(values.filters);
  const set = (key: string, isIn: boolean) => onChange({ filters: toggled(keys, key, isIn).join() });
  return (
    <div className="fields">
      <TextField wide label="Segment's name" maxLength={200} {...bound('name')} />
      {keys.map((key, k) => (
        <div key={key} className="add-row filter">
          <TextField label={k ? 'And factor' : 'Factor'} {...bound(`${FILTER}${key}.factor`)} />
          <TextField label="Is one of" {...bound(`${FILTER}${key}.levels`)} />
          <button
            type="button"
            className="quiet"
            aria-label={`Remove condition ${k + 1}`}
            onClick={() => set(key, false)}
          >
            Remove
          </button>
        </div>
      ))}
      <div className="actions start wide">
        <button type="button" onClick={() => set(newKey(FILTER, values.filters, values), true)}>
          Add a condition
        </button>
      </div>
      <CheckField checked={Boolean(values.replace)} onChange={(isOn) => onChange({ replace: isOn ? 'yes' : '' })}>
        Stands in place of the whole basis
      </CheckField>
    </div>
  );
}

function Cleared({ values, onChange }: FormPart) {
  const paths = keysIn(values.cleared);
  const set = (path: string, isIn: boolean) => onChange({ cleared: toggled(paths, path, isIn).join() });
  const labelOf = (path: string) => BASIS_LABELS[path] ?? path;
  const choices = CLEARABLE.filter((path) => !paths.includes(path)).map((id) => ({ id, name: labelOf(id) }));
  return (
    <Section title="Taken away from the basis" open={paths.length > 0}>
      {paths.map((path) => (
        <CheckField key={path} checked onChange={() => set(path, false)}>
          Without: {labelOf(path)}
        </CheckField>
      ))}
      <SelectField
        wide
        label="Take away"
        none="Choose…"
        choices={choices}
        value=""
        onChange={(path) => set(path, true)}
      />
    </Section>
  );
}
