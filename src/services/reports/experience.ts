import {
  credibility,
  experienceInterval,
  type ExperienceRequest,
  STANDARD_CREDIBILITY,
} from '../../actuarial/estimation/experience';
import { badInput } from '../../actuarial/errors';
import type { Filter } from '../../actuarial/levels';
import { Estimates } from '../estimates';
import type { Scope } from '../scope';
import type { Report } from './report';

const LEVEL = 0.95;
const FIGURES = [
  'actual',
  'central_exposure',
  'initial_exposure',
  'rate',
  'expected',
  'ratio',
  'ratio_lower',
  'ratio_upper',
  'credibility',
];

export interface ExperienceReportRequest extends ExperienceRequest {
  readonly only: readonly Filter[];
  /** The id of what is expected: a stored basis, or else a table. */
  readonly basis?: string;
  readonly table?: string;
}

/** A column for each of `by`, and then the figures, with the interval and the credibility at their defaults. */
export async function experienceReport(
  scope: Scope,
  id: string,
  { only, basis, table, ...request }: ExperienceReportRequest,
): Promise<Report> {
  if (basis !== undefined && table !== undefined) throw badInput('Give either basis or table.');
  const expected = basis === undefined ? (table === undefined ? undefined : { table }) : { from: basis };
  const rows = await Estimates.of(scope, await scope.loaders.studies.get(id), only).experience(request, expected);
  return {
    header: [...request.by, ...FIGURES],
    rows: rows.map((row) => {
      const interval = experienceInterval(row, LEVEL);
      return [
        ...row.levels,
        ...[row.actual, row.centralExposure, row.initialExposure, row.rate, row.expected, row.ratio].map(
          (figure) => figure ?? undefined,
        ),
        ...[interval?.lower, interval?.upper, credibility(row, STANDARD_CREDIBILITY)],
      ];
    }),
  };
}
