import { TOTALS } from '../../actuarial/book/totals';
import { CASH_FLOW_COLUMNS, type Period } from '../../actuarial/contracts/statement';
import { keysOf } from '../../actuarial/records';
import type { BookValuation } from '../book-valuation';
import { type Report, reportOf, reportOfColumns, snakeCase } from './report';

export async function cashFlowReport(valuation: BookValuation, period: Period, periods?: number): Promise<Report> {
  return reportOfColumns(CASH_FLOW_COLUMNS, await valuation.cashFlows(period, periods));
}

export async function totalsReport(valuation: BookValuation): Promise<Report> {
  return reportOf(TOTALS, [await valuation.totals()]);
}

/** A row for each part. */
export async function breakdownReport(valuation: BookValuation, by: readonly string[]): Promise<Report> {
  const rows = (await valuation.breakdown(by)).map(async ({ levels, result }) => {
    const totals = await result.totals();
    return [...levels, ...TOTALS.map((name) => totals[name])];
  });
  return { header: [...by, ...TOTALS.map(snakeCase)], rows: await Promise.all(rows) };
}

export async function projectionReport(valuation: BookValuation, years: number | undefined): Promise<Report> {
  return reportOf(
    ['year', 'policyCount', 'premiums', 'benefits', 'expenses', 'reserve'],
    await valuation.projection(years),
  );
}

/** The change in the reserve under each shock, and then the two ratios. */
export async function sensitivityReport(valuation: BookValuation): Promise<Report> {
  const figures = await valuation.sensitivities();
  const rows = keysOf(figures).map((name) => [snakeCase(name), figures[name] ?? undefined]);
  return { header: ['sensitivity', 'value'], rows };
}
