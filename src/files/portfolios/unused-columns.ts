import { type Day, yearOf } from '../../actuarial/calendar';
import type { ProductSpec } from '../../actuarial/contracts/product';
import { remedy } from '../layout';
import { excerpt } from '../messages';
import type { Heading } from '../tabular/heading';
import type { Records } from '../tabular/records';
import { type Cell, isBlank, textOf, words } from '../tabular/sheet';
import { PORTFOLIO_COLUMNS } from './vocabulary';

/** What was read from a row. */
export interface ReadRow {
  readonly spec: ProductSpec;
  readonly issueDay: Day | undefined;
}

/** A kind of column that would change the answer if it were read. */
interface Concern {
  /** Of the heading's words. */
  readonly heading: RegExp;
  /** It is no concern where the file gives this field anyway. */
  readonly unless?: string;
  /** Whether a cell, as words, says something else than was assumed. */
  differs(cell: string, row: ReadRow): boolean;
  /** Whether that takes two different values. */
  readonly needsTwo?: boolean;
  /** What was done, and the remedy. `column` is its name in a layout. */
  consequence(column: string, seen: Seen, records: Records): string;
}

/** What a column was found to hold. */
interface Seen {
  /** The words of its heading. */
  readonly name: string;
  readonly differing: ReadonlyMap<string, number>;
  readonly others: ReadonlySet<string>;
  /** Of the rows that differ. */
  readonly kinds: ReadonlySet<ProductSpec['kind']>;
}

const IN_FORCE =
  /^(in ?force|if|active|a|live|current|open|premium paying|paying|in payment|vigente|en vigor|activ[oa])$/;
const STILL_COVERED =
  /^((reduced |fully )?paid ?up|r?pu|pup|(premium )?waiver|(in )?grace( period)?|saldad[oa]|reducid[oa])$/;
const NOTHING = /^(0+( 0+)?|n|no|none|nil|false|level|standard|std|single|s)$/;

/** Whether a date's text lacks this year, in four digits or two. A spreadsheet's day number says nothing. */
function lacksYear(date: string, year: number): boolean {
  return !/^\d{5}$/.test(date) && !new RegExp(`${year}|\\b${String(year).slice(2)}$`).test(date);
}

const CONCERNS: readonly Concern[] = [
  {
    heading:
      /^(?!.*\b(smok\w*|marital|date|tax|employ\w*|health)\b).*\b(status|stat|estado|situacion|in ?force (flag|ind\w*)|active|lapsed?)\b|^in ?force$/,
    differs: (cell) => !IN_FORCE.test(cell),
    consequence: (column, { others, differing }) => {
      const covered = [...others, ...[...differing.keys()].filter((text) => STILL_COVERED.test(words(text)))];
      const remedies = (covered.length ? covered : ['VALUE']).map((value) => remedy('only', column, value));
      return `Every row was valued as in force. To read only those that are, set ${remedies.join(' and ')}`;
    },
  },
  {
    heading:
      /\b(exit|lapse|death|surrender|termination|cancellation|claim) (date|dt)\b|\bdate of (exit|lapse|death|surrender|termination)\b|fecha (de )?baja/,
    differs: (cell) => !cell.includes('9999'),
    consequence: (column) =>
      `Rows with such a date were valued as in force. To read only those without, set ${remedy('only', column, '')}`,
  },
  {
    heading: /\b(currency|ccy|curr|moneda|divisa|wahrung)\b/,
    differs: () => true,
    needsTwo: true,
    consequence: (column) =>
      `Their amounts were added as if in one currency. Import each apart, as in ${remedy('only', column, 'VALUE')}`,
  },
  {
    heading: /\b(mode|freq\w*|modal(?! prem)|periodicidad|fraccionamiento|forma de pago|zahlweise)\b/,
    differs: (cell, { spec }) => {
      const frequency = spec.kind === 'ANNUITY' ? spec.benefitFrequency : spec.premiumFrequency;
      return frequency === undefined && !/^(ann?ual(ly)?|yearly|a|y)$/.test(cell);
    },
    consequence: (column, { kinds }) => {
      const isAnnuities = kinds.size === 1 && kinds.has('ANNUITY');
      const [field, amount] = isAnnuities ? ['benefit_frequency', 'sum_assured'] : ['premium_frequency', 'premium'];
      const mixed = !isAnnuities && kinds.has('ANNUITY') ? ' (for annuities, benefit_frequency)' : '';
      return `Payments were taken as yearly. To read it, set ${remedy('map', field, column)}${mixed}, and if each amount is one instalment, ${remedy('unit', amount, 'instalment')}`;
    },
  },
  {
    heading: /\b(maturity|expiry|expiration|vencimiento|end date|cover end)\b(?! (value|benefit|amount|age))/,
    differs: (cell, { spec: { kind, term, deferral = 0 }, issueDay }) => {
      if (kind === 'WHOLE_LIFE' || cell.includes('9999')) return false;
      if (term === undefined || issueDay === undefined) return term === undefined;
      const year = yearOf(issueDay) + deferral + term;
      return lacksYear(cell, year) && lacksYear(cell, yearOf(issueDay - 1) + deferral + term);
    },
    consequence: (column) =>
      `Cover was taken to end with the term, which gives another date. To go by this column, set map=term: and ${remedy('map', 'maturity_date', column)}`,
  },
  {
    heading:
      /^(?!.*\bage\b).*\b(issue[d]?|inception|commencement|effective|start|entry|policy|emision|efecto)\b.*\b(date|dt)\b|^(fecha|date)\b.*\b(issue|emision|efecto|inicio|alta)\b/,
    differs: (cell, { issueDay }) => issueDay !== undefined && lacksYear(cell, yearOf(issueDay)),
    consequence: (column, _, { log }) => {
      const used = log.recognised.map?.find((entry) => entry.startsWith('issue_date:'))?.replace('issue_date:', '');
      return `Durations run from ${used === undefined ? 'issue_date' : `"${used}"`} instead. To go by this column, set ${remedy('map', 'issue_date', column)}`;
    },
  },
  {
    heading:
      /\b(spouse\w*|partner|joint|second life|life ?2|2nd|(age|dob|sex) ?2|widow\w*|reversion\w*|dependants?|survivors?|conyuge)\b/,
    differs: (cell) => !NOTHING.test(cell),
    consequence: (column, seen) =>
      `It plays no part in the value. To read it, set ${remedy('map', secondLifeField(seen), column)} or the like: a second life has second_age or second_birth_date, second_class and survivor_share.`,
  },
  {
    heading: /\b(escal\w*|esc|index\w*|increases?|revalor\w*|cola|rpi|cpi|growth)\b/,
    unless: 'escalation',
    differs: (cell) => !NOTHING.test(cell),
    consequence: (column) => `Benefits were taken as level. To read it, set ${remedy('map', 'escalation', column)}`,
  },
  {
    heading: /\b(extra mortality|mortality (loading|rating|factor)|table rating|substandard|em)\b/,
    unless: 'mortality_multiple',
    differs: (cell) => !NOTHING.test(cell),
    consequence: (column) =>
      `Every life was taken as standard. If it multiplies q, set ${remedy('map', 'mortality_multiple', column)}`,
  },
  {
    heading:
      /^(no|nr|num|number|nb)( of)? (pol\w*|contracts|lives)$|^(pol\w*|contract) (count|cnt)$|^(pols|policies) (if|in force)$/,
    unless: 'count',
    differs: (cell) => cell !== '1',
    consequence: (column) => `Each row was taken as one policy. To read it, set ${remedy('map', 'count', column)}`,
  },
  {
    heading: /^((modal|monthly|quarterly|regular|annual|ann|gross|office) prem(ium)?|prem(ium)? (amt|amount)|prem)$/,
    unless: 'premium',
    differs: (cell) => !NOTHING.test(cell),
    consequence: (column) =>
      `The policies have no premium of their own. To read it, set ${remedy('map', 'premium', column)}`,
  },
  {
    heading: /\badvance\b.*\barrears\b|\barrears\b.*\badvance\b|\btiming\b/,
    unless: 'annuity_timing',
    differs: (_, { spec }) => spec.kind === 'ANNUITY',
    consequence: (column) =>
      `It has no say in when annuities are paid. To read it, set ${remedy('map', 'annuity_timing', column)}`,
  },
];

function secondLifeField({ name, differing }: Seen): string {
  const [value = ''] = differing.keys();
  if (/\b(dob|birth\w*|born|nacimiento)\b/.test(name)) return 'second_birth_date';
  if (/\b(sex|gender|class|sexo)\b/.test(name)) return 'second_class';
  if (/\b(age|edad)\b/.test(name)) return 'second_age';
  return /%|^0[.,]/.test(value) || /\b(pct|percent\w*|share|proportion)\b/.test(name) ? 'survivor_share' : 'second_age';
}

const REMEMBERED = 1000;
const LISTED = 6;

class Watch implements Seen {
  /** Those that differ, with their rows. */
  readonly differing = new Map<string, number>();
  readonly others = new Set<string>();
  readonly kinds = new Set<ProductSpec['kind']>();
  private readonly spellings = new Map<Cell, string>();

  constructor(
    readonly heading: Heading,
    readonly name: string,
    readonly concern: Concern,
  ) {}

  see(cells: readonly Cell[], row: ReadRow): void {
    const cell = cells.at(this.heading.index) ?? '';
    if (isBlank(cell)) return;
    let spelt = this.spellings.get(cell);
    if (spelt === undefined) spelt = words(textOf(cell));
    if (this.spellings.size < 40 * REMEMBERED) this.spellings.set(cell, spelt);
    const text = textOf(cell);
    if (!this.concern.differs(spelt, row)) {
      if (this.others.size < REMEMBERED) this.others.add(text);
    } else if (this.differing.size < REMEMBERED || this.differing.has(text)) {
      this.kinds.add(row.spec.kind);
      this.differing.set(text, (this.differing.get(text) ?? 0) + 1);
    }
  }
}

/** Watches the columns that were not read, but whose headings say that they would change the answer. */
export class UnusedColumns {
  private readonly watches: Watch[];

  /** Once every field has been declared. */
  constructor(private readonly records: Records) {
    const { stated } = records;
    this.watches = records.withoutField.flatMap((heading) => {
      const name = words(heading.text.replace(/([a-z])([A-Z])/g, '$1 $2'));
      const concern = CONCERNS.find((each) => each.heading.test(name));
      // The user who says that a field has no column has seen this one.
      const isDeclined = stated.columns.get(PORTFOLIO_COLUMNS.means(heading) ?? '') === '';
      return !concern || isDeclined || (concern.unless && records.reads(concern.unless))
        ? []
        : new Watch(heading, name, concern);
    });
  }

  get isEmpty(): boolean {
    return this.watches.length === 0;
  }

  see(cells: readonly Cell[], row: ReadRow): void {
    for (const watch of this.watches) watch.see(cells, row);
  }

  get warnings(): string[] {
    return this.watches.flatMap((watch) => {
      const { heading, concern, differing } = watch;
      const distinct = new Set([...differing.keys()].map((text) => text.toLowerCase()));
      if (distinct.size < (concern.needsTwo ? 2 : 1)) return [];
      const values = [...differing]
        .sort(([, a], [, b]) => b - a)
        .slice(0, LISTED)
        .map(([text, rows]) => `"${excerpt(text)}" (${rows.toLocaleString('en')} ${rows === 1 ? 'row' : 'rows'})`);
      const more = differing.size > LISTED ? ' and more' : '';
      const consequence = concern.consequence(this.records.columns.nameOf(heading), watch, this.records);
      return `The column "${heading.text}" was not used, but holds ${values.join(', ')}${more}. ${consequence}`;
    });
  }
}
