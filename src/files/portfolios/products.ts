import { anniversariesOf, type Day, formatDay, yearsBetween } from '../../actuarial/calendar';
import { SHARE, WHOLE_YEARS } from '../../actuarial/checks';
import { PRODUCT_KINDS, type ProductSpec } from '../../actuarial/contracts/product';
import { badInput } from '../../actuarial/errors';
import { type Frequency, timesAYear } from '../../actuarial/interest/frequency';
import type { PortfolioProduct } from '../../actuarial/portfolio/policies';
import type { PolicyWriter } from '../../actuarial/portfolio/policy-writer';
import { keysOf } from '../../actuarial/records';
import { remedy } from '../layout';
import { excerpt } from '../messages';
import { Unreadable } from '../tabular/faults';
import type { Column, Records } from '../tabular/records';
import { nameKey } from '../tabular/sheet';
import { likeliest, lookUp, remembering, wordReader } from '../tabular/word-reader';
import { findField } from './fields';
import { FREQUENCY_NAMES, KIND_NAMES, type PortfolioField, TIMING_NAMES } from './vocabulary';

const kindNamed = lookUp(KIND_NAMES);
const frequencyNamed = lookUp(FREQUENCY_NAMES);

/** A row's product, with the code that the writer gave it. */
export interface CodedProduct extends PortfolioProduct {
  readonly code: number;
}

/** What is known of a row's terms so far: a branch for each value of the next column, and at the end their product. */
interface Branch {
  readonly next: Map<unknown, Branch>;
  product?: CodedProduct;
}

/** The columns that make up a product. */
export class ProductColumns {
  private readonly named: { readonly value: PortfolioProduct };
  private readonly terms: Partial<Record<keyof ProductSpec, Column<unknown>>>;
  private readonly maturity: Column<Day>;
  /** Whether the user said, by giving `term` no column, that the maturity date ends the cover. An annuity's may as well be its vesting. */
  private readonly endsAnyCover: boolean;
  private readonly keys: readonly { readonly value: unknown }[];
  private readonly root: Branch = { next: new Map() };

  constructor(
    private readonly records: Records,
    stored: readonly PortfolioProduct[],
    private readonly writer: PolicyWriter,
    hasIssueDays: boolean,
  ) {
    const find = (field: PortfolioField) => findField(records, field);
    const years = { kind: 'measure', range: WHOLE_YEARS } as const;
    const show = ({ name, spec }: PortfolioProduct) => name ?? spec.kind;
    const product = records.column(find('product'), () => ({
      ...remembering((text) => productNamed(text, stored)),
      show,
    }));
    this.named = records.required('product', product);
    const term = find('term');
    this.terms = {
      term: records.number(term, { ...years, dashIsBlank: true }),
      premiumTerm: records.number(find('premium_term'), years),
      deferral: records.number(find('deferral'), years),
      guarantee: records.number(find('guarantee'), years),
      premiumFrequency: this.frequency('premium_frequency'),
      benefitFrequency: this.frequency('benefit_frequency'),
      annuityTiming: records.column(find('annuity_timing'), () => wordReader(TIMING_NAMES, 'annuity_timing')),
      benefitGrowth: records.rate(find('escalation'), { above: -1, max: 1 }),
      surrenderShare: records.rate(find('surrender_share'), SHARE),
      surrenderSchedule: records.column(find('surrender_schedule'), () => remembering(scheduleOf)),
      survivorShare: records.rate(find('survivor_share'), SHARE),
    };
    const maturity = hasIssueDays ? find('maturity_date') : undefined;
    this.endsAnyCover = records.stated.columns.get('term') === '';
    this.maturity = records.date(!term || maturity?.isStated ? maturity : undefined);
    this.keys = [this.named, ...Object.values(this.terms).filter(({ isRead }) => isRead)];
  }

  isRead(term: keyof ProductSpec): boolean {
    return this.terms[term]?.isRead === true;
  }

  /** Of the current row. */
  product(issueDay: Day | undefined): CodedProduct {
    let branch = this.root;
    for (const { value } of this.keys) branch = branchFor(branch, value);
    const coverEnd = this.maturity.value === undefined ? undefined : this.coverEnd(this.maturity.value, issueDay);
    if (coverEnd !== undefined) branch = branchFor(branch, coverEnd);
    if (branch.product) return branch.product;
    const product = this.current(coverEnd);
    return (branch.product = { ...product, code: this.writer.product(product) });
  }

  /** Years from issue, unless the row's cover does not end at its maturity date. */
  private coverEnd(maturity: Day, issue: Day | undefined): number | undefined {
    const { spec } = this.named.value;
    const hasTerm = Boolean(this.terms.term?.value) || (spec.term !== undefined && !this.endsAnyCover);
    if (spec.kind === 'WHOLE_LIFE' || this.terms.term?.value) return undefined;
    if (issue === undefined) throw badInput('a maturity date needs an issue date.');
    const years = Math.round(yearsBetween(issue, maturity));
    // Cover that ends on the eve of an anniversary runs to that anniversary.
    const isAnniversary = years > 0 && Math.abs(anniversariesOf(issue)(years) - maturity) <= 1;
    if (hasTerm || (spec.kind === 'ANNUITY' && !this.endsAnyCover)) {
      if (years !== (spec.deferral ?? 0) + (spec.term ?? NaN)) {
        this.records.log.warn(
          "Some maturity dates were not used: they are annuities', or differ from a stored product's term. If cover ends on them, set map=term: with nothing after the colon.",
        );
      }
      return undefined;
    }
    if (isAnniversary) return years;
    throw badInput(
      `the maturity date, ${formatDay(maturity)}, is not an anniversary after the issue date, ${formatDay(issue)}. Give a term in whole years, with map=term:HEADING`,
    );
  }

  private current(coverEnd: number | undefined): PortfolioProduct {
    const { id, name, spec } = this.named.value;
    // Extracts write a term of 0 for cover that has none.
    const isGiven = (key: string, value: unknown) =>
      value !== undefined && !(key === 'term' && value === 0 && !needsTerm(spec));
    const given = Object.entries(this.terms).flatMap(([key, { value }]) =>
      isGiven(key, value) ? [[key, value] as const] : [],
    );
    let changed: ProductSpec = { ...spec, ...Object.fromEntries(given) };
    if (coverEnd !== undefined) changed = { ...changed, term: coverEnd - (changed.deferral ?? 0) };
    if (needsTerm(changed) && changed.term === undefined && !this.isRead('term')) {
      throw badInput(`${changed.kind} needs a term, in years. Name its column, as in map=term:HEADING`);
    }
    if (changed.kind !== 'ANNUITY' && this.terms.premiumTerm?.value === 0) {
      this.records.log.warn(
        'A premium_term of 0 was read as a single premium. For premiums throughout the cover, leave it blank.',
      );
    }
    return { id: JSON.stringify(changed) === JSON.stringify(spec) ? id : undefined, name, spec: changed };
  }

  private frequency(field: PortfolioField): Column<Frequency> {
    return this.records.column(findField(this.records, field), (heading) => {
      const unit = this.records.statedUnit(heading);
      if (unit !== undefined && nameKey(unit) !== 'peryear')
        throw badInput(`The unit of ${field} can only be perYear, not "${excerpt(unit)}".`);
      return remembering((text) => frequencyOf(text, field, unit !== undefined));
    });
  }
}

function branchFor({ next }: Branch, value: unknown): Branch {
  let branch = next.get(value);
  if (!branch) next.set(value, (branch = { next: new Map() }));
  return branch;
}

/** A bare number may be payments a year, or the months between them. */
function frequencyOf(text: string, field: string, isPerYear: boolean): Frequency | Unreadable {
  const frequencies = keysOf(FREQUENCY_NAMES);
  const counted = frequencies.find((each) => timesAYear(each) === Number(text));
  const frequency = frequencyNamed(text) ?? (isPerYear ? counted : undefined);
  if (frequency) return frequency;
  const recode = `To say which it means, set ${remedy('recode', field, excerpt(text), likeliest(text, FREQUENCY_NAMES))} or the like.`;
  const perYear = counted ? ` If it counts payments a year, set ${remedy('unit', field, 'perYear')}.` : '';
  return new Unreadable(`must be one of ${frequencies.join(', ')}.${perYear} ${recode}`);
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
    : new Unreadable(
        `must be the name of a stored product, or one of ${PRODUCT_KINDS.join(', ')}. To say which it means, set ${remedy('recode', 'product', excerpt(text), likeliest(text, KIND_NAMES))} or the like.`,
      );
}
