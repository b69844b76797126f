import { type Day, formatDay, yearsBetween } from '../../actuarial/calendar';
import { AGE } from '../../actuarial/checks';
import { AGE_MONTHS, type InsuredLife } from '../../actuarial/contracts/insured';
import { badInput } from '../../actuarial/errors';
import type { Column, Found, Records } from '../tabular/records';

export const AGE_BASES = {
  last: 'age last birthday',
  nearest: 'age nearest birthday',
  exact: 'age to the nearest month',
};
export type AgeBasis = keyof typeof AGE_BASES;

/** Where one life's details are. Its age comes from `birth` if that is given. */
export interface LifeHeadings {
  readonly age: Found;
  readonly months: Found;
  readonly birth: Found;
  readonly riskClass: Found;
}

/** The columns of one of a policy's lives. */
export class LifeColumns {
  /** An age, or a day of birth. */
  readonly ageOrBirth: Column<number>;
  private readonly months: Column<number>;
  private readonly riskClass: Column<string>;
  readonly usesBirths: boolean;

  constructor(
    records: Records,
    { age, months, birth, riskClass }: LifeHeadings,
    private readonly basis: AgeBasis = 'last',
  ) {
    const range = { ...AGE, whole: basis !== 'exact' || months !== undefined };
    this.usesBirths = birth !== undefined;
    this.ageOrBirth = birth ? records.date(birth) : records.number(age, { kind: 'measure', range });
    this.months = records.number(birth ? undefined : months, { kind: 'measure', range: AGE_MONTHS, isRelative: true });
    this.riskClass = records.text(riskClass);
  }

  get hasClass(): boolean {
    return this.riskClass.value !== undefined;
  }

  /** The current row's life, given what `ageOrBirth` holds. */
  at(ageOrBirth: number, issue: Day | undefined): InsuredLife {
    const { basis } = this;
    const riskClass = this.riskClass.value;
    const age = this.usesBirths ? ageAt(ageOrBirth, issue) : ageOrBirth;
    if (basis !== 'exact' || this.months.value !== undefined) {
      const issueAge = Math.floor(age + (basis === 'nearest' ? 0.5 : 0));
      return { issueAge, issueAgeMonths: this.months.value, riskClass };
    }
    const months = Math.round(12 * age);
    return { issueAge: Math.floor(months / 12), issueAgeMonths: months % 12, riskClass };
  }
}

function ageAt(birth: Day, issue: Day | undefined): number {
  if (issue === undefined) throw badInput('a birth date needs an issue date to give the age at issue.');
  if (birth > issue)
    throw badInput(`the birth date, ${formatDay(birth)}, is after the issue date, ${formatDay(issue)}.`);
  return yearsBetween(birth, issue);
}
