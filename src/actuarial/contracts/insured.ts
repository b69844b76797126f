import type { CheckedBasis } from '../basis/checked-basis';
import { AGE, check, checkRate, LISTING_AGE, MAX_AGE, type Range } from '../checks';
import { badInput, within } from '../errors';
import type { Decrements } from '../flows/decrements';
import type { SingleLife, SurvivalModel } from '../mortality/life';
import { JointLife } from '../mortality/statuses';
import { INSTANT } from '../time';
import type { Product } from './product';

export const AGE_MONTHS: Range = { min: 0, max: 11, whole: true };
export const MORTALITY_MULTIPLE: Range = { min: 0, max: 1000 };

export interface InsuredLife {
  readonly issueAge: number;
  /** Added to `issueAge`. A select life drops them. */
  readonly issueAgeMonths?: number;
  readonly riskClass?: string;
}

/** Who is insured: all that a policy's survival depends on, besides its basis. */
export interface Insured extends InsuredLife {
  /** Multiplies the first life's q. */
  readonly mortalityMultiple?: number;
  readonly secondLife?: InsuredLife;
  /** An annuity whose true start is not known: its lives are not select, and it has no premium to come. */
  readonly inPayment?: boolean;
}

export function checkInsured({ issueAge, issueAgeMonths, mortalityMultiple, secondLife }: Insured, product: Product) {
  check('issueAge', issueAge, AGE);
  if (issueAgeMonths !== undefined) check('issueAgeMonths', issueAgeMonths, AGE_MONTHS);
  if (mortalityMultiple !== undefined) checkRate('mortalityMultiple', mortalityMultiple, MORTALITY_MULTIPLE);
  if (!secondLife) return;
  check('secondLife.issueAge', secondLife.issueAge, AGE);
  check('secondLife.issueAgeMonths', secondLife.issueAgeMonths ?? 0, AGE_MONTHS);
  if (product.isAnnuity && product.spec.survivorShare === undefined) {
    throw badInput(
      'An annuity with a secondLife needs survivorShare, the share that the second life gets, such as 0.5.',
    );
  }
}

/**
 * The one or two lives on a basis, on a clock that starts at issue.
 * `timeZero` is the duration at which the basis's calendar of improvement starts.
 */
export function livesOf(insured: Insured, basis: CheckedBasis, timeZero = 0): SingleLife[] {
  const lifeOf = (life: InsuredLife, multiple = 1) => {
    const { issueAge, issueAgeMonths = 0, riskClass } = life;
    const age = issueAge + (dropsMonths(life, basis, insured) ? 0 : issueAgeMonths / 12);
    const selectedAt = basis.spec.select === false || insured.inPayment ? undefined : issueAge;
    return basis.mortalityOf(riskClass).times(multiple).life(age, selectedAt, 'issueAge', timeZero);
  };
  const { secondLife } = insured;
  const first = lifeOf(insured, insured.mortalityMultiple);
  return secondLife ? [first, within('secondLife', () => lifeOf(secondLife))] : [first];
}

export const MONTHS_DROPPED =
  'so issueAgeMonths was dropped: select rates run by policy year. To keep the months, give the basis select: false.';

/** Select rates run by policy year, which must then be the year of age. */
export function dropsMonths(
  { issueAge, issueAgeMonths, riskClass }: InsuredLife,
  basis: CheckedBasis,
  { inPayment }: Insured,
): boolean {
  return (
    Boolean(issueAgeMonths) &&
    !inPayment &&
    basis.spec.select !== false &&
    basis.mortalityOf(riskClass).selectYears(issueAge) > 0
  );
}

/** An insurance is on the joint life. An annuity is on the first life, and the second is its survivor. */
export function decrementsOf(
  lives: readonly SingleLife[],
  product: Product,
  basis: CheckedBasis,
  lapsesUntil: number,
): Decrements {
  const [first, second] = [lives[0], lives.at(1)];
  const lapses = basis.lapses && lapsesUntil > 0 ? { ...basis.lapses, until: lapsesUntil } : undefined;
  if (second && !product.isAnnuity) return { life: new JointLife(first, second), lapses, survivor: undefined };
  return { life: first, lapses, survivor: second };
}

/** The years from issue that a list covers unless told: to the end of cover or of life, or on a law to age 130. */
export function listedYears({ life, survivor }: Decrements, coverEnd: number): number {
  const yearsOf = ({ age, lifespan }: SurvivalModel) =>
    Math.ceil(lifespan < Infinity ? lifespan - INSTANT : Math.max(1, LISTING_AGE - age));
  return Math.min(coverEnd, Math.max(yearsOf(life), survivor ? yearsOf(survivor) : 0));
}

/** The years from a duration until nothing is left to list: a guarantee is paid although nobody is alive. */
export function yearsLeft(decrements: Decrements, { coverEnd, reach }: Product, duration: number): number {
  return Math.max(INSTANT, Math.max(listedYears(decrements, coverEnd), reach.certainEnd) - duration);
}

/** A reserve is for a life alive at its duration; the maturity itself needs no rate from the table. */
export function isAlive({ age, lifespan }: SurvivalModel, duration: number, coverEnd: number): boolean {
  const matures = coverEnd <= lifespan && duration >= coverEnd - INSTANT;
  return (duration < lifespan - INSTANT || matures) && age + duration <= MAX_AGE + 1;
}

export function checkAlive(lives: readonly SurvivalModel[], duration: number, coverEnd: number): void {
  for (let k = 0; k < lives.length; k++) {
    const life = lives[k];
    if (isAlive(life, duration, coverEnd)) continue;
    const limit = Math.min(life.age + life.lifespan, MAX_AGE + 1);
    const who = k === 0 ? 'life' : 'secondLife';
    throw badInput(
      `At duration ${duration} the ${who} is aged ${life.age + duration}, but the table ends before age ${limit}.`,
    );
  }
}
