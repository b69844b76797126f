import type { Parameter } from '../../../src/files/layout';
import type { Kind } from './kinds';

export interface Setting {
  readonly name: Parameter;
  readonly label: string;
  /** All of them, unless some are named. */
  readonly kinds?: readonly Kind[];
  readonly choices?: readonly (readonly [value: string, label: string])[];
  readonly type?: 'date';
  readonly hint?: string;
  readonly isRare?: boolean;
}

const DATED: Kind[] = ['portfolios', 'studies'];
const RATES: Kind[] = ['tables', 'scales', 'curves'];
const among = Object.entries<string>;

/** The parameters that take one value. The sheet and the heading row are chosen beside the file's rows. */
export const SETTINGS: readonly Setting[] = [
  { name: 'asAt', label: 'Date of the extract', kinds: DATED, type: 'date' },
  {
    name: 'ageBasis',
    label: 'Ages from birth dates',
    kinds: DATED,
    choices: among({ last: 'Last birthday', nearest: 'Nearest birthday', exact: 'Exact' }),
  },
  { name: 'windowStart', label: 'Observed from', kinds: ['studies'], type: 'date' },
  { name: 'windowEnd', label: 'Observed to', kinds: ['studies'], type: 'date' },
  { name: 'diedValue', label: 'Code of a death', kinds: ['studies'] },
  { name: 'column', label: 'Heading of the rates', kinds: RATES },
  {
    name: 'scale',
    label: 'Rates are',
    kinds: RATES,
    choices: among({
      1: 'Fractions',
      100: 'Per cent',
      1000: 'Per thousand',
      10000: 'Per 10,000',
      100000: 'Per 100,000',
      1000000: 'Per million',
    }),
  },
  { name: 'extendTo', label: 'Extend to age', kinds: ['tables'], hint: 'By a fitted law' },
  {
    name: 'rateKind',
    label: 'Kind of rate',
    kinds: ['curves'],
    choices: among({ spot: 'Spot', forward: 'Forward', par: 'Par yield', discount: 'Discount factor' }),
  },
  {
    name: 'compounding',
    label: 'Compounding',
    kinds: ['curves'],
    choices: among({ annual: 'Annual', semiannual: 'Half-yearly', continuous: 'Continuous' }),
  },
  {
    name: 'dateOrder',
    label: 'Dates',
    kinds: DATED,
    choices: among({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' }),
  },
  { name: 'decimal', label: 'Numbers', choices: among({ point: '1,234.56', comma: '1.234,56' }) },
  {
    name: 'selectLayout',
    label: 'Select rates are by',
    kinds: ['tables'],
    choices: among({ issue: 'Age at selection', attained: 'Attained age' }),
    isRare: true,
  },
  { name: 'part', label: 'Part of an SOA file', kinds: ['tables', 'scales'], hint: 'From 1', isRare: true },
  { name: 'headerRow', label: 'Line of the headings', hint: '0 for none', isRare: true },
  { name: 'rows', label: 'Lines of data', hint: 'As in 11:160, or 11:', isRare: true },
  { name: 'delimiter', label: 'Delimiter', hint: 'One character, tab or spaces', isRare: true },
  { name: 'encoding', label: 'Encoding', hint: 'Such as utf-8 or windows-1250', isRare: true },
];

export const hasFactors = (kind: Kind) => DATED.includes(kind);

const TIME = among({ years: 'Years', months: 'Months', days: 'Days' });
const MULTIPLES = among({ 1: 'As it stands', 1000: 'Thousands', 1000000: 'Millions', 0.01: 'Hundredths' });
const PERIODS = among({
  yearly: 'A year',
  quarterly: 'A quarter',
  monthly: 'A month',
  instalment: 'One instalment',
});

/** The usual units of a field. Any other can be typed as a rule. */
export function unitsOf(field: string): readonly (readonly [string, string])[] {
  if (field === 'sum_assured') return [...MULTIPLES, ...PERIODS, ['current', 'Already escalated']];
  if (field === 'premium') return [...MULTIPLES, ...PERIODS];
  if (field === 'amount') return MULTIPLES;
  if (field.endsWith('_frequency')) return [['perYear', 'Payments a year']];
  if (/^(issue_age|second_age|(premium_)?term|duration|deferral|guarantee|entry|exit|time|exposure)$/.test(field))
    return TIME;
  if (/^(escalation|mortality_multiple|\w+_share|[qpm]x|rate|select)$/.test(field))
    return among({ 1: 'Fractions', 0.01: 'Per cent', 0.001: 'Per thousand' });
  return [];
}
