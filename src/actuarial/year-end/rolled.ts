import { partsOf } from '../basis/changes';
import type { BasisDefinition, PolicyBasisDefinition } from '../basis/spec';
import { parseDay, yearOf, yearsBetween } from '../calendar';
import { badInput } from '../errors';
import type { Patch } from '../patch';
import { type Assumptions, dated } from '../scenarios/scenario';

/** The dates of a movement, YYYY-MM-DD. */
export interface Dates {
  readonly opening: string;
  readonly closing: string;
}

/** Throws unless there can be a movement between the two. */
export function movementDates(opening: Assumptions, closing: Assumptions): Dates {
  if (opening.valuationDate === undefined || closing.valuationDate === undefined) {
    const which = opening.valuationDate === undefined ? 'opening' : 'closing';
    throw badInput(`A movement runs between two dates, but the ${which} scenario has no valuationDate.`);
  }
  if (closing.valuationDate <= opening.valuationDate) {
    throw badInput(
      `The closing valuationDate, ${closing.valuationDate}, must be later than the opening one, ${opening.valuationDate}. ` +
        'For two scenarios at one date, use compare.',
    );
  }
  if (opening.method !== closing.method) {
    throw badInput(
      `A movement needs one method, but the opening scenario has ${opening.method} and the closing one ${closing.method}. ` +
        'Restate the opening one, and use compare for the effect of that.',
    );
  }
  return { opening: opening.valuationDate, closing: closing.valuationDate };
}

export function yearsOf({ opening, closing }: Dates): number {
  return yearsBetween(parseDay('opening', opening), parseDay('closing', closing));
}

/** The opening assumptions at the closing date: forward rates, inflated expenses and advanced improvement. It has no floor. */
export function rolled(assumptions: Assumptions, dates: Dates): Assumptions {
  const basis = dated(assumptions.basis, dates.opening);
  const calendarYears = yearOf(parseDay('closing', dates.closing)) - yearOf(parseDay('opening', dates.opening));
  const advanced = <Part extends Patch<PolicyBasisDefinition>>(part: Part): Part =>
    part.improvement?.year == null
      ? part
      : { ...part, improvement: { ...part.improvement, year: part.improvement.year + calendarYears } };
  const parts = partsOf<PolicyBasisDefinition>(basis);
  const inflates = Boolean(basis.stress?.inflationShift) || parts.some(({ expenses }) => expenses?.inflation);
  const onward: BasisDefinition = {
    ...advanced(basis),
    segments: basis.segments?.map((segment) => ({ ...segment, basis: advanced(segment.basis) })),
    roll: {
      interest: parts.some(({ yieldCurve }) => yieldCurve) ? yearsOf(dates) : undefined,
      expenses: inflates ? yearsOf(dates) : undefined,
    },
  };
  const pricingBasis = dated(assumptions.pricingBasis, dates.opening);
  return { ...assumptions, basis: onward, pricingBasis, valuationDate: dates.closing, floorAtZero: false };
}
