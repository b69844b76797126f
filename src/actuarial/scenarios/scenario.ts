import { type BasisDefinition, buildBasis, type References, scaleIds, tableIds } from '../basis/definition';
import type { Basis } from '../basis/basis';
import { parseDay, yearOf } from '../calendar';
import type { ReserveMethod } from '../contracts/contract';
import { badInput, within } from '../errors';
import type { NetPremiumBasis, ValuationTerms } from '../portfolio/cell';

/** Every assumption of a valuation, as plain data. */
export interface Assumptions {
  readonly basis: BasisDefinition;
  readonly pricingBasis: BasisDefinition;
  /** YYYY-MM-DD */
  readonly valuationDate?: string;
  readonly method: ReserveMethod;
  readonly floorAtZero: boolean;
  readonly netPremiumBasis: NetPremiumBasis;
}

export interface ScenarioDefinition extends Assumptions {
  readonly portfolio: string;
}

export function referencedIds(bases: readonly BasisDefinition[]): { tables: string[]; scales: string[] } {
  return { tables: [...new Set(bases.flatMap(tableIds))], scales: [...new Set(bases.flatMap(scaleIds))] };
}

/** The basis with its improvement's `year`, which is by default the valuation date's. */
export function dated(basis: BasisDefinition, valuationDate: string | undefined): BasisDefinition {
  if (!basis.improvement || basis.improvement.year !== undefined || valuationDate === undefined) return basis;
  return { ...basis, improvement: { ...basis.improvement, year: yearOf(parseDay('valuationDate', valuationDate)) } };
}

/** A curve and improvement start at the valuation date, so they cannot give a net premium at each policy's issue. */
export function lacksNetPremium({ basis, method, netPremiumBasis }: Assumptions): boolean {
  return Boolean(basis.yieldCurve ?? basis.improvement) && method !== 'GROSS' && netPremiumBasis === 'VALUATION';
}

export function buildTerms(assumptions: Assumptions, references: References): ValuationTerms {
  const { basis, valuationDate, method, floorAtZero, netPremiumBasis } = assumptions;
  if (lacksNetPremium(assumptions)) {
    throw badInput(
      `A scenario with ${basis.yieldCurve ? 'a yieldCurve' : 'improvement'} needs method GROSS, or netPremiumBasis ` +
        'PRICING: it starts at the valuation date, so it cannot give a net premium at issue.',
    );
  }
  const built = within('basis', () => buildBasis(dated(basis, valuationDate), references));
  return { basis: built, method, floorAtZero, netPremiumBasis };
}

export function buildPricingBasis({ pricingBasis, valuationDate }: Assumptions, references: References): Basis {
  return within('pricingBasis', () => buildBasis(dated(pricingBasis, valuationDate), references));
}
