import { badInput } from '../../actuarial/errors';
import { remedy } from '../layout';
import { excerpt } from '../messages';
import type { FieldHeading } from './heading';
import { words } from './sheet';

/** An amount may have thousands separators and a currency. A measure, such as an age, has neither, and a rate no currency. */
export type NumberKind = 'amount' | 'measure' | 'rate';

/** A cell's number is multiplied by `times` and divided by `per`, so that 18 months are exactly 1.5 years. */
export interface Unit {
  readonly name: string;
  readonly times: number;
  readonly per: number;
  /** How many such amounts make a year's. The reader applies this and the next, since they depend on the row. */
  readonly payments?: number | 'instalment';
  /** Whether the amount has escalated since issue. */
  readonly isCurrent?: boolean;
}

const TIMES = new Map(Object.entries({ years: 1, months: 12, days: 365.25 }));
const PAYMENTS = new Map(Object.entries({ yearly: 1, quarterly: 4, monthly: 12, instalment: 'instalment' } as const));

const MULTIPLES =
  /\b(1?0*000s?|k|m|mm|mn|mio|mrd|bn|tsd|[kmt](usd|eur|gbp|chf)|thousands?|tausend|mil|miles|mille|millions?|millones|lakhs?|crores?|cents?|pence|centavos|centimos)\b/;
const PERIODS =
  /\b(months?|monthly|mths?|mthly|mos?|pm|p m|pcm|mes|meses|mensual|days?|dias|wks?|week\w*|qtr\w*|quarter\w*|trimestral|semi ?annual\w*|half yearly|semestral|modal)\b/;

const TIME_WORD = /^(months|mths|meses|days|dias|weeks|quarters)$/;
const AMOUNT_WORD =
  /^(monthly|mthly|month|mensual|quarterly|qtrly|trimestral|weekly|semestral|modal|000s?|thousands|millions|cents|pence)$/;

/** What a remark says beyond doubt, once any currency is taken out of it. */
const PLAINLY: readonly (readonly [RegExp, string])[] = [
  [/^(in |en )?(months?|mths?|mos|meses)$/, 'months'],
  [/^(in |en )?(days?|dias)$/, 'days'],
  [/^(monthly|mthly|per month|a month|pcm|mensual)$/, 'monthly'],
  [/^(quarterly|qtr|qtrly|per quarter|trimestral)$/, 'quarterly'],
  [/^(in |en )?(1?000s?|000 s|thousands?|miles|tsd|tausend|k)$/, '1000'],
  [/^(in |en )?(millions?|millones|mio)$/, '1000000'],
];

export const CURRENCY_CODES =
  'usd|eur|gbp|chf|cad|aud|nzd|jpy|cny|rmb|hkd|sgd|inr|zar|mxn|brl|ars|clp|cop|pen|sek|nok|dkk|pln|czk|huf|ron|try|krw|twd|myr|thb|idr|php|ils|aed|sar|ngn|kes';
const CURRENCIES = new RegExp(`\\b(${CURRENCY_CODES}|us|euros?|dollars|pounds|pesos)\\b`, 'g');
const HARMLESS =
  /^(in|en|(in |en )?(years?|yrs?|y|anos)|ann?ual|yearly|p ?a|per (year|annum)|(d+ ?m+ ?[ya]+|m+ ?d+ ?[ya]+|[ya]+ ?m+ ?d+)|m f|x|)$/;

function withoutCurrency(remark: string): string {
  return remark.replace(CURRENCIES, ' ').replace(/\s+/g, ' ').trim();
}

/** Whether a heading's remark is known to change nothing. Any other may, as in "Term (rem)". */
export function isHarmless(remark: string): boolean {
  return HARMLESS.test(withoutCurrency(remark));
}

/** Whether a heading's remark, or a cell in a row of units, names something else than whole currency units and years. */
export function namesOtherUnit(text: string): boolean {
  const plain = words(text);
  return /[%‰]/.test(text) || MULTIPLES.test(plain) || PERIODS.test(plain);
}

/** What kind of number a column holds, as far as its unit goes. */
export interface Measured {
  readonly kind: NumberKind;
  /** Whether it is a yearly amount that may be paid in parts. */
  readonly isYearly?: boolean;
}

/** The unit that a layout names. A multiplier may go before another, as in "1000 monthly". */
export function unitNamed(field: string, name: string, measured: Measured): Unit {
  const unit = parseUnit(name, measured);
  if (unit) return unit;
  const { kind, isYearly } = measured;
  const others = isYearly ? `, ${[...PAYMENTS.keys(), 'current'].join(', ')}` : '';
  const allowed =
    kind === 'measure'
      ? [...TIMES.keys()].join(', ')
      : `a multiplier such as ${kind === 'rate' ? '0.01' : '1000'}${others}`;
  throw badInput(`The unit of ${field} cannot be "${excerpt(name)}". It may be: ${allowed}.`);
}

function parseUnit(name: string, { kind, isYearly }: Measured): Unit | undefined {
  const text = name.trim().toLowerCase().replace('installment', 'instalment');
  const per = TIMES.get(text.replace(/(?<!s)$/, 's'));
  if (kind === 'measure') return per === undefined ? undefined : { name: text, times: 1, per };
  const parts = text.split(/[\s,]+/);
  const period = isYearly ? parts.find((part) => PAYMENTS.has(part)) : undefined;
  const isCurrent = isYearly === true && parts.includes('current');
  const rest = parts.filter((part) => part !== period && !(isCurrent && part === 'current'));
  const times = rest.length ? Number(rest[0]) : 1;
  if (rest.length > 1 || !(times > 0 && times < Infinity)) return undefined;
  const inverse = Math.round(1 / times);
  const multiplier = times < 1 && 1 / inverse === times ? { times: 1, per: inverse } : { times, per: 1 };
  return { name: text, ...multiplier, payments: PAYMENTS.get(period ?? ''), isCurrent };
}

/** A mapped column may have any name, and its unit may be part of that, as in "Monthly pension" or "MonthsInForce". */
function unitWordsInName({ text, remark, field = '', isStated }: FieldHeading, { kind, isYearly }: Measured): string {
  if (!isStated || field.endsWith('_months') || (kind === 'amount' && !isYearly)) return '';
  const inRemark = remark.split(' ');
  const parts = words(text.replace(/([a-z])([A-Z])/g, '$1 $2'))
    .split(' ')
    .filter((word) => !inRemark.includes(word));
  const found = parts.filter((word) => (kind === 'measure' ? TIME_WORD : AMOUNT_WORD).test(word));
  // "Annualised modal premium" has been converted already.
  return parts.some((word) => /^annuali[sz]ed$/.test(word)) ? '' : found.join(' ');
}

/** The unit that a heading plainly gives. One that it only hints at is refused, since it cannot be whole units and years. */
export function unitInHeading(heading: FieldHeading, measured: Measured): Unit | undefined {
  const { text, field = 'FIELD' } = heading;
  const remark = [unitWordsInName(heading, measured), heading.remark].filter(Boolean).join(' ');
  const plain = withoutCurrency(remark);
  const name = PLAINLY.find(([pattern]) => pattern.test(plain))?.[1];
  const unit = name === undefined || /[%‰]/.test(text) ? undefined : parseUnit(name, measured);
  if (unit) return unit;
  if (namesOtherUnit(remark) || /[%‰]/.test(text)) {
    const examples =
      measured.kind === 'measure'
        ? ['months', 'days', 'years']
        : ['1000', ...(measured.isYearly ? ['monthly', 'instalment', 'yearly'] : [])];
    const remedies = examples.map((each) => remedy('unit', field, each)).join(' or ');
    throw badInput(
      `The column "${text}" is in other units than whole currency units and years. Say which, as in ${remedies}.`,
    );
  }
  if (measured.kind === 'amount' && /^(in |en )?(years|yrs|anos)$/.test(remark)) {
    throw badInput(
      `The column "${text}" is in years, but is named as an amount. A period of premiums is ${remedy('map', 'premium_term', text)}.`,
    );
  }
  return undefined;
}

const IN_TITLES: Partial<Record<NumberKind, RegExp>> = {
  amount: new RegExp(
    String.raw`\b(in|en) (\S+ )?(thousands|millions|miles|millones|tausend|lakhs|crores|cents|pence)\b|[\p{Sc}'’(] ?000s?\b|\b000['’]?s\b|\p{Sc} ?(k|mn?|bn)\b|\b(tsd|mio)\b` +
      String.raw`|\b(${CURRENCY_CODES}) ?(k|mn?|bn|['’]?000s?|thousands?|millions?)\b|\b(k|t|m) ?(usd|eur|gbp|chf)\b|\bx ?1[,.]?000\b|\b(amounts|premiums)\b.*\b(monthly|quarterly|per month)\b`,
    'iu',
  ),
  measure: /\b(in|en) (months|days|meses|d[ií]as)\b/i,
  rate: /‰|\(%\)|\bin (%|per ?cent)|\b(per|por( cada)?) (10|1[,. ]000|thousand|mil)|\b1[,. ]?000 ?q/i,
};

/** The warning for a title or a note that gives a unit to numbers which were read without one. */
export function doubtAboutUnit(
  line: number,
  text: string,
  columns: readonly { kind: NumberKind; field?: string }[],
): string | undefined {
  const column = columns.find(({ kind }) => IN_TITLES[kind]?.test(text));
  if (!column) return undefined;
  const { kind, field = 'FIELD' } = column;
  const advice =
    kind === 'rate' ? 'set scale' : `say so, as in ${remedy('unit', field, kind === 'amount' ? 1000 : 'months')}`;
  const what = kind === 'measure' ? 'time' : kind;
  return `Line ${line} says "${excerpt(text, 80)}", but the ${what}s were read as they stand. If that is their unit, ${advice}.`;
}
