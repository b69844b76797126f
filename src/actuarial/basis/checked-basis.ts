import { checkOneOf, checkRate, SHARE } from '../checks';
import { badInput, GrauntError, within } from '../errors';
import type { Lapses } from '../flows/decrements';
import { Interest } from '../interest/interest';
import { YieldCurve } from '../interest/yield-curve';
import { classKey } from '../levels';
import { Improvement } from '../mortality/improvement';
import { type Adjustments, Mortality } from '../mortality/mortality';
import { sequence } from '../numerics/arrays';
import { implausibleBasis } from '../plausibility';
import { inSegments, segmentName } from './changes';
import { checkExpenses, checkMargins, type Expenses, expenseWarnings, inflatedBy, type MarginsSpec } from './loadings';
import { type BasisSpec, LAPSE_TIMINGS, type PolicyBasisSpec } from './spec';
import { checkStress, type Shock, stressed } from './stress';

const MAX_SEGMENTS = 500;

/** Checked assumptions, after any stress. Its own are those of a policy that is in no segment. */
export class CheckedBasis {
  /** @internal */
  readonly discount: Interest | YieldCurve;
  /** @internal */
  readonly expenses: Expenses;
  /** @internal */
  readonly margins: Required<MarginsSpec>;
  /** @internal Undefined unless some policies lapse. */
  readonly lapses: Lapses | undefined;
  /** @internal */
  protected readonly adjustments: Adjustments;
  private readonly own: Mortality | undefined;
  private readonly classes = new Map<string, Mortality>();
  private readonly bySpelling = new Map<string | undefined, Mortality>();

  constructor(
    readonly spec: BasisSpec,
    /** @internal */
    readonly shock?: Shock,
  ) {
    spec.lapseRates?.forEach((rate, k) => checkRate(`lapseRates[${k}]`, rate, SHARE));
    const fields = (spec.stress ?? shock) ? stressed({ ...spec, stress: checkStress(spec.stress) }, shock) : spec;
    const { table, classTables = [], fractionalAges, rating, improvement } = fields;
    if (!table && !classTables.length) throw badInput('A basis needs mortality: give one of table, law and rates.');
    this.discount = discountOf(fields, spec.roll?.interest);
    this.adjustments = { fractionalAges, rating, improvement: improvement && new Improvement(improvement) };
    this.own = table && Mortality.of(table, this.adjustments);
    for (const { riskClass, table: classTable } of classTables) {
      const key = classKey(riskClass);
      if (!key) throw badInput('classTables needs a riskClass that is not blank.');
      if (this.classes.has(key)) throw badInput(`classTables names the risk class "${riskClass}" twice.`);
      this.classes.set(key, Mortality.of(classTable, this.adjustments));
    }
    this.lapses = lapsesOf(fields);
    this.expenses = inflatedBy(checkExpenses(fields.expenses), spec.roll?.expenses);
    this.margins = checkMargins(fields.margins);
    if (spec.segments) this.checkSegments();
  }

  /** Undefined on a yield curve. */
  get interest(): Interest | undefined {
    return this.discount instanceof Interest ? this.discount : undefined;
  }

  get warnings(): string[] {
    const { spec } = this;
    const { table, classTables = [], improvement, yieldCurve, expenses } = spec;
    const tables = [table, ...classTables.map((each) => each.table)].flatMap((each) => each ?? []);
    const doubts = [...tables.map((each) => each.spec), improvement?.scale, yieldCurve].flatMap(
      (each) => each?.doubts ?? [],
    );
    const own = [
      ...tables.flatMap((each) => each.warnings),
      ...expenseWarnings(expenses),
      ...implausibleBasis(spec, stressed(spec)),
    ];
    // A file's doubts may say the same, after the name of what was read from it.
    return [...new Set([...own.filter((warning) => !doubts.some((doubt) => doubt.endsWith(warning))), ...doubts])];
  }

  /** @internal For the policies that are in just these segments. */
  inSegments(indexes: readonly number[]): CheckedBasis {
    return indexes.length ? new CheckedBasis(inSegments(this.spec, indexes), this.shock) : this;
  }

  /** @internal The class's own mortality, otherwise the basis's. */
  mortalityOf(riskClass: string | undefined): Mortality {
    if (!this.classes.size) return this.ownMortality(riskClass);
    let mortality = this.bySpelling.get(riskClass);
    if (mortality) return mortality;
    mortality = this.classes.get(classKey(riskClass ?? '')) ?? this.ownMortality(riskClass);
    this.bySpelling.set(riskClass, mortality);
    return mortality;
  }

  /** @internal Whether a policy falls back on the basis's own table although there are class tables. */
  lacksTableFor(riskClass: string | undefined): boolean {
    return this.classes.size > 0 && !this.classes.has(classKey(riskClass ?? ''));
  }

  /** @internal The mortality of a class or of the basis, for a use that needs one rate for each age. */
  tabulated(what: string, riskClass?: string): Mortality {
    if (!this.adjustments.improvement) return this.mortalityOf(riskClass);
    throw badInput(`${what} needs one rate for each age, but with improvement each generation has its own.`);
  }

  /** @internal */
  protected ownMortality(riskClass?: string): Mortality {
    if (this.own) return this.own;
    const known = (this.spec.classTables ?? []).map((each) => `"${each.riskClass}"`).join(', ');
    const wanted = riskClass ? `the risk class "${riskClass}"` : 'a life without a riskClass';
    throw badInput(
      `The basis has no table for ${wanted}: its classTables cover ${known}, and it has no table of its own.`,
    );
  }

  /** A segment must make sense by itself, or else after all those before it. */
  private checkSegments(): void {
    const { segments = [] } = this.spec;
    if (segments.length > MAX_SEGMENTS) {
      throw new GrauntError('LIMIT_EXCEEDED', `A basis has at most ${MAX_SEGMENTS} segments, not ${segments.length}.`);
    }
    segments.forEach((segment, index) =>
      within(segmentName(segment, index), () => {
        if (['segments', 'stress'].some((field) => Reflect.get(segment.basis, field) != null)) {
          throw badInput('A segment holds no segments and no stress: give them on the basis itself.');
        }
        try {
          this.inSegments([index]);
        } catch {
          this.inSegments(sequence(0, index));
        }
      }),
    );
  }
}

function discountOf({ interestRate, yieldCurve }: PolicyBasisSpec, yearsOn = 0): Interest | YieldCurve {
  if (yieldCurve && interestRate === undefined) return YieldCurve.of(yieldCurve).forwardFrom(yearsOn);
  if (!yieldCurve && interestRate !== undefined) return Interest.of(interestRate);
  throw badInput('A basis needs exactly one of interestRate and yieldCurve.');
}

function lapsesOf({ lapseRates = [], lapseTiming = 'ANNIVERSARY' }: PolicyBasisSpec): Lapses | undefined {
  const isMonthly = checkOneOf('lapseTiming', lapseTiming, LAPSE_TIMINGS) === 'MONTHLY';
  if (!lapseRates.some(Boolean)) return undefined;
  // 1 − (1 − w)^(1/12)
  const shares = isMonthly ? lapseRates.map((rate) => -Math.expm1(Math.log1p(-rate) / 12)) : lapseRates;
  return { m: isMonthly ? 12 : 1, shares, until: Infinity };
}
