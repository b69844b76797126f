import { AGE, COUNT } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { remedy } from '../layout';
import { CellFault } from '../tabular/faults';
import type { StayReader, StudyFile } from './study-kind';

/** Each row has the deaths and the central exposure at one age. */
export function grouped({ records, columns, layout }: StudyFile): StayReader {
  if ((layout.windowStart ?? layout.windowEnd ?? layout.asAt) !== undefined) {
    throw badInput('Grouped data has no dates, so it takes no window. Choose its rows with only.');
  }
  const age = records.required('age', records.number(columns.find('age'), { kind: 'measure', range: AGE }));
  const deaths = records.required('deaths', records.number(columns.find('deaths'), { kind: 'amount', range: COUNT }));
  // Exposure is a time, but is written as an amount is, with thousands separators.
  const heading = columns.find('exposure');
  const exposure = records.required(
    'exposure',
    records.number(heading && { ...heading, remark: heading.remark.replace(/^(in )?(person |life )?years$/, '') }, {
      kind: 'amount',
      range: COUNT,
    }),
  );
  return {
    slack: Infinity,
    stay() {
      if (exposure.value === 0 && deaths.value > 0)
        throw new CellFault('exposure', 'must be above 0, since there are deaths.');
      return {
        entry: age.value,
        exit: age.value + 1,
        died: false,
        count: exposure.value,
        details: { deaths: deaths.value },
      };
    },
    doubtsAbout: (others) =>
      [...others, ...(heading ? [heading] : [])]
        .filter(({ text }) => /initial/i.test(text))
        .slice(0, 1)
        .map(
          ({ text }) =>
            `Exposure is taken as central, the years lived. If "${text}" is initial exposure, take half the deaths off it, or choose another column with ${remedy('map', 'exposure', 'HEADING')}`,
        ),
    legend: () => ({ kind: 'GROUPED' }),
  };
}
