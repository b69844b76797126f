import type { Period } from '../../actuarial/contracts/statement';
import { type Worksheet, writeXlsx } from '../../files/write-xlsx';
import type { ScenarioVersion } from '../../store/scenario-repository';
import type { BookValuation } from '../book-valuation';
import type { Movement } from '../movement';
import { breakdownReport, cashFlowReport, sensitivityReport, totalsReport } from './book';
import { fileReport, inputReport, warningReport } from './record';
import type { Report } from './report';
import type { CapitalRequest } from './requests';
import { capitalReport, movementReport, projectedCapitalReport } from './year-end';

export interface PackOptions {
  /** The factors of the breakdown; `product` if there are none. */
  readonly by?: readonly string[];
  readonly period?: Period;
  readonly periods?: number;
  /** One that closes with this scenario, for the same part of the book. */
  readonly movement?: Movement;
  readonly capital?: CapitalRequest;
}

/** A workbook with a sheet for each table of a scenario's valuation. If any table fails, there is no workbook. */
export async function valuationPack(
  scenario: ScenarioVersion,
  valuation: BookValuation,
  { by = [], period = 'YEAR', periods, movement, capital }: PackOptions,
): Promise<Buffer> {
  const { scope, request } = valuation;
  const sheet = async (name: string, report: Promise<Report>, styles?: Worksheet['styles']): Promise<Worksheet> => ({
    name,
    styles,
    ...(await report),
  });
  const sheets = [
    sheet('Inputs', inputReport(scope, scenario, request.only, capital), { value: 'plain' }),
    sheet('File', fileReport(scope, scenario), { value: 'count' }),
    sheet('Warnings', warningReport(valuation, movement)),
    sheet('Totals', totalsReport(valuation), { policy_count: 'count' }),
    sheet('Breakdown', breakdownReport(valuation, by.length ? by : ['product']), { policy_count: 'count' }),
    sheet('Cash flows', cashFlowReport(valuation, period, periods), period === 'YEAR' ? { ends: 'count' } : {}),
    sheet('Sensitivities', sensitivityReport(valuation)),
  ];
  if (movement) {
    sheets.push(
      sheet('Movement', movementReport(movement)),
      sheet('Opening inputs', inputReport(scope, movement.opening, request.only), { value: 'plain' }),
      sheet('Opening file', fileReport(scope, movement.opening), { value: 'count' }),
    );
  }
  if (capital) {
    sheets.push(
      sheet('Capital', capitalReport(valuation, capital)),
      sheet('Projected capital', projectedCapitalReport(valuation, capital), { year: 'count' }),
    );
  }
  return writeXlsx(await Promise.all(sheets));
}
