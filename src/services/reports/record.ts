import type { Filter } from '../../actuarial/levels';
import { type Assumptions, dated, referencedIds } from '../../actuarial/scenarios/scenario';
import type { CsvCell } from '../../files/csv';
import type { Origin } from '../../files/origin';
import { RELEASE } from '../../installation';
import type { ScenarioVersion } from '../../store/scenario-repository';
import type { BookValuation } from '../book-valuation';
import type { Movement } from '../movement';
import { portfolioBody } from '../portfolios';
import type { Scope } from '../scope';
import type { Report } from './report';
import type { CapitalRequest } from './requests';

// What a valuation rests on: its inputs, its file and its warnings.

/** A row for each value that is set, under a path such as basis.lapseRates[0]. */
function leavesOf(path: string, value: unknown): CsvCell[][] {
  if (typeof value === 'string' || typeof value === 'number') return [[path, value]];
  if (typeof value === 'boolean') return [[path, value ? 'yes' : 'no']];
  // A segment clears a field with null, or with an empty list.
  if (value === null || (Array.isArray(value) && !value.length)) return [[path, '(none)']];
  if (Array.isArray(value)) return value.flatMap((each, k) => leavesOf(`${path}[${k}]`, each));
  if (typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, each]) => leavesOf(path ? `${path}.${key}` : key, each));
}

/** The stored tables and scales that the bases name. */
async function referencesOf({ loaders }: Scope, { basis, pricingBasis }: Assumptions) {
  const ids = referencedIds([basis, pricingBasis]);
  const [tables, scales] = await Promise.all([
    Promise.all(ids.tables.map((id) => loaders.tables.get(id))),
    Promise.all(ids.scales.map((id) => loaders.scales.get(id))),
  ]);
  return { tables, scales };
}

const fileOf = (origin: Origin | undefined) => ({ fileName: origin?.fileName, sha256: origin?.sha256 });

/** Only scenarios have versions. Other stored things never change, so their ids settle them. */
export async function inputReport(
  scope: Scope,
  { id, name, version, savedAt, author, release, notes, definition }: ScenarioVersion,
  only: readonly Filter[],
  capital?: CapitalRequest,
): Promise<Report> {
  const { valuationDate, method, netPremiumBasis, floorAtZero } = definition;
  const { includeFutureIssues = false, capNetPremium = false, paymentsDueSettled = false } = definition;
  const [portfolio, { tables, scales }] = await Promise.all([
    scope.loaders.portfolios.get(definition.portfolio),
    referencesOf(scope, definition),
  ]);
  const described = ({ id, name, createdAt, body }: (typeof tables | typeof scales)[number]) => ({
    ...{ id, name, createdAt, source: body.source },
    ...fileOf(body.origin),
  });
  const inputs = {
    scenario: { id, name, version, savedAt, author, release, notes },
    valuedByRelease: RELEASE,
    portfolio: { id: portfolio.id, name: portfolio.name, createdAt: portfolio.createdAt },
    only: only.length ? only : undefined,
    ...{ valuationDate, method, netPremiumBasis, floorAtZero, includeFutureIssues, capNetPremium, paymentsDueSettled },
    basis: dated(definition.basis, valuationDate),
    pricingBasis: dated(definition.pricingBasis, valuationDate),
    tables: tables.map(described),
    scales: scales.length ? scales.map(described) : undefined,
    capital: capital && { shocks: capital.shocks, ...capital.cost },
  };
  return { header: ['input', 'value'], rows: leavesOf('', inputs) };
}

/** The portfolio's file: its hash, the control totals of all of it, and the layout by which it was read. */
export async function fileReport(scope: Scope, { definition }: ScenarioVersion): Promise<Report> {
  const { origin, rowCount } = await portfolioBody(scope, definition.portfolio);
  const file = origin
    ? { ...fileOf(origin), totals: origin.totals, rowCount, layout: origin.layout }
    : { fileName: '(no file is on record)', rowCount };
  return { header: ['item', 'value'], rows: leavesOf('', file) };
}

/** Those from reading the files, and then those that the valuation and a movement add. */
export async function warningReport(valuation: BookValuation, movement?: Movement): Promise<Report> {
  const { scope, request } = valuation;
  const [portfolio, { tables, scales }, ofValuation, ofMovement = []] = await Promise.all([
    portfolioBody(scope, request.portfolio),
    referencesOf(scope, request.assumptions),
    valuation.warnings(),
    movement?.warnings(),
  ]);
  const repeated = new Set(
    [...portfolio.warnings, ...ofValuation].flatMap((warning) => [warning, `Closing: ${warning}`]),
  );
  const from = (source: string, warnings: readonly string[]) => warnings.map((warning) => [source, warning]);
  const rows = [
    ...from('portfolio', portfolio.warnings),
    ...[...tables, ...scales].flatMap(({ id, body }) => from(id, body.warnings)),
    ...from(
      'valuation',
      ofValuation.filter((warning) => !portfolio.warnings.includes(warning)),
    ),
    ...from(
      'movement',
      ofMovement.filter((warning) => !repeated.has(warning)),
    ),
  ];
  return { header: ['source', 'warning'], rows };
}
