import { badInput } from '../../actuarial/errors';
import type { Compounding, Convention, QuoteKind } from '../../actuarial/interest/quotes';
import { keysOf } from '../../actuarial/records';
import { remedy } from '../layout';
import { excerpt } from '../messages';
import type { Header } from '../tabular/header';
import { ask, chosen } from '../tabular/options';
import type { Records } from '../tabular/records';
import { textOf, words } from '../tabular/sheet';
import type { Publisher } from './publishers';

export const RATE_KINDS: Record<QuoteKind, string> = {
  spot: 'spot rates',
  forward: 'forward rates, each for the span since the term before',
  par: 'par yields',
  discount: 'discount factors',
};

const COMPOUNDINGS: Record<Compounding, string> = {
  annual: 'compounded yearly',
  semiannual: 'compounded half-yearly',
  continuous: 'compounded continuously',
};

/** A heading is about its column, so a word is enough. A title may use the word otherwise, as French does "par". */
const KIND_IN_HEADING: Record<QuoteKind, RegExp> = {
  spot: /\b(spot|zero)\b/,
  forward: /\b(forwards?|fwds?)\b/,
  par: /(^| )par($| (yield|rate|swap|curve))/,
  discount: /\bdiscount factors?\b|^(df|discount)$|\bfactor(es)? de descuento\b/,
};
const KIND_IN_TITLE: Record<QuoteKind, RegExp> = {
  spot: KIND_IN_HEADING.spot,
  forward: /\b(forward|fwd) (\w+ )?(rate|curve|yield)|\b(forwards|fwds)\b|^(forward|fwd)$/,
  par: /\bpar (\w+ )?(yield|rate|swap|curve)|^par$/,
  discount: /\bdiscount factors?\b|\bfactor(es)? de descuento\b/,
};
const COMPOUNDING: Record<Compounding, RegExp> = {
  annual: /(?<!semi )\bannual(ly)? (compound|effective)|\b(effective annual|compounded annually)/,
  semiannual: /\bsemi ?annual|\bhalf yearly\b|\bbond equivalent\b|\bbey\b/,
  continuous: /\bcc\b|\bcontinuous|\bcont comp|\bforce of interest\b/,
};
const OTHER_QUOTE = /\b(monthly|quarterly|daily) compound|\bcompounded (monthly|quarterly|daily)\b|\bswap rates?\b/;

/** The lines above the header, and the sheet's name. */
export function titlesOf({ sheet, line }: Header): string[] {
  const titles: string[] = [];
  for (const row of sheet.rows()) {
    if (row.line >= line) break;
    titles.push(excerpt(row.cells.map(textOf).filter(Boolean).join(' '), 300));
  }
  return [...titles, sheet.name ?? ''].filter(Boolean);
}

interface Saying<Value> {
  readonly value: Value;
  readonly text: string;
}

function sayings<Value extends string>(patterns: Record<Value, RegExp>, texts: readonly string[]): Saying<Value>[] {
  const plain = texts.map((text) => words(text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')));
  return keysOf(patterns).flatMap((value) => {
    const text = texts.find((_, k) => patterns[value].test(plain[k]));
    return text === undefined ? [] : { value, text: excerpt(text, 80) };
  });
}

/** Whether a heading's remark is one that `conventionOf` obeys. */
export function isConvention(remark: string): boolean {
  return sayings(KIND_IN_HEADING, [remark]).length + sayings(COMPOUNDING, [remark]).length > 0;
}

/** What is stated, or else what the heading of the rates says, or else the titles, or else the publisher. */
export function conventionOf(
  { log, stated: { layout } }: Records,
  heading: string,
  titles: readonly string[],
  publisher: Publisher | undefined,
): Convention {
  const all = [heading, ...titles];
  const saysOf = (pattern: RegExp) => all.find((text) => pattern.test(words(text)));

  /** The first of the labels is the default. */
  function told<Value extends string>(
    parameter: keyof Convention,
    labels: Record<Value, string>,
    inHeading: Saying<Value>[],
    inTitles: Saying<Value>[],
  ): Value | undefined {
    const [usual] = keysOf(labels);
    const said = inHeading.length ? inHeading : inTitles;
    const other = said.find(({ value }) => value !== usual);
    if (!other) return said.at(0)?.value;
    const says = `The file says "${other.text}"`;
    if (said.length === 1) {
      log.note(`${says}, so it was read as ${labels[other.value]}. If not, set ${remedy(parameter, usual)}.`);
      return other.value;
    }
    if (said[0].value !== usual) throw ask(`${says}, which may mean more than one thing.`, parameter, labels);
    log.warn(
      `${says}, but it was read as ${labels[usual]}, which it also names. If not, set ${remedy(parameter, other.value)}.`,
    );
    return usual;
  }

  const statedKind = chosen('rateKind', layout.rateKind, RATE_KINDS);
  const statedCompounding = chosen('compounding', layout.compounding, COMPOUNDINGS);
  const rateKind =
    statedKind ??
    told('rateKind', RATE_KINDS, sayings(KIND_IN_HEADING, [heading]), sayings(KIND_IN_TITLE, titles)) ??
    publisher?.rateKind ??
    'spot';
  const instantaneous = rateKind === 'forward' && !statedKind && saysOf(/\binstantaneous\b/);
  if (instantaneous) {
    throw badInput(
      `The file says "${excerpt(instantaneous, 80)}", and such rates are for a moment, not a span. Read its spot rates ` +
        'instead, by sheet or column. To take each for the span since the term before, set rateKind=forward.',
    );
  }
  if (rateKind === 'discount') {
    if (statedCompounding && statedCompounding !== 'annual')
      throw badInput('Discount factors have no compounding. Leave it out, or set rateKind=spot.');
    log.recognise({ rateKind });
    return { rateKind, compounding: 'annual' };
  }
  const compounding =
    statedCompounding ??
    told('compounding', COMPOUNDINGS, sayings(COMPOUNDING, [heading]), sayings(COMPOUNDING, titles)) ??
    // A publisher's compounding belongs to its own kind of rate.
    ((publisher?.rateKind ?? rateKind) === rateKind ? publisher?.compounding : undefined) ??
    'annual';
  const other = !statedKind && !statedCompounding && rateKind === 'spot' && saysOf(OTHER_QUOTE);
  if (other) {
    log.warn(
      `The file says "${excerpt(other, 80)}", but it was read as spot rates, ${COMPOUNDINGS[compounding]}. ` +
        'If they are not, set rateKind=par or compounding; if they are, rateKind=spot says so.',
    );
  }
  if (publisher?.scale && [layout.scale, statedCompounding].includes(undefined)) {
    const unit = layout.scale === undefined ? ', in percent' : '';
    log.note(
      `The file is laid out as those of ${publisher.name}, and was read as ${RATE_KINDS[rateKind]}${unit}, ` +
        `${COMPOUNDINGS[compounding]}. rateKind, scale and compounding can say otherwise.`,
    );
  }
  log.recognise({ rateKind, compounding });
  return { rateKind, compounding };
}
