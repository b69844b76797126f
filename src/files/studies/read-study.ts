import { parseDay } from '../../actuarial/calendar';
import { COUNT } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { type NewStudy, StudyWriter } from '../../actuarial/estimation/study-writer';
import { MAX_FACTORS } from '../../actuarial/levels';
import { type Layout, remedy } from '../layout';
import type { Source } from '../source';
import type { Heading } from '../tabular/heading';
import { ABSENT, type Column, Records } from '../tabular/records';
import { byAges } from './by-ages';
import { byDates } from './by-dates';
import { census } from './census';
import { StudyColumns } from './columns';
import { DeathFlags, type Flag } from './death-flags';
import { grouped } from './grouped';
import { CENSORING } from './legend';
import { RepeatedIds } from './repeated-ids';
import type { StayColumns } from './study-kind';
import { STUDY_COLUMNS } from './vocabulary';

const LIKE_COUNT = /^(weights?|wt|w|pesos?|counts|num|no|deaths|people|persons|policies|members|exposure)$/;

/** Unless the layout names the factors, every column that does not say when and how a life was observed is one. */
export function readStudyFile(source: Source, layout: Layout = {}): NewStudy {
  if (layout.asAt !== undefined) parseDay('asAt', layout.asAt);
  const records = new Records(source, STUDY_COLUMNS, layout);
  const { log } = records;
  const columns = new StudyColumns(records);
  const id = records.text(columns.find('id'));
  const kind = kindOf(columns, layout);
  const flagHeading = kind === grouped ? undefined : columns.find('died');
  if (layout.diedValue !== undefined && !flagHeading) records.columns.lack('died, which diedValue needs');
  const flags = flagHeading && new DeathFlags(flagHeading, records.stated);
  const flag: Column<Flag> = flags ? records.column(flags.column, () => flags.reader) : ABSENT;
  if (layout.ageBasis !== undefined && kind !== census)
    throw badInput('ageBasis applies only to a census with birth dates.');
  const stays = kind({ records, columns, layout, flag });
  const count = records.number(kind === grouped ? undefined : columns.find('count'), { kind: 'amount', range: COUNT });
  if (count.isRead) records.required('count', count);
  checkColumns(records);

  const others = records.unread;
  log.warn(...stays.doubtsAbout(others), ...doubtsAboutCounts(records, count.isRead || kind === grouped ? [] : others));
  const headings = factorsOf(records, layout, stays.alsoFactors);
  const factors = headings.map((heading) => records.text(heading));
  const writer = new StudyWriter(headings.map(({ text }) => text));
  const levelOf = (factor: number) => factors[factor].value ?? '';
  const ids = new RepeatedIds(stays.slack);

  records.each((line) => {
    const stay = stays.stay(flag.value && flags?.died(flag.value));
    if (!stay) return false;
    const isKept = writer.add(
      {
        entry: stay.entry,
        exit: stay.exit,
        died: stay.died,
        count: stay.count ?? count.value ?? 1,
        details: stay.details,
      },
      levelOf,
    );
    if (isKept && id.value && count.value !== 0) ids.add(id.value, line, stay);
    return isKept;
  });
  const ofFlags = flags?.finish() ?? [];
  // A census keeps each status, so one that is no death is in no doubt.
  log.warn(
    ...(kind === census && layout.diedValue !== undefined ? [] : ofFlags),
    ...(stays.finish?.() ?? []),
    ...ids.warnings,
  );
  const study = writer.finish();
  return { ...study, ...stays.legend?.(), warnings: [...log.warnings, ...study.warnings] };
}

function kindOf(columns: StudyColumns, { windowStart, windowEnd }: Layout): StayColumns {
  if (columns.isGrouped) return grouped;
  const hasWindow = (windowStart ?? windowEnd) !== undefined;
  if (columns.isCensus(hasWindow)) return census;
  return columns.goesByDates(hasWindow) ? byDates : byAges;
}

/** Files differ on whether a 1 under "cens" is a death, so such a column is named, and not read. */
function checkColumns({ columns, unread }: Records): void {
  const refusal = columns.refusal(unread);
  if (!refusal) return;
  const { message, details } = refusal;
  const censoring = unread.find(({ key }) => CENSORING.test(key));
  if (!censoring || !String(details.missing).includes('died')) throw refusal;
  const map = remedy('map', 'died', columns.nameOf(censoring));
  throw badInput(
    `${message} "${censoring.text}" seems to flag censored lives. If its 0 is a death, set ${map}&diedValue=0; if its 1 is, ${map}&diedValue=1.`,
    details,
  );
}

function doubtsAboutCounts({ columns }: Records, others: readonly Heading[]): string[] {
  return others
    .filter(({ key }) => LIKE_COUNT.test(key) && !columns.isStated('count'))
    .map(
      (heading) =>
        `Each row was read as one life. If "${heading.text}" says how many it stands for, set ${remedy('map', 'count', columns.nameOf(heading))}`,
    );
}

function factorsOf(
  { columns, header, log, unread }: Records,
  { factor = [] }: Layout,
  read: readonly Heading[] = [],
): Heading[] {
  if (factor.length) return factor.map((name) => columns.named('factor', name));
  const headings = header.line ? [...unread, ...read].sort((a, b) => a.index - b.index).slice(0, MAX_FACTORS) : [];
  log.recognise({ factor: headings.map((heading) => columns.nameOf(heading)) });
  return headings;
}
