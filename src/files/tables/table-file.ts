import type { RatesSpec } from '../../actuarial/mortality/rates';

/** What the age beside a row of select rates means: the age at selection, or the age reached in each year. */
export const SELECT_LAYOUTS = {
  issue: 'select rates are listed by age at selection',
  attained: 'select rates are listed by attained age',
};
export type SelectLayout = keyof typeof SELECT_LAYOUTS;

export interface OpenAge {
  readonly age: number;
  /** As the file writes it, such as 80+. */
  readonly text: string;
}

export interface TableFile {
  name?: string;
  source?: string;
  rates: RatesSpec;
  /** Where the last row is for that age and all above it. */
  openAge?: OpenAge;
  /** About the reading of the file. A `Table` made from the rates adds its own, about how it ends. */
  warnings: string[];
}
