import type { StudyLegend } from '../../actuarial/estimation/study';
import type { Observation } from '../../actuarial/estimation/study-writer';
import type { Layout } from '../layout';
import type { Heading } from '../tabular/heading';
import type { Column, Records } from '../tabular/records';
import type { StudyColumns } from './columns';
import type { Flag } from './death-flags';

/** Its count is the row's own, unless it gives one. */
export type Stay = Omit<Observation, 'count'> & { readonly count?: number };

/** A file whose id and death flag have been declared. */
export interface StudyFile {
  readonly records: Records;
  readonly columns: StudyColumns;
  readonly layout: Layout;
  readonly flag: Column<Flag>;
}

/** One way in which a file's rows can say who was observed when. It declares the columns that it reads. */
export type StayColumns = (file: StudyFile) => StayReader;

export interface StayReader {
  /** The overlap, in years, that two stays of one life may have by the way in which they are written. */
  readonly slack: number;
  /** Columns that it reads, and that are factors too. */
  readonly alsoFactors?: readonly Heading[];
  /** The current row's, given its flag if it has one; undefined for a row that is left out. */
  stay(died: boolean | undefined): Stay | undefined;
  /** Warnings about the columns that it has not read, any of which might have changed the estimates. */
  doubtsAbout(others: readonly Heading[]): string[];
  /** What the study's legend gains, once every row is read. */
  legend?(): Pick<StudyLegend, 'kind' | 'exits' | 'hasAmounts'>;
  /** Once every row is read, it gives the warnings. */
  finish?(): string[];
}
