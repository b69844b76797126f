import { narrowAll } from '../full-width';
import type { Decimal } from './options';

/** A number as people write it. Its digits have a value under each decimal mark that they suit. */
export interface NumberText extends Partial<Record<Decimal, number>> {
  readonly currency?: string;
  /** Whether it ended in % or ‰, which the values allow for. */
  readonly isShare: boolean;
}

const CODES = 'USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|HKD|SGD|INR|ZAR|MXN|BRL|ARS|CLP|COP|PEN|SEK|NOK|DKK|PLN';
const CURRENCY = new RegExp(`^(?:[A-Z]{0,3}\\p{Sc}|${CODES})|(?:\\p{Sc}|${CODES})$`, 'u');
const MAX_LENGTH = 64;

/** Groups of three after a first that is not 0, or the Indian groups of two before the last three. */
const digitsWith = (mark: string, separators: string) =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${separators}])(?:\\d{3}\\2)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:[${mark}](\\d*))?$`,
  );
const DIGITS = { point: digitsWith('.', ", '’"), comma: digitsWith(',', ". '’") };
/** Nobody groups the digits before an exponent or a % sign. */
const UNGROUPED = { point: /^(\d*)()(?:\.(\d*))?$/, comma: /^(\d*)()(?:,(\d*))?$/ };

/** `shift` moves the decimal mark left in the text, so that 0.7 per thousand is exactly the double 0.0007. */
export function parseNumber(text: string, shift = 0): NumberText | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  let rest = narrowAll(text).replace(/\s/g, ' ').replace(/[−–]/g, '-');
  const take = (pattern: RegExp) => {
    const found = pattern.exec(rest)?.[0];
    if (found) rest = rest.replace(pattern, '').trim();
    return found;
  };
  const takeSign = () => {
    if (!/^\(.*\)$/.test(rest)) return take(/^[+-]|-$/);
    rest = rest.slice(1, -1).trim();
    return '-';
  };
  const outerSign = takeSign();
  const currency = take(CURRENCY);
  const sign = outerSign ?? takeSign() ?? '';
  const share = take(/[%‰]$/);
  const power = take(/(?<=[\d.,])e[+-]?\d{1,3}$/i);
  const exponent = Number(power?.slice(1) ?? 0) - (share ? (share === '%' ? 2 : 3) : shift);

  const digits = (power ?? share) ? UNGROUPED : DIGITS;
  const [point, comma] = [digits.point, digits.comma].map((pattern) => {
    const [, whole = '', , fraction = ''] = pattern.exec(rest) ?? [];
    if (!whole && !fraction) return undefined;
    const value = Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}e${exponent}`);
    return Number.isFinite(value) ? value + 0 : undefined;
  });
  return (point ?? comma) === undefined ? undefined : { point, comma, currency, isShare: share !== undefined };
}
