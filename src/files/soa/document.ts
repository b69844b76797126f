import { badInput } from '../../actuarial/errors';
import { excerpt } from '../messages';
import { nameKey } from '../tabular/sheet';

/** The codes of the content types that measure death from all causes, by their labels. */
export const MORTALITY_TYPES = {
  'Healthy Lives Mortality': 1,
  'Disabled Lives Mortality': 2,
  'Generational Mortality': 3,
  'Insured Lives Mortality': 4,
  'Life Table': 57,
  'Annuitant Mortality': 78,
  'Group Life': 83,
  'Population Mortality': 84,
  'CSO/CET': 85,
};
export const PROJECTION_SCALE = 22;

/** A file of the Society of Actuaries' table library, whatever its format and whatever its tables measure. */
export interface SoaDocument {
  readonly classification: SoaClassification;
  readonly tables: readonly SoaTable[];
}

export interface SoaClassification {
  /** The table's number at mort.soa.org. */
  readonly identity?: number;
  readonly name?: string;
  readonly reference?: string;
  /** What the values measure, such as code 4, "Insured Lives Mortality". */
  readonly contentType: { readonly code?: number; readonly label?: string };
}

export interface SoaTable {
  readonly description: string;
  readonly scalingFactor: number;
  readonly axes: readonly SoaAxis[];
  readonly values: readonly SoaValue[];
}

/** An axis as declared. Where a value lies is said by the value itself. */
export interface SoaAxis {
  readonly name: string;
  readonly min?: number;
  readonly max?: number;
}

export interface SoaValue {
  /** A coordinate for each of the table's axes, in their order. No two values share a place. */
  readonly at: readonly number[];
  /** Null for a blank cell. */
  readonly value: number | null;
  readonly line: number;
}

/** The CSV export gives a content type's label alone. */
export function contentTypeNamed(label: string | undefined): SoaClassification['contentType'] {
  const types = Object.entries({ ...MORTALITY_TYPES, 'Projection Scale': PROJECTION_SCALE });
  return { label, code: types.find(([name]) => nameKey(name) === nameKey(label ?? ''))?.[1] };
}

export function checkDistinct(values: readonly SoaValue[], axes: readonly SoaAxis[]): void {
  const seen = new Set<string>();
  for (const { at, line } of values) {
    if (seen.has(at.join())) {
      const place = axes.map(({ name }, k) => `${excerpt(name)} ${at[k]}`).join(', ');
      throw badInput(`Line ${line}: a second value is given for ${place}.`);
    }
    seen.add(at.join());
  }
}
