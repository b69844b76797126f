import { type Day, formatDay } from './calendar';
import { policiesCounted } from './wording';

// Values that are valid, but more likely a slip of unit than meant. Every limit of that kind is in this file.

const INTEREST = { lowest: -0.05, highest: 0.25, widestSpread: 0.15 };
const LONGEST_CURVE = 200;
const MOST_GROWTH = 0.25;
const MOST_MULTIPLE = 10;
const MOST_EXTRA_FORCE = 0.25;
const MOST_IMPROVEMENT = { flat: 0.1, inScale: 0.25 };
const MOST_OF_SUM_ASSURED = { firstYear: 0.2, renewal: 0.05 };
/** A first year's lapses, or a lasting share of each premium, of this much or more. */
const HALF = 0.5;
/** The ages past which cover, and an annuity's guarantee, outlast any life. */
const OLDEST = { cover: 130, guarantee: 120 };
/** Systems write 1900-01-01, 2099-12-31 and their neighbours for no date. These are 1905-01-01 and 2099-01-01. */
const REAL_DAYS = { first: -23_741, end: 47_117 };
/** Day 0 is 1970-01-01. It is taken for a placeholder where no other policy is older than this day, 1980-01-01. */
const DECADE_AFTER_ZERO = 3652;
/** A table is judged by the median of q ÷ `typicalRate` over these ages, if it has enough of them. */
const TABLE = { fromAge: 15, toAge: 90, fewestAges: 10, lowest: 0.01, highest: 15 };

type Said = string | false | undefined;

function said(...warnings: Said[]): string[] {
  return warnings.filter((warning) => typeof warning === 'string');
}

function short(value: number): number {
  return Number(value.toPrecision(6));
}

function percent(rate: number): string {
  return `${short(100 * rate)}%`;
}

function asPercent(field: string, rate: number): string {
  return `${field} is ${short(rate)}, which is ${percent(rate)}. If ${short(rate)}% was meant, give ${short(rate / 100)}.`;
}

function asMultiple(field: string, multiple: number): string {
  return `${field} multiplies mortality by ${short(multiple)}. If ${short(multiple)}% was meant, give ${short(multiple / 100)}.`;
}

function isOddInterest(rate: number): boolean {
  return rate < INTEREST.lowest || rate > INTEREST.highest;
}

function implausibleInterest(field: string, rate: number): string[] {
  return said(isOddInterest(rate) && asPercent(field, rate));
}

export function implausibleSpotRates(spotRates: readonly number[]): string[] {
  const lowest = spotRates.reduce((a, b) => Math.min(a, b));
  const highest = spotRates.reduce((a, b) => Math.max(a, b));
  if (!isOddInterest(lowest) && !isOddInterest(highest) && highest - lowest <= INTEREST.widestSpread) return [];
  return [
    `The curve's interest rates run from ${(100 * lowest).toFixed(1)}% to ${(100 * highest).toFixed(1)}%. ` +
      'If they were given in percent, divide them by 100, or import their file with scale=100.',
  ];
}

/** `terms` ascend. */
export function implausibleTerms(terms: readonly number[]): string[] {
  const [first, last] = [terms[0], terms[terms.length - 1]];
  if (last <= LONGEST_CURVE) return [];
  const advice =
    first >= 1900 && last <= 2500
      ? 'They look like calendar years: give the years from the valuation date, as in 1, 2, 3.'
      : 'If they are months, divide them by 12, or import their file with unit=term:months.';
  return [`The curve's terms run from ${short(first)} to ${short(last)} years. ${advice}`];
}

interface ExpenseShares {
  readonly ofPremium?: number;
  readonly ofSumAssured?: number;
}

/** The parts of a basis that are judged. */
interface Assumptions {
  readonly interestRate?: number;
  readonly yieldCurve?: { readonly terms: readonly number[]; readonly spotRates: readonly number[] };
  readonly rating?: {
    readonly rateMultiplier?: number;
    readonly forceMultiplier?: number;
    readonly extraForce?: number;
  };
  readonly improvement?: {
    readonly rate?: number;
    readonly scale?: { readonly rates: readonly (readonly number[])[] };
  };
  readonly lapseRates?: readonly number[];
  readonly expenses?: {
    readonly firstYear?: ExpenseShares;
    readonly renewal?: ExpenseShares;
    readonly commission?: readonly number[];
    readonly inflation?: number;
  };
  readonly margins?: { readonly contingency?: number; readonly profit?: number };
}

/** What is odd in a basis as given, and then what only its stress makes so. */
export function implausibleBasis(given: Assumptions, stressed: Assumptions): string[] {
  const { improvement, lapseRates = [0], expenses = {}, margins = {} } = given;
  const { firstYear, renewal, commission = [] } = expenses;
  const above = (field: string, rate = 0, most: number) => Math.abs(rate) > most && asPercent(field, rate);
  const halfOrMore = (field: string, rate = 0) => rate >= HALF && asPercent(field, rate);
  const [before, after] = [stressable(given), stressable(stressed)];
  return said(
    ...Object.entries(before).map(([field, { warning }]) => {
      const { warning: stressedWarning, outcome } = after[field];
      if (warning ?? !stressedWarning) return warning;
      return `After stress.${field}, ${outcome}. A shift of 0.01 adds 1%, and a level of 1.1 adds 10%.`;
    }),
    ...(given.yieldCurve ? implausibleTerms(given.yieldCurve.terms) : []),
    above('rating.extraForce', given.rating?.extraForce, MOST_EXTRA_FORCE),
    above('improvement.rate', improvement?.rate, MOST_IMPROVEMENT.flat),
    ...implausibleScale(improvement?.scale?.rates ?? []),
    halfOrMore('lapseRates[0]', lapseRates[0]),
    above('expenses.firstYear.ofSumAssured', firstYear?.ofSumAssured, MOST_OF_SUM_ASSURED.firstYear),
    above('expenses.renewal.ofSumAssured', renewal?.ofSumAssured, MOST_OF_SUM_ASSURED.renewal),
    halfOrMore('expenses.renewal.ofPremium', renewal?.ofPremium),
    (commission.at(-1) ?? 0) >= HALF &&
      `The last of expenses.commission, ${percent(commission.at(-1) ?? 0)}, repeats in every later year. ` +
        'End the list with the renewal commission, such as 0.02, or with 0.',
    halfOrMore('margins.contingency', margins.contingency),
    halfOrMore('margins.profit', margins.profit),
  );
}

/** By the field of a stress that moves each. */
function stressable(basis: Assumptions): Record<string, { warning?: string; outcome: string }> {
  const { interestRate = 0, yieldCurve, rating: { rateMultiplier = 1, forceMultiplier = 1 } = {} } = basis;
  const multiple = rateMultiplier * forceMultiplier;
  const multiplier = rateMultiplier >= forceMultiplier ? 'rating.rateMultiplier' : 'rating.forceMultiplier';
  const inflation = basis.expenses?.inflation ?? 0;
  const furthest = (yieldCurve?.spotRates ?? [interestRate]).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const ofInterest = yieldCurve
    ? implausibleSpotRates(yieldCurve.spotRates)
    : implausibleInterest('interestRate', interestRate);
  return {
    interestShift: { warning: ofInterest.at(0), outcome: `interest reaches ${percent(furthest)}` },
    mortalityLevel: {
      warning: multiple > MOST_MULTIPLE ? asMultiple(multiplier, multiple) : undefined,
      outcome: `mortality is multiplied by ${short(multiple)}`,
    },
    inflationShift: {
      warning: Math.abs(inflation) > MOST_GROWTH ? asPercent('expenses.inflation', inflation) : undefined,
      outcome: `inflation is ${percent(inflation)}`,
    },
  };
}

export function implausibleScale(rates: readonly (readonly number[])[]): string[] {
  return said(
    rates.some((row) => row.some((rate) => Math.abs(rate) > MOST_IMPROVEMENT.inScale)) &&
      `The improvement scale changes mortality by more than ${percent(MOST_IMPROVEMENT.inScale)} in a year. It must ` +
        'hold yearly falls in q, not factors. If they are in percent, import its file with scale=100.',
  );
}

/** Makeham's law, near the population tables of the late twentieth century. */
function typicalRate(age: number): number {
  return 0.0005 + 0.00005 * 1.1 ** age;
}

/** A rate of 0 or 1 is meant, in any unit. */
export function implausibleRates(firstAge: number, qx: readonly number[]): string[] {
  const judged = qx
    .map((q, k) => ({ q, age: firstAge + k, ratio: q / typicalRate(firstAge + k) }))
    .filter(({ q, age }) => q > 0 && q < 1 && age >= TABLE.fromAge && age <= TABLE.toAge)
    .sort((a, b) => a.ratio - b.ratio);
  if (judged.length < TABLE.fewestAges) return [];
  const { q, age, ratio } = judged[Math.floor(judged.length / 2)];
  const example = `any human table's: q is ${short(q)} at age ${age}`;
  return said(
    ratio > TABLE.highest &&
      `The rates are far above ${example}. If they are in percent or per thousand, divide them, or import their ` +
        'file with scale=100 or scale=1000.',
    ratio < TABLE.lowest &&
      `The rates are far below ${example}. If they were divided once too often, import their file with scale=1.`,
  );
}

/** The parts of a product that are judged. */
interface Cover {
  readonly term?: number;
  readonly deferral?: number;
  readonly guarantee?: number;
  readonly premiumTerm?: number;
  readonly benefitGrowth?: number;
}

interface Span {
  readonly field: string;
  readonly column: string;
  readonly years: number;
  /** The oldest issue age at which a life could see it out. */
  readonly oldestIssueAge: number;
}

/** The span of a product that first outlasts a life, as the issue age rises. */
function longestSpan({ term = 0, deferral = 0, guarantee = 0, premiumTerm = 0 }: Cover): Span | undefined {
  const spans = [
    { field: 'deferral', column: 'deferral', years: deferral, oldestIssueAge: OLDEST.cover - deferral },
    {
      field: 'term',
      column: 'term',
      years: deferral > OLDEST.cover ? 0 : term,
      oldestIssueAge: OLDEST.cover - deferral - term,
    },
    { field: 'premiumTerm', column: 'premium_term', years: premiumTerm, oldestIssueAge: OLDEST.cover - premiumTerm },
    {
      field: 'guarantee',
      column: 'guarantee',
      years: guarantee,
      oldestIssueAge: OLDEST.guarantee - deferral - guarantee,
    },
  ];
  return spans
    .filter(({ years }) => years > 0)
    .sort((a, b) => a.oldestIssueAge - b.oldestIssueAge)
    .at(0);
}

function isOddGrowth({ benefitGrowth = 0 }: Cover): boolean {
  return Math.abs(benefitGrowth) > MOST_GROWTH;
}

function isPlaceholder(day: Day): boolean {
  return day < REAL_DAYS.first || day >= REAL_DAYS.end;
}

/** A product by itself is judged at issue age 0. */
export function implausiblePolicy(product: Cover, issueAge = 0, mortalityMultiple = 1, issueDay?: Day): string[] {
  const span = longestSpan(product);
  return said(
    span &&
      issueAge > span.oldestIssueAge &&
      `No life${issueAge ? ` aged ${issueAge}` : ''} could see out a ${span.field} of ${span.years} years. ` +
        'If that is in months, divide it by 12.',
    isOddGrowth(product) && asPercent('benefitGrowth', product.benefitGrowth ?? 0),
    mortalityMultiple > MOST_MULTIPLE && asMultiple('mortalityMultiple', mortalityMultiple),
    issueDay !== undefined &&
      isPlaceholder(issueDay) &&
      `The issueDate ${formatDay(issueDay)} looks like a placeholder for no date. Give the real one.`,
  );
}

/** The same for many policies: one warning for each kind, with a count and the first example. */
export class ImplausiblePolicies {
  private readonly products: { readonly span?: Span; readonly oddGrowth?: number }[] = [];
  private readonly found = new Map<string, { count: number; readonly text: string }>();
  private onDayZero = 0;
  private earliestOtherDay = Infinity;

  /** Products are numbered from 0, in the order in which they come. */
  addProduct(product: Cover): void {
    this.products.push({
      span: longestSpan(product),
      oddGrowth: isOddGrowth(product) ? product.benefitGrowth : undefined,
    });
  }

  add(product: number, issueAge: number, mortalityMultiple = 1, issueDay?: Day): void {
    const { span, oddGrowth } = this.products[product];
    if (span && issueAge > span.oldestIssueAge) this.count(span.field, outlasting, { ...span, issueAge });
    if (oddGrowth !== undefined) this.count('growth', growing, oddGrowth);
    if (mortalityMultiple > MOST_MULTIPLE) this.count('multiple', rated, mortalityMultiple);
    if (issueDay === undefined) return;
    if (isPlaceholder(issueDay)) this.count('date', undated, issueDay);
    else if (issueDay === 0) this.onDayZero++;
    else if (issueDay < this.earliestOtherDay) this.earliestOtherDay = issueDay;
  }

  get warnings(): string[] {
    const found = [...this.found.values()];
    if (this.onDayZero && this.earliestOtherDay >= DECADE_AFTER_ZERO)
      found.push({ count: this.onDayZero, text: undated(0) });
    return found.map(({ count, text }) => `${policiesCounted(count, 'has', 'have')} ${text}`);
  }

  private count<Example>(kind: string, say: (example: Example) => string, example: Example): void {
    const known = this.found.get(kind);
    if (known) known.count++;
    else this.found.set(kind, { count: 1, text: say(example) });
  }
}

function outlasting({ field, column, years, issueAge }: Span & { issueAge: number }): string {
  return (
    `a ${field} that no life could see out, such as ${years} years at age ${issueAge}. If those are months, ` +
    `divide them by 12, or import the file with unit=${column}:months.`
  );
}

function growing(growth: number): string {
  return (
    `a benefit that changes by more than ${percent(MOST_GROWTH)} a year, such as ${percent(growth)}. If benefitGrowth ` +
    'is in percent, divide it by 100, or import the file with unit=escalation:0.01.'
  );
}

function rated(multiple: number): string {
  return (
    `a mortality multiple above ${MOST_MULTIPLE}, such as ${short(multiple)}. If mortalityMultiple is in percent, ` +
    'divide it by 100, or import the file with unit=mortality_multiple:0.01.'
  );
}

function undated(day: Day): string {
  return `an issue date that looks like a placeholder for no date, such as ${formatDay(day)}. Give the real date, or a duration.`;
}
