import { isList } from '../../../src/files/layout';
import { type Entry, halves, PARAMETERS } from './draft';
import { SETTINGS, unitsOf } from './settings';

const ENTRY = `(?:${PARAMETERS.join('|')})=\\S+`;
/** Quoted text is the file's own, and is passed over. Entries joined by "and" make one remedy. */
const REMEDY = new RegExp(`"[^"]*"|(?<=^|\\s)(${ENTRY}(?: and ${ENTRY})*)`, 'g');

/** What a message leaves for its reader to fill in. */
export const BLANK = /(?<=^|:)(HEADING|VALUE|YYYY-MM-DD)$/;

/** The parameters that a message offers, each remedy with all the entries that it needs. */
export function remediesIn(message: string): Entry[][] {
  const texts = [...message.matchAll(REMEDY)].flatMap((match) => match.at(1)?.replace(/[.,;]$/, '') ?? []);
  return [...new Set(texts)]
    .map((text): Entry[] => [...new URLSearchParams(text.replaceAll(' and ', '&'))])
    .filter((entries) => entries.every(([name, value]) => !isList(name) || name === 'factor' || value.includes(':')));
}

export const wordsFor = (field: string) => field.replaceAll('_', ' ');

/** An entry in words. */
export function describe([name, value]: Entry): string {
  const [subject, rest] = halves(value);
  const field = wordsFor(subject);
  if (name === 'map') return rest ? `Read ${field} from “${rest}”` : `Read no ${field}`;
  if (name === 'set') return `Set ${field} to “${rest}”`;
  if (name === 'factor') return `Keep “${value}” as a factor`;
  if (name === 'sheet') return `Read the sheet “${value}”`;
  if (name === 'only') return `Keep rows where “${subject}” is ${rest ? `“${rest}”` : 'blank'}`;
  if (name === 'unit')
    return `Unit of ${field}: ${
      unitsOf(subject)
        .find(([unit]) => unit === rest)?.[1]
        .toLowerCase() ?? rest
    }`;
  if (name === 'recode') {
    const colon = rest.lastIndexOf(':');
    return `Read ${field} “${rest.slice(0, colon)}” as ${rest.slice(colon + 1) || 'a blank'}`;
  }
  const setting = SETTINGS.find((each) => each.name === name);
  return `${setting?.label ?? name}: ${setting?.choices?.find(([each]) => each === value)?.[1] ?? value}`;
}
