import { COUNT } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import {
  MAX_FACTORS,
  type NewStudy,
  type Observation,
  StudyWriter,
  TIME,
} from '../../actuarial/estimation/study-writer';
import type { Source } from '../source';
import { sheetsOf } from '../tabular/header';
import type { TabularOptions } from '../tabular/options';
import { type Column, Records } from '../tabular/records';
import { DatedLives, type StudyWindow } from './dated-lives';
import { deathFlags } from './death-flags';
import { STUDY_COLUMNS } from './vocabulary';

export interface StudyFileOptions extends TabularOptions, StudyWindow {
  /** The value of the `died` column that means a death. */
  readonly diedValue?: string;
}

/** The current row's span of observation; undefined for a row that is left out. */
type Spans = () => Omit<Observation, 'count'> | undefined;

/** Every column that does not say when and how a life was observed becomes a factor. */
export async function readStudyFile(source: Source, options: StudyFileOptions = {}): Promise<NewStudy> {
  const records = new Records(await sheetsOf(source), STUDY_COLUMNS, options);
  const find = STUDY_COLUMNS.find.bind(STUDY_COLUMNS, records.header.headings);
  const notes = new Set<string>();
  const hasWindow = (options.windowStart ?? options.windowEnd) !== undefined;
  const exit = find('exit');
  const hasDates =
    Boolean(find('birth_date') && find('entry_date')) && (hasWindow || !exit || exit.doubt !== undefined);
  if (hasWindow && !hasDates) throw records.missing('birth_date and entry_date, which a window needs');

  records.text(find('id'));
  const died = records.column(find('died'), (heading) => deathFlags(heading, options.diedValue, notes));
  const dated = new DatedLives(options);
  const spanOfRow = hasDates ? fromDates(records, died, dated) : fromAges(records, died);
  const count = records.number(find('count'), { kind: 'amount', range: COUNT });
  if (find('count')) records.required('count', count);
  const headings = records.unread.slice(0, MAX_FACTORS);
  const factors = headings.map((heading) => records.text(heading));
  const writer = new StudyWriter(headings.map(({ text }) => text));
  const levelOf = (factor: number) => factors[factor].value ?? '';

  const seen = { deaths: false };
  records.each(() => {
    const span = spanOfRow();
    if (!span) return;
    seen.deaths ||= span.died;
    writer.add({ entry: span.entry, exit: span.exit, died: span.died, count: count.value ?? 1 }, levelOf);
  });
  if (!seen.deaths && options.diedValue !== undefined) throw badInput('No life has the diedValue that was given.');
  const study = writer.finish();
  return { ...study, warnings: [...records.warnings, ...notes, ...dated.warnings, ...study.warnings] };
}

function fromAges(records: Records, flags: Column<boolean>): Spans {
  const find = STUDY_COLUMNS.find.bind(STUDY_COLUMNS, records.header.headings);
  const exit = records.required('exit', records.number(find('exit'), { kind: 'measure', range: TIME }));
  const died = records.required('died', flags);
  const entry = records.number(find('entry'), { kind: 'measure', range: TIME });
  // A blank read as 0 would add a lifetime of exposure without a death.
  if (find('entry')) records.required('entry', entry);
  return () => ({ entry: entry.value ?? 0, exit: exit.value, died: died.value });
}

function fromDates(records: Records, died: Column<boolean>, dated: DatedLives): Spans {
  const find = STUDY_COLUMNS.find.bind(STUDY_COLUMNS, records.header.headings);
  const birth = records.required('birth_date', records.date(find('birth_date')));
  const entry = records.required('entry_date', records.date(find('entry_date')));
  const [exit, death] = [records.date(find('exit_date')), records.date(find('death_date'))];
  if (!find('death_date')) {
    if (!find('exit_date')) throw records.missing('exit_date');
    records.required('died, or death_date', died);
  }
  return () =>
    dated.ages({ birth: birth.value, entry: entry.value, exit: exit.value, death: death.value, died: died.value });
}
