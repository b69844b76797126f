import { anniversariesOf, type Day, formatDay, yearsBetween } from '../../actuarial/calendar';
import { SHARE, WHOLE_YEARS } from '../../actuarial/checks';
import { PRODUCT_KINDS, type ProductSpec } from '../../actuarial/contracts/product';
import { badInput } from '../../actuarial/errors';
import type { PortfolioProduct } from '../../actuarial/portfolio/policies';
import type { PolicyWriter } from '../../actuarial/portfolio/policy-writer';
import { Unreadable } from '../tabular/faults';
import type { Column, Records } from '../tabular/records';
import { nameKey } from '../tabular/sheet';
import { lookUp, remembering, wordReader } from '../tabular/word-reader';
import { FREQUENCY_NAMES, KIND_NAMES, PORTFOLIO_COLUMNS, TIMING_NAMES } from './vocabulary';

const kindNamed = lookUp(KIND_NAMES);

/** What is known of a row's terms so far: a branch for each value of the next column, and at the end their code. */
interface Branch {
  readonly next: Map<unknown, Branch>;
  code?: number;
}

/** Declares the columns that make up a product, and returns what gives the current row's code from the writer. */
export function productColumns(
  records: Records,
  stored: readonly PortfolioProduct[],
  writer: PolicyWriter,
  issueDay: Column<Day>,
) {
  const find = PORTFOLIO_COLUMNS.find.bind(PORTFOLIO_COLUMNS, records.header.headings);
  const years = { kind: 'measure', range: WHOLE_YEARS } as const;
  const named = records.column(find('product'), () => remembering((text) => productNamed(text, stored)));
  const product = records.required('product', named);
  const terms = {
    term: records.number(find('term'), { ...years, dashIsBlank: true }),
    premiumTerm: records.number(find('premium_term'), years),
    deferral: records.number(find('deferral'), years),
    guarantee: records.number(find('guarantee'), years),
    premiumFrequency: records.column(find('premium_frequency'), () => wordReader(FREQUENCY_NAMES)),
    benefitFrequency: records.column(find('benefit_frequency'), () => wordReader(FREQUENCY_NAMES)),
    annuityTiming: records.column(find('annuity_timing'), () => wordReader(TIMING_NAMES)),
    benefitGrowth: records.rate(find('escalation'), { above: -1, max: 1 }),
    surrenderShare: records.rate(find('surrender_share'), SHARE),
    surrenderSchedule: records.column(find('surrender_schedule'), () => remembering(scheduleOf)),
    survivorShare: records.rate(find('survivor_share'), SHARE),
  };
  const maturity = records.date(issueDay.isRead && !find('term') ? find('maturity_date') : undefined);
  const coverEnd = {
    get value() {
      return maturity.value === undefined ? undefined : wholeYearsTo(maturity.value, issueDay.value);
    },
  };
  const columns = [
    product,
    ...Object.values(terms).filter(({ isRead }) => isRead),
    ...(maturity.isRead ? [coverEnd] : []),
  ];
  const root: Branch = { next: new Map() };
  const warnings = new Set<string>();

  const currentProduct = (): PortfolioProduct => {
    const { id, name, spec } = product.value;
    // Extracts write a term of 0 for cover that has none.
    const isGiven = (key: string, value: unknown) =>
      value !== undefined && !(key === 'term' && value === 0 && !needsTerm(spec));
    const given = Object.entries(terms).flatMap(([key, { value }]) =>
      isGiven(key, value) ? [[key, value] as const] : [],
    );
    let changed: ProductSpec = { ...spec, ...Object.fromEntries(given) };
    // Cover for life may be given a far-off date, at which it does not end.
    if (coverEnd.value !== undefined && changed.kind !== 'WHOLE_LIFE')
      changed = { ...changed, term: coverEnd.value - (changed.deferral ?? 0) };
    if (changed.premiumTerm === 0 && changed.kind !== 'ANNUITY' && terms.premiumTerm.value === 0) {
      warnings.add(
        'A premium_term of 0 was read as a single premium. For premiums throughout the cover, leave it blank.',
      );
    }
    return { id: JSON.stringify(changed) === JSON.stringify(spec) ? id : undefined, name, spec: changed };
  };
  const code = (): number => {
    let branch = root;
    for (const { value } of columns) {
      let next = branch.next.get(value);
      if (!next) branch.next.set(value, (next = { next: new Map() }));
      branch = next;
    }
    return (branch.code ??= writer.product(currentProduct()));
  };
  return { code, warnings };
}

/** Cover that ends on the eve of an anniversary runs to that anniversary. */
function wholeYearsTo(maturity: Day, issue: Day | undefined): number {
  if (issue === undefined) throw badInput('a maturity date needs an issue date.');
  const years = Math.round(yearsBetween(issue, maturity));
  const daysShort = anniversariesOf(issue)(years) - maturity;
  if (years > 0 && Math.abs(daysShort) <= 1) return years;
  throw badInput(
    `the maturity date, ${formatDay(maturity)}, is not an anniversary after the issue date, ${formatDay(issue)}. Give a term in whole years.`,
  );
}

function scheduleOf(text: string): number[] | Unreadable {
  const values = text.split(/\s+/).map((each) => Number(each.replace(',', '.')));
  return values.every(Number.isFinite)
    ? values
    : new Unreadable('must be multiples of the sum assured with spaces between, as in 0 0.05 0.1.');
}

function needsTerm({ kind }: ProductSpec): boolean {
  return kind !== 'WHOLE_LIFE' && kind !== 'ANNUITY';
}

/** A stored product goes before a kind of the same name, unless the cell is the kind exactly as the API spells it. */
function productNamed(text: string, stored: readonly PortfolioProduct[]): PortfolioProduct | Unreadable {
  const exactKind = PRODUCT_KINDS.find((kind) => kind === text);
  const exact = stored.filter(({ id, name }) => id === text || name === text);
  const key = nameKey(text);
  const loose = exactKind || !key ? [] : stored.filter(({ name = '' }) => nameKey(name) === key);
  const matches = exact.length ? exact : loose;
  if (matches.length > 1) {
    return new Unreadable(
      `names ${matches.length} stored products. Give the id of one: ${matches.map(({ id }) => id).join(', ')}.`,
    );
  }
  if (matches.length) return matches[0];
  const kind = kindNamed(text);
  return kind
    ? { spec: { kind } }
    : new Unreadable(`must be the name of a stored product, or one of ${PRODUCT_KINDS.join(', ')}.`);
}
