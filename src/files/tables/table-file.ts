import type { RatesSpec } from '../../actuarial/mortality/rates';
import type { TabularOptions } from '../tabular/options';

/** What the age beside a row of select rates means: the age at selection, or the age reached in each year. */
export const SELECT_LAYOUTS = {
  issue: 'select rates are listed by age at selection',
  attained: 'select rates are listed by attained age',
};
export type SelectLayout = keyof typeof SELECT_LAYOUTS;

export interface TableFileOptions extends TabularOptions {
  /** Which of an SOA file's tables to read, counted from 1. */
  readonly part?: number;
  /** `issue` or `attained` */
  readonly selectLayout?: string;
  /** The heading of the column to read. */
  readonly column?: string;
  /** 1000 for rates per thousand. */
  readonly scale?: number;
}

export interface TableFile {
  name?: string;
  source?: string;
  rates: RatesSpec;
  /** About the reading of the file. A `Table` made from the rates adds its own, about how it ends. */
  warnings: string[];
}
