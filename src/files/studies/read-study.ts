import { COUNT } from '../../actuarial/checks';
import { type NewStudy, type Observation, StudyWriter, TIME } from '../../actuarial/estimation/study-writer';
import { MAX_FACTORS } from '../../actuarial/levels';
import type { Layout } from '../layout';
import type { Source } from '../source';
import { ABSENT, type Column, Records } from '../tabular/records';
import { StudyColumns } from './columns';
import { DatedLives } from './dated-lives';
import { DeathFlags, type Flag } from './death-flags';
import { STUDY_COLUMNS } from './vocabulary';

/** The current row's span of observation, given its flag if it has one; undefined for a row that is left out. */
type Spans = (died: boolean | undefined) => Omit<Observation, 'count'> | undefined;

/** Every column that does not say when and how a life was observed becomes a factor. */
export function readStudyFile(source: Source, options: Layout = {}): NewStudy {
  const records = new Records(source, STUDY_COLUMNS, options);
  const columns = new StudyColumns(records.header);
  const hasWindow = (options.windowStart ?? options.windowEnd) !== undefined;
  const byDates = columns.goesByDates(hasWindow);
  if (hasWindow && !byDates) records.columns.lack('birth_date and entry_date, which a window needs');

  records.text(columns.find('id'));
  const flagHeading = columns.find('died');
  if (options.diedValue !== undefined && !flagHeading) records.columns.lack('died, which diedValue needs');
  const flags = flagHeading && new DeathFlags(flagHeading, options.diedValue);
  const flag: Column<Flag> = flags ? records.column(flagHeading, () => flags.reader) : ABSENT;
  const dated = new DatedLives(options);
  const spanOfRow = byDates ? fromDates(records, columns, flag, dated) : fromAges(records, columns, flag);
  const count = records.number(columns.find('count'), { kind: 'amount', range: COUNT });
  if (columns.find('count')) records.required('count', count);
  const headings = records.unread.slice(0, MAX_FACTORS);
  const factors = headings.map((heading) => records.text(heading));
  const writer = new StudyWriter(headings.map(({ text }) => text));
  const levelOf = (factor: number) => factors[factor].value ?? '';

  records.each(() => {
    const span = spanOfRow(flag.value && flags?.died(flag.value));
    if (span) writer.add({ entry: span.entry, exit: span.exit, died: span.died, count: count.value ?? 1 }, levelOf);
  });
  const notes = [...columns.doubtsAbout(headings, byDates), ...(flags?.finish() ?? []), ...dated.finish()];
  const study = writer.finish();
  return { ...study, warnings: [...records.log.warnings, ...notes, ...study.warnings] };
}

function fromAges(records: Records, columns: StudyColumns, flag: Column<Flag>): Spans {
  const exit = records.required('exit', records.number(columns.find('exit'), { kind: 'measure', range: TIME }));
  records.required('died', flag);
  const entry = records.number(columns.find('entry'), { kind: 'measure', range: TIME });
  // A blank read as 0 would add a lifetime of exposure without a death.
  if (columns.find('entry')) records.required('entry', entry);
  return (died) => ({ entry: entry.value ?? 0, exit: exit.value, died: died === true });
}

function fromDates(records: Records, columns: StudyColumns, flag: Column<Flag>, dated: DatedLives): Spans {
  const birth = records.required('birth_date', records.date(columns.find('birth_date')));
  const entry = records.required('entry_date', records.date(columns.find('entry_date')));
  const [exit, death] = [records.date(columns.find('exit_date')), records.date(columns.find('death_date'))];
  if (!columns.find('death_date')) {
    if (!columns.find('exit_date')) records.columns.lack('exit_date');
    records.required('died, or death_date', flag);
  }
  return (died) => dated.ages({ birth: birth.value, entry: entry.value, exit: exit.value, death: death.value, died });
}
