import type { RatesSpec } from '../../actuarial/mortality/rates';

/** What the age beside a row of select rates means: the age at selection, or the age reached in each year. */
export type SelectLayout = 'issue' | 'attained';

export interface TableFileOptions {
  /** Which of the file's tables to read, counted from 1. */
  readonly part?: number;
  readonly selectLayout?: SelectLayout;
}

export interface TableFile {
  name?: string;
  source?: string;
  rates: RatesSpec;
  /** About the reading of the file. A `Table` made from the rates adds its own, about how it ends. */
  warnings: string[];
}
