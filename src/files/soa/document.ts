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
