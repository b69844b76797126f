import { excerpt, needsChoice } from '../messages';
import { Unreadable } from '../tabular/faults';
import type { Heading } from '../tabular/header';
import type { CellReader } from '../tabular/records';
import { nameKey } from '../tabular/sheet';
import { lookUp, remembering } from '../tabular/word-reader';

const meaningOf = lookUp({
  died: 'yes, y, true, t, dead, death, deceased, d, sí, s, verdadero, muerto, muerta, fallecido, fallecida, muerte, fallecimiento',
  alive: `no, n, false, f, living, a, censored, survived, in force, active, withdrawn, withdrawal, lapsed, lapse, surrendered, falso,
    vivo, viva, censurado, censurada, en vigor`,
});

/** `diedValue` is the one value that means a death, for a column of codes. */
export function deathFlags(
  { text: heading }: Heading,
  diedValue: string | undefined,
  warnings: Set<string>,
): CellReader<boolean> {
  return remembering((text) => {
    const code = /^(\d{1,2})(?:[.,]0+)?$/.exec(text)?.[1];
    // A word's key drops its punctuation, which would turn -1 or n/a into something else.
    const word = /^[\p{L}\p{M} _]+$/u.test(text) ? meaningOf(text) : undefined;
    if (diedValue !== undefined) {
      if (code ? Number(code) === Number(diedValue) : nameKey(text) === nameKey(diedValue) && !/\d/.test(text))
        return true;
      if (word === 'died') return new Unreadable(`means a death, but diedValue is "${excerpt(diedValue)}".`);
      if (warnings.size < 20) warnings.add(`In the column "${heading}", "${excerpt(text)}" was read as an exit alive.`);
      return false;
    }
    if (word) return word === 'died';
    if (code && Number(code) <= 1) return Number(code) === 1;
    if (code !== '2')
      return new Unreadable('must say whether the life died: 1 or 0, yes or no, true or false, dead or alive.');
    const choices = [1, 2].map((value) => ({ value, label: `${value} means died` }));
    throw needsChoice(
      `The column "${heading}" has 2s, so it does not show which code is a death.`,
      'diedValue',
      choices,
    );
  });
}
