import { check, checkOneOf, checkRate, YEARS } from '../checks';
import { badInput } from '../errors';
import { amountIn, type Amounts, cashFlow, type CashFlow, yearly } from '../flows/cash-flow';
import { type Frequency, timesAYear, type Timing, TIMINGS } from '../interest/frequency';
import { INSTANT } from '../time';

export const INSURANCE_KINDS = ['WHOLE_LIFE', 'TERM', 'ENDOWMENT', 'PURE_ENDOWMENT'] as const;
export type InsuranceKind = (typeof INSURANCE_KINDS)[number];

/** Cover starts after `deferral` and lasts `term`. Its year k = 0, 1, … pays (`amount` + k·`step`)·(1 + `growth`)ᵏ. */
export interface CoverSpec {
  readonly term?: number;
  readonly deferral?: number;
  readonly amount?: number;
  readonly step?: number;
  readonly growth?: number;
  readonly frequency?: Frequency;
}

/** Checked cover, from `start` to `end`, in m periods a year. */
export interface Cover {
  readonly start: number;
  readonly end: number;
  readonly m: number;
  readonly frequency: Frequency;
  readonly amounts: Amounts;
}

export function checkCover(spec: CoverSpec, periodic = true): Cover {
  const { term, deferral = 0, amount = 1, step = 0, growth = 0, frequency = 'ANNUAL' } = spec;
  const m = timesAYear(frequency);
  const start = check('deferral', deferral, YEARS);
  const length = term === undefined ? Infinity : wholePeriods('term', term, periodic ? frequency : 'CONTINUOUS');
  const amounts = yearly([check('amount', amount)], check('step', step), checkRate('growth', growth));
  return { start, end: start + length, m, frequency, amounts };
}

/** `years`, freed of rounding, provided that it is a whole number of payment periods. */
export function wholePeriods(field: string, years: number, frequency: Frequency): number {
  const m = timesAYear(frequency);
  const rounded = m === Infinity ? years : Math.round(years * m) / m;
  if (Math.abs(check(field, years, YEARS) - rounded) <= INSTANT) return rounded;
  const [below, above] = [Math.floor(years * m) / m, Math.ceil(years * m) / m];
  throw badInput(
    `${field} must be a whole number of ${frequency} periods, such as ${below} or ${above}, not ${years}.`,
  );
}

export function checkTermOf(kind: InsuranceKind, term: number | undefined): void {
  if (checkOneOf('kind', kind, INSURANCE_KINDS) === 'WHOLE_LIFE') {
    if (term !== undefined) throw badInput(`WHOLE_LIFE has no term: leave term out, or use TERM for ${term} years.`);
  } else if (term === undefined) throw badInput(`${kind} needs a term, in years.`);
}

export function insuranceFlows(kind: InsuranceKind, { start, end, m, amounts }: Cover): CashFlow[] {
  const flows = kind === 'PURE_ENDOWMENT' ? [] : [cashFlow('death', amounts, { start, end, m })];
  if (kind === 'ENDOWMENT' || kind === 'PURE_ENDOWMENT') {
    const lastYear = Math.max(0, Math.ceil(end - start - INSTANT) - 1);
    flows.push(cashFlow('maturity', yearly([amountIn(amounts, lastYear)]), { start: end }));
  }
  return flows;
}

export function annuityFlows({ start, end, m, amounts }: Cover, guarantee: number, timing: Timing): CashFlow[] {
  if (start + guarantee > end + INSTANT) {
    throw badInput(`guarantee is part of term, so it must be at most ${end - start}, not ${guarantee}.`);
  }
  const terms = { origin: start, m, timing: checkOneOf('timing', timing, TIMINGS) };
  const flows = [cashFlow('survival', amounts, { ...terms, start: start + guarantee, end })];
  if (guarantee > 0) flows.push(cashFlow('certain', amounts, { ...terms, start, end: start + guarantee }));
  return flows;
}

/** To a second life: each of an annuity's payments that neither the first life nor the guarantee gets. */
export function survivorFlows(annuity: readonly CashFlow[]): CashFlow[] {
  // A guarantee holds unless the first life dies before it starts.
  return annuity
    .filter(({ kind, start }) => kind !== 'certain' || start > 0)
    .map((flow) => ({ ...flow, kind: 'survivor', deathBefore: flow.kind === 'certain' ? flow.start : Infinity }));
}

export function isLevel({ amounts }: Cover): boolean {
  return amounts.step === 0 && amounts.growth === 0;
}

/** A falling amount is valued as given even once it is negative, which is rarely what was meant. */
export function coverWarnings({ start, end, amounts }: Cover, lifespan: number): string[] {
  const [amount] = amounts.byYear;
  if (amounts.step >= 0 || amount < 0) return [];
  const year = Math.floor(amount / -amounts.step + INSTANT) + 1;
  if (start + year >= Math.min(end, lifespan) - INSTANT) return [];
  return [`With this step the amount is negative from year ${year + 1} of cover. A term of ${year} would stop there.`];
}
