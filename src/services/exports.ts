import type { Grouping } from '../actuarial/book/totals';
import { CASH_FLOW_COLUMNS, type Period } from '../actuarial/contracts/statement';
import { Interest } from '../actuarial/interest/interest';
import { Mortality } from '../actuarial/mortality/mortality';
import { DRIVERS } from '../actuarial/scenarios/attribution';
import { Commutation, type RowRange } from '../actuarial/values/commutation';
import type { CsvCell } from '../files/csv';
import { BookValuation } from './book-valuation';
import type { Comparison } from './comparison';
import { runResult, valuedVariations } from './runs/runs';
import type { Scope } from './scope';

/** Every figure is worked out before the first row is taken, so a fault never cuts a download short. */
export interface Report {
  readonly header: readonly string[];
  readonly rows: Iterable<readonly CsvCell[]>;
}

export function snakeCase(field: string): string {
  return field.replace(/(?<=[a-z])[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** A column for each field, headed by its name in snake case. */
export function reportOf<Field extends string>(
  fields: readonly Field[],
  records: readonly Partial<Record<Field, CsvCell>>[],
): Report {
  return {
    header: fields.map(snakeCase),
    rows: records.map((record) => fields.map((field) => record[field])),
  };
}

/** A column for each list, all of one length. */
export function reportOfColumns<Name extends string>(
  names: readonly Name[],
  columns: Record<Name, readonly CsvCell[]>,
): Report {
  return { header: names.map(snakeCase), rows: columns[names[0]].map((_, k) => names.map((name) => columns[name][k])) };
}

export async function cashFlowReport(valuation: BookValuation, period: Period, periods?: number): Promise<Report> {
  return reportOfColumns(CASH_FLOW_COLUMNS, await valuation.cashFlows(period, periods));
}

const TOTALS = [
  'policyCount',
  'sumAssured',
  'annuityAmount',
  'benefitsApv',
  'expensesApv',
  'premiumsApv',
  'reserve',
] as const;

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

/** A row for each scenario, with the attribution of its change. */
export async function comparisonReport(scope: Scope, { baseline, differences }: Comparison): Promise<Report> {
  const others = differences.map(async (difference) => ({
    ...Object.fromEntries((await difference.attribution()).map(({ driver, amount }) => [driver.toLowerCase(), amount])),
    ...(await difference.totals()),
    ...{ scenario: difference.scenario.name, id: difference.scenario.id, version: difference.scenario.version },
    reserveChange: await difference.reserveChange(),
  }));
  const first = async () => ({
    ...(await BookValuation.of(scope, baseline.definition).totals()),
    ...{ scenario: baseline.name, id: baseline.id, version: baseline.version },
  });
  const records = await Promise.all([first(), ...others]);
  const drivers = DRIVERS.map((driver) => driver.toLowerCase());
  return reportOf(
    ['scenario', 'id', 'version', 'policyCount', 'sumAssured', 'reserve', 'reserveChange', ...drivers],
    records,
  );
}

/** A row for each group of each scenario after the first. */
export async function groupChangeReport({ differences }: Comparison, by: Grouping): Promise<Report> {
  const records = differences.map(async (difference) => {
    const { name: scenario, id, version } = difference.scenario;
    return (await difference.groups(by)).map((group) => ({ scenario, id, version, ...group }));
  });
  return reportOf(
    ['scenario', 'id', 'version', 'key', 'baselineReserve', 'reserve', 'reserveChange'],
    (await Promise.all(records)).flat(),
  );
}

/** The life table, and with a rate the commutation columns beside it. */
export async function tableReport(
  { loaders }: Scope,
  id: string,
  interestRate: number | undefined,
  range: RowRange,
): Promise<Report> {
  const mortality = Mortality.of((await loaders.tables.get(id)).table);
  const [fields, rows] = [['age', 'lx', 'dx', 'qx', 'px', 'ex'] as const, Commutation.lifeTable(mortality, range)];
  if (interestRate === undefined) return reportOf(fields, rows);
  const columns = (await loaders.commutation.load({ mortality, interest: Interest.of(interestRate) })).rows(range);
  return reportOf(
    [...fields, 'Dx', 'Nx', 'Sx', 'Cx', 'Mx', 'Rx'],
    rows.map((row, k) => ({ ...row, ...columns[k] })),
  );
}

export async function runReport(scope: Scope, id: string): Promise<Report> {
  const result = await runResult(scope, await scope.loaders.runs.get(id));
  const variationAt = await valuedVariations(scope, result);
  function* rows() {
    for (let index = 0; index < result.run.body.variationCount; index++) {
      const { interestShift, mortalityLevel, curveName, reserve } = variationAt(index);
      yield [index, interestShift, mortalityLevel, curveName, reserve];
    }
  }
  return { header: ['index', 'interest_shift', 'mortality_level', 'curve_name', 'reserve'], rows: rows() };
}
