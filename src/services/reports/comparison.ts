import type { Grouping } from '../../actuarial/book/totals';
import { DRIVERS } from '../../actuarial/scenarios/attribution';
import { BookValuation } from '../book-valuation';
import type { Comparison } from '../comparison';
import type { Scope } from '../scope';
import { type Report, reportOf } from './report';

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
