import { type Command, Option } from 'commander';
import { isList, isNumber, type Layout, type Parameter } from '../files/layout';
import { flagOf, numberOption } from './options';

/** What each part of a layout takes, and what it says. */
const PARTS: Record<Parameter, readonly [argument: string, description: string]> = {
  sheet: ['name', "one of a workbook's sheets"],
  encoding: ['name', 'such as utf8, windows1252 or gbk'],
  delimiter: ['character', 'one character, tab or spaces'],
  decimal: ['mark', 'point or comma'],
  dateOrder: ['order', 'dmy, mdy or ymd'],
  headerRow: ['line', 'the line of the headings, or 0 for none'],
  rows: ['first:last', 'the lines of data, as in 11:160 or 11:'],
  map: ['field:column', "a field's column, by heading or as in @J"],
  set: ['field:value', "a field's value, where the file has none"],
  unit: ['field:unit', "a field's unit, as in duration:months or sum_assured:1000"],
  recode: ['field:code:meaning', 'what a code means'],
  only: ['column:value', 'the rows to read'],
  factor: ['heading', 'a column to keep as a factor'],
  asAt: ['date', 'the date of the extract, YYYY-MM-DD'],
  ageBasis: ['basis', 'last or nearest birthday, or exact to the month'],
  diedValue: ['value', 'the code that means a death'],
  windowStart: ['date', 'the first day of observation, YYYY-MM-DD'],
  windowEnd: ['date', 'the last day of observation'],
  column: ['heading', 'the column of rates to read'],
  scale: ['per', '100 for rates in percent, 1000 for rates per thousand'],
  part: ['number', "one of an SOA file's tables, from 1"],
  selectLayout: ['layout', 'issue or attained: the ages by which select rates are listed'],
  extendTo: ['age', 'continue the table to this age, by a law fitted to its last ages'],
  rateKind: ['kind', 'spot, forward, par or discount'],
  compounding: ['how', 'annual, semiannual or continuous'],
};

export const repeated = (text: string, earlier: readonly string[] = []) => [...earlier, text];

/** A flag for each of these parameters of an import route. */
export function addLayoutOptions(command: Command, parameters: readonly Parameter[]): void {
  for (const name of parameters) {
    const [argument, description] = PARTS[name];
    const flags = `${flagOf(name)} <${argument}>`;
    if (isList(name)) command.addOption(new Option(flags, `${description}; repeat it for more`).argParser(repeated));
    else command.addOption(isNumber(name) ? numberOption(flags, description) : new Option(flags, description));
  }
  command.option('--like <id>', 'take the layout of an earlier import');
}

export function layoutIn(options: Layout, parameters: readonly Parameter[]): Layout {
  return Object.fromEntries(parameters.map((name) => [name, options[name]]));
}

const REMEDY = new RegExp(String.raw`\b(${Object.keys(PARTS).join('|')})=([^\s,;]*[^\s,;.])`, 'g');

/** A message's remedies are a URL's parameters. Here they become flags, ready for a shell. */
export function withFlags(message: string): string {
  return message.replace(REMEDY, (_, name: string, encoded: string) => {
    const value = new URLSearchParams(`value=${encoded}`).get('value') ?? '';
    return `${flagOf(name)} ${/^[\w:@./-]+$/.test(value) ? value : `'${value.replaceAll("'", String.raw`'\''`)}'`}`;
  });
}
