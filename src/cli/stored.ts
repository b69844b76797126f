import type { Command } from 'commander';
import { type Filter, parseFilters } from '../actuarial/levels';
import { type CostOfCapital, STANDARD_COST, STANDARD_SHOCKS } from '../actuarial/year-end/capital';
import { BookValuation } from '../services/book-valuation';
import { parseScenarioRef } from '../services/reports/requests';
import { getScenario } from '../services/scenarios';
import type { Scope } from '../services/scope';
import { repeated } from './file-options';
import { databaseOption, numberOption, threadsOption } from './options';
import { withTaskProgress } from './progress';
import { checkOutputs } from './value-outputs';
import { existing, withServices } from './workspace';

// What the commands on stored scenarios share.

export const SCENARIO = 'an id, or ID@VERSION';

export interface StoredOptions {
  readonly database: string;
  readonly threads: number;
  readonly where?: readonly string[];
  readonly output?: string;
}

export function addStoredOptions(command: Command): Command {
  return command
    .option('--where <factor:level>', 'only these policies; repeat it for more levels or factors', repeated)
    .addOption(databaseOption())
    .addOption(threadsOption());
}

export interface CapitalOptions extends Partial<CostOfCapital> {
  readonly shock?: readonly string[];
}

export const COST_OPTIONS = ['costOfCapital', 'taper', 'taperFloor'] as const;

export function addCapitalOptions(command: Command): Command {
  const names = Object.keys(STANDARD_SHOCKS).join(', ');
  const { costOfCapital, taper, taperFloor } = STANDARD_COST;
  return command
    .option('--shock <name:size>', `one of ${names}, as in mortality:0.2; repeat it for more`, repeated)
    .addOption(numberOption('--cost-of-capital <rate>', `for the risk margin; ${costOfCapital} by default`))
    .addOption(numberOption('--taper <factor>', `by which each later year counts for less; ${taper} by default`))
    .addOption(numberOption('--taper-floor <factor>', `the least that a year counts for; ${taperFloor} by default`));
}

/** Does the work on a database that must exist, with progress on a terminal. */
export async function onStored<T>(
  options: StoredOptions,
  work: (scope: Scope, where: readonly Filter[]) => Promise<T>,
): Promise<T> {
  const { database, threads, output } = options;
  checkOutputs({ output }, { 'the database': database });
  const where = parseFilters('--where', options.where ?? []);
  return withServices(existing(database), 'read', threads, (services) =>
    withTaskProgress(services, (scope) => work(scope, where)),
  );
}

export async function storedValuation(scope: Scope, text: string, where: readonly Filter[]) {
  const scenario = await getScenario(scope, parseScenarioRef('The scenario', text));
  return { scenario, valuation: await BookValuation.of(scope, scenario.definition).only(where) };
}
