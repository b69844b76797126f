import { badInput, type GrauntError } from '../../actuarial/errors';
import { excerpt, needsChoice } from '../messages';
import type { CellReader } from '../tabular/binding';
import { Unreadable } from '../tabular/faults';
import type { FieldHeading } from '../tabular/heading';
import { words } from '../tabular/sheet';
import type { Stated } from '../tabular/stated';
import { remembering } from '../tabular/word-reader';
import { CENSORING, Legend, meaningOf, type Verdict } from './legend';

/** A letter has its meaning only within its pair: beside D, S is a surrender and not sí, and beside A, F is fallecido. */
const LETTER_PAIRS = ['yn', 'sn', 'tf', 'da'];
const MAX_NOTES = 20;

export interface Flag {
  readonly text: string;
  readonly key: string;
  readonly died: boolean;
  /** Where the heading's legend gave it. */
  readonly verdict?: Verdict;
}

/** A column that says whether each life died. `diedValue` is the one value that means a death, for a column of codes. */
export class DeathFlags {
  readonly reader: CellReader<Flag> = { ...remembering((text) => this.read(text)), show: ({ died }) => died };
  /** A legend that is plain leaves no doubt about what its column holds. */
  readonly column: FieldHeading;
  private readonly diedValue: string | undefined;
  private readonly legend: Legend | undefined;
  private readonly isRecoded: boolean;
  private readonly seen = new Map<string, Flag>();
  private readonly letters: Flag[] = [];
  private hasDeath = false;

  constructor(
    private readonly heading: FieldHeading,
    { layout, meanings }: Stated,
  ) {
    this.diedValue = layout.diedValue;
    if (this.diedValue?.trim() === '') throw badInput('diedValue must not be blank.');
    this.isRecoded = meanings.has('died');
    const legend = this.isRecoded ? undefined : new Legend(heading.text, CENSORING.test(heading.key), keyOf);
    this.legend = legend;
    this.column = legend?.isPlain ? { ...heading, doubt: undefined } : heading;
  }

  /** It is given the flags of records only, since a totals row's 2 is no code. */
  died(flag: Flag): boolean {
    this.hasDeath ||= flag.died;
    if (this.seen.has(flag.key)) return flag.died;
    if (this.diedValue === undefined && !flag.verdict) this.checkPlain(flag);
    if ((this.diedValue === undefined && !flag.verdict) || this.seen.size < MAX_NOTES) this.seen.set(flag.key, flag);
    return flag.died;
  }

  /** Once every row is read, it gives the warnings. */
  finish(): string[] {
    const { heading, diedValue } = this;
    if (diedValue !== undefined && !this.hasDeath)
      throw badInput(`No row has the diedValue "${excerpt(diedValue)}" in the column "${heading.text}".`);
    // Under a heading such as "status", or one whose legend was not understood, a 1 or a yes might be a life in force.
    const isVague =
      heading.doubt !== undefined || (!this.isRecoded && (heading.text.includes('=') || CENSORING.test(heading.key)));
    const isDoubtful = ({ died, verdict }: Flag) =>
      diedValue === undefined ? (verdict ? !verdict.isPlain : died && isVague) : !died;
    const advice = diedValue === undefined ? ' If that is wrong, set diedValue to the code of a death.' : '';
    return [...this.seen.values()]
      .filter(isDoubtful)
      .map(
        ({ text, died }) =>
          `In the column "${heading.text}", "${excerpt(text)}" was read as ${died ? 'a death' : 'an exit alive'}.${advice}`,
      );
  }

  private read(text: string): Flag | Unreadable {
    const { diedValue } = this;
    const key = keyOf(text);
    // A word's key drops its punctuation, which would turn -1 or n/a into something else.
    const word = /^[\p{L} ]+$/u.test(key) ? meaningOf(key) : undefined;
    if (diedValue !== undefined) {
      const died = key === keyOf(diedValue);
      if (died || word !== 'died' || (key.length === 1 && key !== 'y')) return { text, key, died };
      return new Unreadable(`means a death, but diedValue is "${excerpt(diedValue)}".`);
    }
    const verdict = this.legend?.verdictOn(key);
    if (verdict) return { text, key, died: verdict.died, verdict };
    if (word || /^[012]$/.test(key)) return { text, key, died: word === 'died' || key === '1' };
    return new Unreadable(
      'must say whether the life died: 1 or 0, yes or no, true or false, dead or alive. For other codes, set diedValue.',
    );
  }

  private checkPlain(flag: Flag): void {
    if (flag.key === '2') throw this.ask('2s', [1, 2]);
    if (!/^[a-z]$/.test(flag.key)) return;
    const { letters } = this;
    letters.push(flag);
    if (LETTER_PAIRS.some((pair) => letters.every(({ key }) => pair.includes(key)))) return;
    const codes = letters.map(({ text }) => text);
    throw this.ask(codes.join(' and '), codes);
  }

  private ask(contents: string, codes: readonly (string | number)[]): GrauntError {
    return needsChoice(
      `The column "${this.heading.text}" has ${contents}, so it does not show which code is a death.`,
      'diedValue',
      codes.map((value) => ({ value, label: `${value} means died` })),
    );
  }
}

/** Equal for 1, 01 and 1.0, and for words that differ in case, accents or spacing. Signs and symbols are kept. */
function keyOf(text: string): string {
  const trimmed = text.trim();
  if (/^-?\d{1,15}([.,]0+)?$/.test(trimmed)) return String(parseInt(trimmed, 10));
  return /^[\p{L}\p{M}\s_]+$/u.test(trimmed) ? words(trimmed) : trimmed.toLowerCase();
}
