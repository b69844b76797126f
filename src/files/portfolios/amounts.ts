import { MONEY } from '../../actuarial/checks';
import type { ProductSpec } from '../../actuarial/contracts/product';
import { badInput } from '../../actuarial/errors';
import { type Frequency, timesAYear } from '../../actuarial/interest/frequency';
import { wholePart } from '../../actuarial/time';
import { remedy } from '../layout';
import type { Column, Found, Records } from '../tabular/records';
import type { Unit } from '../tabular/units';
import { findField } from './fields';

const AMOUNT = { kind: 'amount', range: MONEY, isYearly: true } as const;
const SAYS_YEARLY = /ann?ual|year|\bp\.?a\b/i;

/** A policy's sum assured and premium, as Graunt takes them: yearly, and as they were at issue. */
export class AmountColumns {
  private readonly sum: { readonly value: number };
  private readonly premiums: Column<number>;
  private readonly headings: { readonly sum: Found; readonly premium: Found };
  private readonly sumUnit: Unit | undefined;
  private readonly premiumUnit: Unit | undefined;

  constructor(private readonly records: Records) {
    this.headings = { sum: findField(records, 'sum_assured'), premium: findField(records, 'premium') };
    const sum = records.number(this.headings.sum, AMOUNT);
    this.sum = records.required('sum_assured', sum);
    this.premiums = records.number(this.headings.premium, AMOUNT);
    this.sumUnit = records.unit(sum);
    this.premiumUnit = records.unit(this.premiums);
    if (this.premiumUnit?.isCurrent) throw badInput('The unit current is for sum_assured: premiums do not escalate.');
  }

  get needsDuration(): boolean {
    return this.sumUnit?.isCurrent === true;
  }

  /** `duration` is that at the date of the extract. */
  sumAssured(spec: ProductSpec, duration: number): number {
    const { sumUnit: unit } = this;
    if (!unit) return this.sum.value;
    const yearly = this.sum.value * (spec.kind === 'ANNUITY' ? paymentsOf(unit, spec.benefitFrequency) : 1);
    if (!unit.isCurrent) return yearly;
    const rises = Math.max(0, wholePart(duration - (spec.deferral ?? 0)));
    return yearly / (1 + (spec.benefitGrowth ?? 0)) ** rises;
  }

  premium(spec: ProductSpec): number | undefined {
    const { value } = this.premiums;
    if (value === undefined || !this.premiumUnit || hasSinglePremium(spec)) return value;
    return value * paymentsOf(this.premiumUnit, spec.premiumFrequency);
  }

  /** Where the amounts may be in another unit than they were read in, given the products that the rows have. */
  warnings(specs: readonly ProductSpec[]): string[] {
    const { sum, premium } = this.headings;
    const { sumUnit, premiumUnit } = this;
    const annuities = specs.filter(({ kind }) => kind === 'ANNUITY');
    const hasInstalments = specs.some(({ premiumFrequency = 'ANNUAL' }) => premiumFrequency !== 'ANNUAL');
    const paysInstalments = annuities.some(({ benefitFrequency = 'ANNUAL' }) => benefitFrequency !== 'ANNUAL');
    const isUnsaid = (heading: Found, unit: Unit | undefined) =>
      heading !== undefined && unit?.payments === undefined && unit?.name !== '1' && !SAYS_YEARLY.test(heading.text);
    const ifInstalment = (field: string) =>
      `If it is one, set ${remedy('unit', field, 'instalment')}; if not, ${remedy('unit', field, 'yearly')} says so.`;
    const isYearlyAfterAll = (unit: Unit | undefined, field: string) =>
      (unit?.payments ?? 1) !== 1 && !this.records.reads(field);
    return [
      isUnsaid(premium, premiumUnit) &&
        hasInstalments &&
        `The column "${premium?.text ?? ''}" was read as a year's premiums, and not as one instalment. ${ifInstalment('premium')}`,
      isUnsaid(sum, sumUnit) &&
        paysInstalments &&
        sum?.key !== 'sumassured' &&
        `For annuities, the column "${sum?.text ?? ''}" was read as a year's payments, and not as one instalment. ${ifInstalment('sum_assured')}`,
      !hasInstalments &&
        isYearlyAfterAll(premiumUnit, 'premium_frequency') &&
        `The premiums are in the unit ${premiumUnit?.name ?? ''}, but no frequency is given, so they are taken as paid once a year. Give premium_frequency with map, or as in set=premium_frequency:MONTHLY`,
      annuities.length > 0 &&
        !paysInstalments &&
        isYearlyAfterAll(sumUnit, 'benefit_frequency') &&
        `The annuities are in the unit ${sumUnit?.name ?? ''}, but no frequency is given, so they are taken as paid once a year. Give benefit_frequency with map, or as in set=benefit_frequency:MONTHLY`,
      (sumUnit?.payments ?? 1) !== 1 &&
        !annuities.length &&
        `The unit ${sumUnit?.name ?? ''} is for annuities, and there are none, so "${sum?.text ?? ''}" was read as it stands.`,
      !sumUnit?.isCurrent &&
        /current|actual|in payment/i.test(sum?.text ?? '') &&
        specs.some(({ benefitGrowth }) => benefitGrowth) &&
        this.hasHistory &&
        `The column "${sum?.text ?? ''}" was read as the amount at issue, which then escalates. If it has already done so, set unit=sum_assured:current and asAt.`,
    ].filter((warning) => typeof warning === 'string');
  }

  private get hasHistory(): boolean {
    return this.records.reads('duration') || this.records.reads('issue_date');
  }
}

function hasSinglePremium({ kind, premiumTerm, deferral = 0 }: ProductSpec): boolean {
  return (premiumTerm ?? (kind === 'ANNUITY' ? deferral : 1)) === 0;
}

function paymentsOf({ payments = 1 }: Unit, frequency: Frequency = 'ANNUAL'): number {
  if (payments !== 'instalment') return payments;
  if (frequency === 'CONTINUOUS') throw badInput('a CONTINUOUS payment has no instalment: give its yearly amount.');
  return timesAYear(frequency);
}
