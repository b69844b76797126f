import type { RatesSpec } from '../../actuarial/mortality/rates';

/** What the age beside a row of select rates means: the age at selection, or the age reached in each year. */
export const SELECT_LAYOUTS = {
  issue: 'select rates are listed by age at selection',
  attained: 'select rates are listed by attained age',
};
export type SelectLayout = keyof typeof SELECT_LAYOUTS;

export interface TableFile {
  name?: string;
  source?: string;
  rates: RatesSpec;
  /** About the reading of the file. A `Table` made from the rates adds its own, about how it ends. */
  warnings: string[];
}
