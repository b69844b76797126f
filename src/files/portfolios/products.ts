import { WHOLE_YEARS } from '../../actuarial/checks';
import { PRODUCT_KINDS, type ProductSpec } from '../../actuarial/contracts/product';
import type { PortfolioProduct } from '../../actuarial/portfolio/policies';
import type { PolicyWriter } from '../../actuarial/portfolio/policy-writer';
import { Unreadable } from '../tabular/faults';
import type { Records } from '../tabular/records';
import { nameKey } from '../tabular/sheet';
import { lookUp, remembering, wordReader } from '../tabular/word-reader';
import { FREQUENCY_NAMES, KIND_NAMES, PORTFOLIO_COLUMNS } from './vocabulary';

const kindNamed = lookUp(KIND_NAMES);

/** What is known of a row's terms so far: a branch for each value of the next column, and at the end their code. */
interface Branch {
  readonly next: Map<unknown, Branch>;
  code?: number;
}

/** Declares the columns that make up a product, and returns what gives the current row's code from the writer. */
export function productColumns(records: Records, stored: readonly PortfolioProduct[], writer: PolicyWriter) {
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
  };
  const columns = [product, ...Object.values(terms)];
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
    const changed: ProductSpec = { ...spec, ...Object.fromEntries(given) };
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
