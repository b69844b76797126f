import { CURRENCY_CODES } from '../units';
import { elements } from './tags';

/** What a cell's format says about its number. */
export interface Format {
  readonly kind: 'date' | 'percent' | 'plain';
  readonly currency?: string;
}

const CURRENCY = new RegExp(`\\p{Sc}|\\b(${CURRENCY_CODES.toUpperCase()})\\b`, 'u');
const SYMBOLS: Partial<Record<string, string>> = { EUR: '€', GBP: '£', USD: '$', US$: '$', JPY: '¥', '￥': '¥' };

/** The formats of a workbook's cell styles, by the styles' numbers. */
export function readFormats(xml: string): Format[] {
  const codes = new Map<number, string | undefined>();
  const formats: Format[] = [];
  for (const tags of elements(xml, 'numFmts')) {
    while (tags.nextWithin('numFmts')) {
      if (tags.opens) codes.set(Number(tags.attribute('numFmtId')), tags.attribute('formatCode')?.slice(0, 255));
    }
  }
  for (const tags of elements(xml, 'cellXfs')) {
    while (tags.nextWithin('cellXfs')) {
      if (!tags.opens || tags.name !== 'xf') continue;
      const id = Number(tags.attribute('numFmtId'));
      const code = codes.get(id);
      formats.push(code === undefined ? { kind: builtIn(id) } : { kind: custom(code), currency: currencyOf(code) });
    }
  }
  return formats;
}

function builtIn(id: number): Format['kind'] {
  if (id === 9 || id === 10) return 'percent';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'plain';
}

/** [$€-407] is a currency with a locale, and [$-407] a locale alone. After _ or *, a character is only padding. */
function currencyOf(code: string): string | undefined {
  const shown = /\[\$([^\]-]+)/.exec(code)?.[1] ?? CURRENCY.exec(code.replace(/\[[^\]]*\]|[_*].|\\/g, ''))?.[0];
  return shown && (Object.hasOwn(SYMBOLS, shown) ? SYMBOLS[shown] : shown);
}

function custom(code: string): Format['kind'] {
  const withoutLiterals = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (withoutLiterals.includes('%')) return 'percent';
  return /[dmy]/i.test(withoutLiterals) && !/[#?]|(?<!s\.0*)0/.test(withoutLiterals) ? 'date' : 'plain';
}
