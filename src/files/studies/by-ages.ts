import { badInput } from '../../actuarial/errors';
import { TIME } from '../../actuarial/estimation/study-writer';
import { isSameTime } from '../../actuarial/estimation/ties';
import { remedy } from '../layout';
import type { FieldHeading } from '../tabular/heading';
import type { Records } from '../tabular/records';
import type { StayReader, StudyFile } from './study-kind';

const MEASURE = { kind: 'measure', range: TIME } as const;

/** Each row has an exit, or the time for which the life was observed, and perhaps an entry. */
export function byAges({ records, columns, layout, flag }: StudyFile): StayReader {
  if ((layout.windowStart ?? layout.windowEnd) !== undefined)
    records.columns.lack('birth_date and entry_date, which a window needs');
  const entryHeading = columns.find('entry');
  const isTimed = columns.goesByTime();
  const endHeading = columns.find(isTimed ? 'time' : 'exit');
  const offer =
    !isTimed && entryHeading && endHeading && !endHeading.isStated && /^(time|tiempo)$/.test(endHeading.key)
      ? ` If "${endHeading.text}" is the time from entry to exit, set ${remedy('map', 'time', records.columns.nameOf(endHeading))}`
      : '';
  const doubt = offer ? `The column "${endHeading?.text ?? ''}" was read as exit.${offer}` : endHeading?.doubt;
  const end = records.required('exit', records.number(endHeading && { ...endHeading, doubt }, MEASURE));
  records.required('died', flag);
  const entry = records.number(entryHeading, MEASURE);
  // A blank read as 0 would add a lifetime of exposure without a death.
  if (entryHeading) records.required('entry', entry);
  if (!isTimed && entryHeading && endHeading) doubtLoneUnit(records, entryHeading, endHeading);
  if (isTimed) records.show('exit', () => (entry.value ?? 0) + end.value);

  return {
    slack: 0,
    stay(died) {
      const start = entry.value ?? 0;
      const exit = isTimed ? start + end.value : end.value;
      if (offer && exit < start && !isSameTime(exit, start))
        throw badInput(`exit, ${exit}, is before entry, ${start}.${offer}`);
      return { entry: start, exit, died: died === true };
    },
    doubtsAbout: (others) =>
      others.length && !entryHeading && !records.columns.isStated('entry')
        ? [
            `No column was read as entry, so every life is observed from 0. If one gives it, set ${remedy('map', 'entry', 'HEADING')}. If none does, set ${remedy('set', 'entry', 0)}.`,
          ]
        : [],
  };
}

/** An entry and an exit are on one scale, though often only one heading names it. */
function doubtLoneUnit({ log, stated }: Records, entry: FieldHeading, exit: FieldHeading): void {
  const units = [...(log.recognised.unit ?? []), ...Array.from(stated.units, (unit) => unit.join(':'))];
  const unitOf = ({ field = '' }: FieldHeading) => units.find((unit) => unit.startsWith(`${field}:`))?.split(':')[1];
  for (const [named, bare] of [
    [entry, exit],
    [exit, entry],
  ]) {
    const { field = '', remark, text } = bare;
    const unit = unitOf(named);
    if (!unit || unit.startsWith('year') || unitOf(bare) || remark || stated.values.has(field)) continue;
    log.warn(
      `"${named.text}" was read in ${unit}, but "${text}" in years. Set ${remedy('unit', field, unit)} or ${remedy('unit', field, 'years')}.`,
    );
  }
}
