import { navigate } from 'wouter/use-browser-location';
import { columnIndex, columnLetters, isList, LISTS } from '../../../src/files/layout';
import { EarlierLayout } from '../../generated/operations';
import { useParameters } from '../data/address';
import { useOperation } from '../data/operations';
import type { Kind } from './kinds';
import { SETTINGS } from './settings';

/** One parameter of an import route. */
export type Entry = readonly [name: string, value: string];

export const PARAMETERS: readonly string[] = ['sheet', ...SETTINGS.map(({ name }) => name), ...LISTS];

export const same = (a: Entry) => (b: Entry) => a[0] === b[0] && a[1] === b[1];
export const valuesOf = (entries: readonly Entry[], name: string) =>
  entries.filter((entry) => entry[0] === name).map(([, value]) => value);

/** The text before the first colon, and the text after it. */
export function halves(value: string): [string, string] {
  const colon = `${value}:`.indexOf(':');
  return [value.slice(0, colon), value.slice(colon + 1)];
}

/** Whether two entries answer one question, or give one column to two fields. */
function areRivals([name, a]: Entry, [other, b]: Entry): boolean {
  if (name !== other) return false;
  if (!isList(name)) return true;
  if (name === 'only' || name === 'factor') return a === b;
  if (name === 'recode') return a.slice(0, a.lastIndexOf(':')) === b.slice(0, b.lastIndexOf(':'));
  const [[field, column], [otherField, otherColumn]] = [halves(a), halves(b)];
  return field === otherField || (name === 'map' && column !== '' && column === otherColumn);
}

export function withEntries(entries: readonly Entry[], added: readonly Entry[]): Entry[] {
  return [...entries.filter((entry) => !added.some((each) => areRivals(entry, each))), ...added];
}

/** How a layout names a column: by its heading, unless that is blank or repeated, or holds a colon. */
export function columnName(headings: readonly string[], index: number): string {
  const heading = headings.at(index) ?? '';
  const isPlain = /^[^@:][^:]*$/.test(heading) && headings.filter((each) => each === heading).length === 1;
  return isPlain ? heading : `@${columnLetters(index)}`;
}

/** Whether a heading, a letter or a range of letters stands for a column. */
export function namesColumn(name: string, headings: readonly string[], index: number): boolean {
  const letters = /^@([A-Z]+)(?:-@?([A-Z]+))?$/i.exec(name);
  if (letters) return columnIndex(letters[1]) <= index && index <= columnIndex(letters.at(2) ?? letters[1]);
  if (headings.includes(name)) return name !== '' && headings[index] === name;
  const keyOf = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  return keyOf(name) !== '' && keyOf(name) === keyOf(headings.at(index) ?? '');
}

/** The layout that its user has stated so far. It lives in the URL, under the route's own names. */
export interface Draft {
  /** With those that an earlier import brings. */
  readonly entries: readonly Entry[];
  readonly like: string;
  /** As the route takes it. */
  readonly query: string;
  readonly edit: (added: readonly Entry[], isDropped?: (entry: Entry) => boolean) => void;
  readonly restart: (like?: string) => void;
}

export function useDraft(kind: Kind): Draft {
  const parameters = useParameters();
  const like = parameters.get('like') ?? '';
  const own = [...parameters].filter(([name]) => PARAMETERS.includes(name));
  const earlier = useOperation(EarlierLayout, { id: like });
  const inherited = ((!earlier.isStale && earlier.result.data?.[kind]?.file?.layout) || [])
    .filter(({ name, stated }) => (stated ? name !== 'asAt' : ['map', 'decimal', 'dateOrder'].includes(name)))
    .map(({ name, value }): Entry => [name, value]);
  // Over an earlier import, a value displaces that import's column or value, and a filter its filter of the column.
  const isDisplaced = ([name, value]: Entry) =>
    own.some(
      ([other, given]) =>
        halves(given)[0] === halves(value)[0] &&
        (name === 'only' ? other === name : [name, other].every((each) => each === 'map' || each === 'set')),
    );
  const entries = withEntries(
    inherited.filter((entry) => !isDisplaced(entry)),
    own,
  );
  const queryOf = (stated: readonly Entry[], from: string) =>
    String(new URLSearchParams([...(from ? [['like', from]] : []), ...stated.map((entry) => [...entry])]));
  const go = (query: string) => navigate(`?kind=${kind}${query && '&'}${query}`, { replace: true });
  return {
    entries,
    like,
    query: queryOf(own, like),
    edit(added, isDropped = () => false) {
      const next = withEntries(
        entries.filter((entry) => !isDropped(entry)),
        added,
      );
      // `like` cannot be told to forget an entry, so its entries then become the draft's own.
      const staysLike =
        inherited.every((entry) => next.some((each) => areRivals(entry, each))) &&
        !added.some(
          ([name]) =>
            ['only', 'set', 'map'].includes(name) &&
            inherited.some(([each]) => each === (name === 'map' ? 'set' : name)),
        );
      go(
        staysLike
          ? queryOf(
              next.filter((entry) => !inherited.some(same(entry))),
              like,
            )
          : queryOf(next, ''),
      );
    },
    restart: (from = '') => go(queryOf([], from)),
  };
}
