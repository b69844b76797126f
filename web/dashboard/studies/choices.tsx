import type { FilterInput, StudyOutline } from '../../generated/operations';
import { CheckField, toggled } from '../ui/fields';

export type Study = NonNullable<StudyOutline['study']>;

/** What each view of a study is given. */
export interface ViewProps {
  study: Study;
  where: FilterInput[];
}

export const WEIGHTS = { COUNT: 'By count', AMOUNT: 'By amount' };

/** Those of the names that a URL's value lists by their places, since a name may hold any character. */
export function chosenAmong(names: readonly string[], value: string): string[] {
  return value.split(',').flatMap((place) => (/^\d+$/.test(place) ? (names.at(Number(place)) ?? []) : []));
}

interface SeveralProps {
  label: string;
  names: readonly string[];
  chosen: readonly string[];
  onChange: (value: string) => void;
  labelOf?: (name: string) => string;
}

export function Several({ label, names, chosen, onChange, labelOf = (name) => name }: SeveralProps) {
  const change = (name: string, isIn: boolean) =>
    onChange(
      toggled(chosen, name, isIn)
        .map((each) => names.indexOf(each))
        .join() || 'none',
    );
  return (
    <fieldset className="several">
      <legend>{label}</legend>
      {names.map((name) => (
        <CheckField key={name} checked={chosen.includes(name)} onChange={(isIn) => change(name, isIn)}>
          {labelOf(name)}
        </CheckField>
      ))}
    </fieldset>
  );
}
