import type { FileKind } from '../tabular/header';
import type { Heading } from '../tabular/heading';
import { words } from '../tabular/sheet';
import { Vocabulary } from '../tabular/vocabulary';

/** In order of preference: a printed table has them side by side, and q has the most digits. */
export const QUANTITY_FIELDS = ['qx', 'lx', 'px', 'mx'] as const;
export type Quantity = (typeof QUANTITY_FIELDS)[number];

const NEEDS = 'A table needs age, and one of qx, lx, px and mx.';

export const AGE_COLUMN = new Vocabulary(
  {
    age: 'age, age x, x, attained age, exact age, ages, edad, edad x, att age, issue age, select age, age at selection, iss age',
  },
  NEEDS,
);

export const TABLE_FILE: FileKind = {
  fields: ['age', ...QUANTITY_FIELDS, 'select', 'ultimate_age'],
  needs: NEEDS,
  score: (headings) =>
    headings.some((heading) => AGE_COLUMN.means(heading))
      ? 1 + headings.filter((heading) => quantityOf(heading)).length
      : 0,
};

/** Lx, with a capital, is a life table's person-years wherever lx stands beside it; the choice of a column sees to that. */
const QUANTITIES: readonly (readonly [Quantity, RegExp])[] = [
  ['px', /\bp ?x\b|^p$|probability of surviv|survival (probability|rate)|probabilidad de (supervivencia|sobrevivir)/],
  ['lx', /\bl ?x\b|^l$|\b(lives|survivors|number (living|surviving)|supervivientes|sobrevivientes|vivos)\b/],
  [
    'qx',
    /(\b|000)q ?x\b|(^|000 ?)q$|^(rates?|tasa|mortality|mortalidad)$|mortality rate|probability of d(eath|ying)|tasa de mortalidad|probabilidad de (muerte|fallec)/,
  ],
];

const NOT_PROBABILITY = /\b(m ?x|central|force|improvement|mejora)\b/;

const CENTRAL = /(\b|000)n?m ?x\b|\bcentral (death |mortality )?rate|\btasa central/;

export function quantityOf({ text }: Heading): Quantity | undefined {
  const name = words(text.replace(/([a-z])([A-Z])/g, '$1 $2'));
  if (CENTRAL.test(name) && !/\b[qlp] ?x\b|improvement|mejora/.test(name)) return 'mx';
  if (NOT_PROBABILITY.test(name)) return undefined;
  const bare = words(text.replace(/\s+\(.*\)$/, ''));
  return QUANTITIES.find(([, pattern]) => pattern.test(name) || pattern.test(bare))?.[0];
}

/** A select table may give both the age at selection and the age that its ultimate rate is for. */
export function namesSelectAge({ text }: Heading): boolean {
  return /issue|\biss\b|select|\[x\]/i.test(text);
}

/** Where a column's values belong, for the row of age x. */
export interface Place {
  /** For a select column, the years since selection. */
  readonly year?: number;
  /** Added to x, it gives the age at selection, or an ultimate column's own age. */
  readonly offset: number;
}

/** From headings such as q[x], q[x]+1, q[x−1]+1 and q_{x+2}. */
export function placeOf({ text }: Heading): Place {
  const name = text
    .toLowerCase()
    .replace(/[\s_{}()]/g, '')
    .replace(/[−–]/g, '-');
  const select = /\[x(-\d{1,3})?\](\+\d{1,3})?/.exec(name);
  if (select) return { offset: Number(select.at(1) ?? 0), year: Number(select.at(2) ?? 0) };
  // "Between ages x and x + 1" is the year from x.
  if (/x(and|to|y|a|[,;-])(age)?x\+1(?!\d)|(before|reaching)(age)?x\+1(?!\d)/.test(name)) return { offset: 0 };
  return { offset: Number(/x(\+\d{1,3})/.exec(name)?.[1] ?? 0) };
}

/** The number in a heading such as "3", "Dur 3" or "5+". */
export function durationOf({ text }: Heading): number | undefined {
  const digits = /^(?:(?:duration|dur|(?:policy )?year)[. _]*)?(\d{1,2})(?:[.,]0+|\s*\+)?$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The columns headed 0, 1, 2, … or 1, 2, 3, …, if they stand side by side and are the only ones with such headings. */
export function durationsAmong(headings: readonly Heading[]): Heading[] {
  const numbered = headings.filter((heading) => durationOf(heading) !== undefined);
  const start = numbered.length ? (durationOf(numbered[0]) ?? 0) : 0;
  const follows = (heading: Heading, k: number) =>
    durationOf(heading) === start + k && heading.index === numbered[0].index + k;
  return start <= 1 && numbered.every(follows) ? numbered : [];
}

export function namesUltimate({ text }: Heading): boolean {
  return /^ult(imate)?( rates?| q ?x?)?$/.test(words(text));
}
