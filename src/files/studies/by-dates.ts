import { type Layout, remedy } from '../layout';
import { CellFault } from '../tabular/faults';
import type { Heading } from '../tabular/heading';
import { Records } from '../tabular/records';
import { StudyColumns } from './columns';
import { DatedLives } from './dated-lives';
import type { StayReader, StudyFile } from './study-kind';

/** One stay often ends on the day on which the next begins. */
const A_DAY = 1.5 / 365;

/** Each row has dates of birth and entry, and of exit or death. */
export function byDates({ records, columns, layout, flag }: StudyFile): StayReader {
  const dated = new DatedLives(layout);
  const birth = records.required('birth_date', records.date(columns.find('birth_date')));
  const entry = records.required('entry_date', records.date(columns.find('entry_date')));
  const exit = records.date(columns.find('exit_date'));
  const death = records.date(columns.find('death_date'));
  if (!death.isRead) {
    if (!exit.isRead) records.columns.lack('exit_date');
    if (!flag.isRead) records.columns.lack('died', 'death_date');
  }
  return {
    slack: A_DAY,
    stay(died) {
      if (died === undefined && !death.isRead) throw blankFlag('needs a value.', layout);
      return dated.ages({ birth: birth.value, entry: entry.value, exit: exit.value, death: death.value, died });
    },
    doubtsAbout: (others) => unusedDates(records, columns, others),
    finish: () => dated.finish(),
  };
}

export function blankFlag(problem: string, { diedValue }: Layout): CellFault {
  const alive = diedValue?.trim() === '0' ? 'alive' : 0;
  return new CellFault(
    'died',
    `${problem} If a blank means that the life did not die, set ${remedy('set', 'died', alive)}`,
  );
}

export function unusedDates(records: Records, columns: StudyColumns, others: readonly Heading[]): string[] {
  return others
    .filter((heading) => /date$|^date|^fecha/.test(heading.key) || columns.holdsDates(heading))
    .map(
      (heading) =>
        `The dates in "${heading.text}" were not used. If they end observation, put them in exit_date, or set ${remedy('map', 'exit_date', records.columns.nameOf(heading))}`,
    );
}
