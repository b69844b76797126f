import { formatDay, yearsBetween } from '../../actuarial/calendar';
import { AGE, check } from '../../actuarial/checks';
import { badInput, GrauntError } from '../../actuarial/errors';
import { stayOf } from '../../actuarial/estimation/census';
import { classKey } from '../../actuarial/levels';
import { policiesCounted } from '../../actuarial/wording';
import { remedy } from '../layout';
import { excerpt } from '../messages';
import { AGE_BASES } from '../portfolios/lives';
import { CellFault } from '../tabular/faults';
import { chosen } from '../tabular/options';
import { amountsOf } from './amounts';
import { blankFlag, unusedDates } from './by-dates';
import { DatedLives } from './dated-lives';
import type { Flag } from './death-flags';
import type { StayReader, StudyFile } from './study-kind';
import { STUDY_COLUMNS } from './vocabulary';

const MAX_EXITS = 100;
const A_DAY = 1.5 / 365;
const SAYS_ENDED = /laps|surrender|cancel|terminat|matur|expir|withdraw|rescat|anulad/i;

/** The statuses that have an exit date, as first spelt. */
class Exits {
  readonly list: { name: string; isDeath: boolean }[] = [];
  private readonly codes = new Map<string, number>();
  private readonly undated = new Map<string, number>();

  /** From 1. */
  codeOf({ text, key, died }: Flag): number {
    let code = this.codes.get(key);
    if (code !== undefined) return code;
    if (this.list.length === MAX_EXITS)
      throw new GrauntError('LIMIT_EXCEEDED', `A census has at most ${MAX_EXITS} statuses with an exit date.`);
    code =
      this.list.findIndex(({ name }) => classKey(name) === classKey(text)) + 1 ||
      this.list.push({ name: excerpt(text, 100), isDeath: died });
    this.codes.set(key, code);
    return code;
  }

  seeUndated({ text }: Flag): void {
    if (this.undated.size < MAX_EXITS || this.undated.has(text))
      this.undated.set(text, (this.undated.get(text) ?? 0) + 1);
  }

  get warnings(): string[] {
    const isExit = (text: string) =>
      SAYS_ENDED.test(text) || (/\p{L}/u.test(text) && this.list.some(({ name }) => classKey(name) === classKey(text)));
    return [...this.undated]
      .filter(([text]) => isExit(text))
      .map(
        ([text, rows]) =>
          `${policiesCounted(rows, 'has', 'have')} the status "${excerpt(text)}" but no exit date, and so stayed in force. Give the dates, or leave the rows out with only.`,
      );
  }
}

/** Each row is a policy, with its dates of issue and of exit, and its status. */
export function census({ records, columns, layout, flag }: StudyFile): StayReader {
  const window = new DatedLives(layout);
  const ageBasis = chosen('ageBasis', layout.ageBasis, { last: AGE_BASES.last, nearest: AGE_BASES.nearest });
  const issue = records.required('issue_date', records.date(columns.findInCensus('issue_date')));
  // Birth dates give exact ages, so they go before a column of ages unless the layout names that.
  const births = records.columns.find('issue_age') ? undefined : columns.find('birth_date');
  const ages = births ? undefined : columns.findInCensus('issue_age');
  const ageOrBirth = records.required(
    'issue_age',
    births ? records.date(births) : records.number(ages, { kind: 'measure', range: AGE }),
  );
  if (ageBasis && !births) throw badInput('ageBasis applies only where ages come from birth_date.');
  const exit = records.endDate(columns.findInCensus('exit_date'));
  if (!exit.isRead) records.columns.lack('exit_date');
  if (!flag.isRead) records.columns.lack('died');
  const { amount, alsoFactors } = amountsOf(records, columns, births !== undefined);
  const exits = new Exits();

  const issueAge = () => {
    if (!births) return ageOrBirth.value;
    if (ageOrBirth.value > issue.value)
      throw badInput(
        `the birth date, ${formatDay(ageOrBirth.value)}, is after the issue date, ${formatDay(issue.value)}.`,
      );
    return check(
      'The age at issue',
      Math.floor(yearsBetween(ageOrBirth.value, issue.value) + (ageBasis === 'nearest' ? 0.5 : 0)),
      AGE,
    );
  };

  return {
    slack: A_DAY,
    alsoFactors,
    stay(died = false) {
      const status = flag.value;
      if (exit.value === undefined && died)
        throw new CellFault('exit_date', 'needs a date, since the status is a death.');
      if (exit.value !== undefined && !status) throw blankFlag('needs a status, since there is an exit date.', layout);
      if (exit.value !== undefined && exit.value < issue.value)
        throw new CellFault('exit_date', `is before the issue date, ${formatDay(issue.value)}.`);
      if (exit.value === undefined && window.end === Infinity) {
        throw badInput(
          `Some policies are still in force, so the census needs the last day that it covers: set ${remedy('windowEnd', 'YYYY-MM-DD')}`,
          { parameter: 'windowEnd' },
        );
      }
      const age = issueAge();
      const code = status && exit.value !== undefined ? exits.codeOf(status) : 0;
      if (status && !code) exits.seeUndated(status);
      const stay = stayOf(issue.value, exit.value, died, window);
      if (!stay) {
        window.miss();
        return undefined;
      }
      const { from, to, hasLeft } = stay;
      window.observeUntil(Math.min(exit.value ?? Infinity, window.end));
      const details = {
        issueDay: issue.value,
        issueAge: age,
        from,
        to,
        status: hasLeft ? code : 0,
        amount: amount.value,
      };
      // Birth dates give exact ages, unless ageBasis asks for a policy's.
      const exact =
        births && !ageBasis
          ? window.ages({ birth: ageOrBirth.value, entry: issue.value, exit: exit.value, death: undefined, died })
          : undefined;
      return { entry: exact?.entry ?? age + from, exit: exact?.exit ?? age + to, died: died && hasLeft, details };
    },
    doubtsAbout: (others) => [
      ...unusedDates(records, columns, others),
      ...others
        .filter((heading) => births && !ageBasis && STUDY_COLUMNS.means(heading) === 'issue_age')
        .map(
          (heading) =>
            `Ages were worked out from the birth dates. To take them from "${heading.text}", set ${remedy('map', 'issue_age', records.columns.nameOf(heading))}`,
        ),
    ],
    legend: () => ({ kind: 'CENSUS', exits: exits.list, hasAmounts: amount.isRead }),
    finish: () => [...window.finish(), ...exits.warnings],
  };
}
