import { Option } from 'commander';
import type { ImportOptions } from '../services/imports';
import { numberOption } from './options';

/** A flag for each parameter of the import routes. */
export const FILE_OPTIONS: Record<keyof ImportOptions, () => Option> = {
  name: () => new Option('--name <name>', 'the name to store it under'),
  sheet: () => new Option('--sheet <name>', "one of a workbook's sheets"),
  decimal: () => new Option('--decimal <mark>', 'point or comma'),
  dateOrder: () => new Option('--date-order <order>', 'dmy, mdy or ymd'),
  ageBasis: () => new Option('--age-basis <basis>', 'last or nearest birthday, or exact to the month'),
  factor: () =>
    new Option('--factor <heading>', 'a column to keep as a factor; repeat for more').argParser(
      (name, names: string[] = []) => [...names, name],
    ),
  diedValue: () => new Option('--died-value <value>', 'the code that means a death'),
  windowStart: () => new Option('--window-start <date>', 'the first day of observation, YYYY-MM-DD'),
  windowEnd: () => new Option('--window-end <date>', 'the last day of observation'),
  column: () => new Option('--column <heading>', 'the column of rates to read'),
  scale: () => numberOption('--scale <per>', '100 for rates in percent, 1000 for rates per thousand'),
  part: () => numberOption('--part <number>', "one of an SOA file's tables, from 1"),
  selectLayout: () =>
    new Option('--select-layout <layout>', "issue or attained: the ages of an SOA file's select rates"),
};
