import { excerpt } from '../messages';
import type { NumberKind } from './styles';
import { words } from './sheet';

const MULTIPLES =
  /\b(1?0*000s?|k|m|mm|mn|bn|[kmt](usd|eur|gbp|chf)|thousands?|mil|miles|mille|millions?|millones|lakhs?|crores?|cents?|pence|centavos|centimos)\b/;
const PERIODS =
  /\b(months?|monthly|mths?|mos?|pm|p m|mes|meses|mensual|days?|dias|week\w*|quarter\w*|trimestral|semi ?annual\w*|half yearly|semestral|modal)\b/;

/** Whether a heading's remark, or a cell in a row of units, names something else than whole currency units and years. */
export function namesOtherUnit(text: string): boolean {
  const plain = words(text);
  return /[%‰]/.test(text) || MULTIPLES.test(plain) || PERIODS.test(plain);
}

const STATED: Partial<Record<NumberKind, RegExp>> = {
  amount: /\b(in|en) (\S+ )?(thousands|millions|miles|millones)\b|[\p{Sc}'’(] ?000s?\b|\b000['’]?s\b|\p{Sc}[km]\b/iu,
  rate: /‰|\(%\)|\bin (%|per ?cent)|\b(per|por( cada)?) (10|1[,. ]000|thousand|mil)|\b1[,. ]?000 ?q/i,
};

/** The warning for a title or a note that gives a unit to numbers which were read without one. */
export function doubtAboutUnit(line: number, text: string, kinds: readonly NumberKind[]): string | undefined {
  const kind = kinds.find((each) => STATED[each]?.test(text));
  const advice = kind === 'rate' ? 'If that is their unit, set scale.' : 'Check their unit.';
  return kind && `Line ${line} says "${excerpt(text, 80)}", but the ${kind}s were read as they stand. ${advice}`;
}
