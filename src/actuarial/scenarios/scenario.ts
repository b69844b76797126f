import { partsOf, segmentName } from '../basis/changes';
import { buildBasis, type References, scaleIds, tableIds } from '../basis/definition';
import type { AnyBasis, BasisDefinition, Segmented } from '../basis/spec';
import type { Shock } from '../basis/stress';
import type { BookSpec } from '../book/book';
import type { NetPremiumBasis, ValuationTerms } from '../book/book-valuer';
import { parseDay, yearOf } from '../calendar';
import type { ReserveMethod } from '../contracts/methods';
import { badInput, within } from '../errors';
import type { Filter } from '../levels';
import type { Patch } from '../patch';
import { checkFactors } from '../portfolio/factors';
import type { PortfolioLegend } from '../portfolio/policies';

/** How a book is valued, besides its bases. */
export interface ValuationOptions {
  /** YYYY-MM-DD */
  readonly valuationDate?: string;
  readonly method: ReserveMethod;
  readonly floorAtZero: boolean;
  readonly netPremiumBasis: NetPremiumBasis;
  /** Also values rows issued after the valuation date, each certain to be issued. */
  readonly includeFutureIssues?: boolean;
  /** Limits each policy's net premium to its contractual one. */
  readonly capNetPremium?: boolean;
  /** Takes the payments in advance that fall on the valuation date as made. */
  readonly paymentsDueSettled?: boolean;
}

/** Every assumption of a valuation, as plain data. */
export interface Assumptions extends ValuationOptions {
  readonly basis: BasisDefinition;
  readonly pricingBasis: BasisDefinition;
}

export interface ScenarioDefinition extends Assumptions {
  readonly portfolio: string;
}

export function referencedIds(bases: readonly BasisDefinition[]): { tables: string[]; scales: string[] } {
  return { tables: [...new Set(bases.flatMap(tableIds))], scales: [...new Set(bases.flatMap(scaleIds))] };
}

type Bases = Readonly<Record<'basis' | 'pricingBasis', Segmented<AnyBasis>>>;

export function bookSpecOf(assumptions: ValuationOptions & Bases, only: readonly Filter[] = []): BookSpec {
  const { valuationDate, includeFutureIssues = false, basis, pricingBasis } = assumptions;
  const choosers = ({ segments = [] }: Segmented<AnyBasis>) => segments.map(({ name, where }) => ({ name, where }));
  return {
    valuationDate,
    includeFutureIssues,
    segments: choosers(basis),
    pricingSegments: choosers(pricingBasis),
    only,
  };
}

/** Throws unless the portfolio has every factor that a segment names. */
export function checkSegmentFactors(bases: Bases, legend: PortfolioLegend): void {
  for (const field of ['basis', 'pricingBasis'] as const) {
    bases[field].segments?.forEach((segment, index) => {
      const factors = segment.where.map(({ factor }) => factor);
      within(`${field}: ${segmentName(segment, index)}`, () => checkFactors(legend, factors));
    });
  }
}

/** The basis with its improvement's `year`, which is by default the valuation date's. */
export function dated<Basis extends AnyBasis & Segmented<AnyBasis>>(
  basis: Basis,
  valuationDate: string | undefined,
): Basis {
  if (valuationDate === undefined) return basis;
  const year = yearOf(parseDay('valuationDate', valuationDate));
  const withYear = <Part extends Patch<AnyBasis>>(part: Part): Part =>
    part.improvement && part.improvement.year == null ? { ...part, improvement: { ...part.improvement, year } } : part;
  // A segment that only changes the basis's improvement has that one's year.
  const segments = basis.segments?.map((segment) =>
    basis.improvement && !segment.replace ? segment : { ...segment, basis: withYear(segment.basis) },
  );
  return { ...withYear(basis), ...(segments && { segments }) };
}

/** A curve and improvement start at the valuation date, so they cannot give a net premium at each policy's issue. */
export function lacksNetPremium(
  { method, netPremiumBasis }: ValuationOptions,
  basis: AnyBasis & Segmented<AnyBasis>,
  shock?: Shock,
) {
  if (method === 'GROSS' || netPremiumBasis === 'PRICING') return undefined;
  const parts = partsOf(basis);
  if (shock?.yieldCurve ?? parts.some(({ yieldCurve }) => yieldCurve)) return 'a yieldCurve';
  return parts.some(({ improvement }) => improvement) ? 'improvement' : undefined;
}

export function termsOf(
  options: ValuationOptions,
  bases: Pick<ValuationTerms, 'basis' | 'pricingBasis'>,
): ValuationTerms {
  const { method, floorAtZero, netPremiumBasis, capNetPremium = false, paymentsDueSettled = false } = options;
  const cause = lacksNetPremium(options, bases.basis.spec, bases.basis.shock);
  if (cause) {
    throw badInput(
      `A scenario with ${cause} needs method GROSS, or netPremiumBasis PRICING: ` +
        'it starts at the valuation date, so it cannot give a net premium at issue.',
    );
  }
  return { ...bases, method, floorAtZero, netPremiumBasis, capNetPremium, paymentsDueSettled };
}

/** A shock moves the valuation basis alone, so nothing is repriced. */
export function buildTerms(assumptions: Assumptions, references: References, shock?: Shock): ValuationTerms {
  const { basis, pricingBasis, valuationDate } = assumptions;
  return termsOf(assumptions, {
    basis: within('basis', () => buildBasis(dated(basis, valuationDate), references, shock)),
    pricingBasis: within('pricingBasis', () => buildBasis(dated(pricingBasis, valuationDate), references)),
  });
}
