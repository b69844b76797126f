import { anniversariesOf, type Day, dayBefore, formatDay, parseDay, yearsBetween } from '../../actuarial/calendar';
import type { ProductSpec } from '../../actuarial/contracts/product';
import { badInput } from '../../actuarial/errors';
import { DURATION } from '../../actuarial/portfolio/policy-writer';
import { policiesCounted } from '../../actuarial/wording';
import type { Column, Records } from '../tabular/records';
import { findField } from './fields';

/** When each policy began. */
export class TimingColumns {
  readonly issueDay: Column<Day>;
  readonly duration: Column<number>;
  /** The date of the extract. */
  readonly asAt: Day | undefined;
  private issuedLater = 0;

  constructor(private readonly records: Records) {
    const { asAt } = records.stated.layout;
    this.asAt = asAt === undefined ? undefined : parseDay('asAt', asAt);
    this.issueDay = records.date(findField(records, 'issue_date'));
    this.duration = records.number(findField(records, 'duration'), { kind: 'measure', range: DURATION });
  }

  /** Says which of the two every row needs. With `asAt` and birth dates, an annuity may have neither. */
  require(usesBirths: boolean): void {
    const { records, issueDay, duration } = this;
    if (usesBirths && this.asAt !== undefined) return;
    if (!issueDay.isRead && !duration.isRead) records.columns.lack('duration', 'issue_date');
    else if (usesBirths || !duration.isRead) records.required('issue_date', issueDay);
    else if (!issueDay.isRead) records.required('duration', duration);
  }

  /** The current row's, at the date of the extract. */
  durationAsAt(): number {
    const { asAt, issueDay, duration } = this;
    if (duration.value !== undefined) return duration.value;
    return asAt === undefined || issueDay.value === undefined ? 0 : yearsBetween(issueDay.value, asAt);
  }

  /** The day from which the row's duration runs. */
  impliedIssue(): Day | undefined {
    const { asAt, duration } = this;
    return asAt === undefined || duration.value === undefined ? undefined : dayBefore(asAt, duration.value);
  }

  /** For a row that gives no issue: an annuity in payment is taken to start on its last birthday. */
  lastBirthday(birth: Day, { kind, term, deferral, guarantee }: ProductSpec): Day {
    const { asAt = NaN } = this;
    if (kind !== 'ANNUITY') throw badInput('the row needs an issue_date to go with its birth date.');
    if ([term, deferral, guarantee].some(Boolean))
      throw badInput('an annuity with a term, a deferral or a guarantee needs an issue_date, from which that runs.');
    if (birth > asAt) throw badInput(`the birth date, ${formatDay(birth)}, is after asAt.`);
    return anniversariesOf(birth)(Math.floor(yearsBetween(birth, asAt)));
  }

  see(): void {
    if ((this.issueDay.value ?? NaN) > (this.asAt ?? NaN)) this.issuedLater++;
  }

  get warnings(): string[] {
    const { issueDay, duration, issuedLater } = this;
    return [
      duration.isRead &&
        issueDay.isRead &&
        'Where a row has a duration, its issue date and the valuation date are not used.',
      issuedLater > 0 && `${policiesCounted(issuedLater, 'was', 'were')} issued after asAt. Check asAt, and dateOrder.`,
    ].filter((warning) => typeof warning === 'string');
  }
}
