import type { Grouping } from '../actuarial/book/totals';
import { addCashFlows, byPeriod, type CashFlows, noCashFlows, type Period } from '../actuarial/contracts/statement';
import { badInput, placed } from '../actuarial/errors';
import { compareKeys } from '../actuarial/numerics/order';
import {
  type Attribution,
  type InputChange,
  inputChanges,
  ShapleyAttribution,
} from '../actuarial/scenarios/attribution';
import type { ScenarioDefinition } from '../actuarial/scenarios/scenario';
import type { ScenarioVersion } from '../store/scenario-repository';
import { BookValuation } from './book-valuation';
import { getScenario, type ScenarioRef } from './scenarios';
import type { Scope } from './scope';

export const MAX_COMPARED = 20;

export interface Comparison {
  readonly baseline: ScenarioVersion;
  readonly differences: readonly Difference[];
}

export interface GroupChange {
  readonly key: string;
  readonly baselineReserve: number;
  readonly reserve: number;
  readonly reserveChange: number;
}

/** Each scenario after the first, against the first. */
export async function compare(scope: Scope, refs: readonly ScenarioRef[]): Promise<Comparison> {
  if (refs.length < 2 || refs.length > MAX_COMPARED) {
    throw badInput(`scenarios must list from 2 to ${MAX_COMPARED} scenarios, not ${refs.length}.`);
  }
  const [baseline, ...others] = await Promise.all(refs.map((ref) => getScenario(scope, ref)));
  const digestOf = async ({ definition }: ScenarioVersion) =>
    (await scope.loaders.portfolios.get(definition.portfolio)).body.digest;
  const differences = others.map(async (scenario) => {
    // The same policies, stored twice, are no change of portfolio.
    const same = (await digestOf(scenario)) === (await digestOf(baseline));
    const definition = same
      ? { ...scenario.definition, portfolio: baseline.definition.portfolio }
      : scenario.definition;
    return new Difference(scope, scenario, baseline.definition, definition);
  });
  return { baseline, differences: await Promise.all(differences) };
}

/** Those of each scenario's valuation. One that not all of them share names its scenario. */
export async function comparisonWarnings(scope: Scope, { baseline, differences }: Comparison): Promise<string[]> {
  const scenarios = [baseline, ...differences.map(({ scenario }) => scenario)];
  const lists = await Promise.all(scenarios.map(({ definition }) => BookValuation.of(scope, definition).warnings()));
  const warnings = scenarios.flatMap(({ name, version }, k) =>
    lists[k].map((warning) =>
      lists.every((list) => list.includes(warning)) ? warning : `"${name}", version ${version}: ${warning}`,
    ),
  );
  return [...new Set(warnings)];
}

export class Difference {
  constructor(
    private readonly scope: Scope,
    readonly scenario: ScenarioVersion,
    private readonly from: ScenarioDefinition,
    private readonly to: ScenarioDefinition,
  ) {}

  get inputChanges(): InputChange[] {
    return inputChanges(this.from, this.to);
  }

  totals() {
    return BookValuation.of(this.scope, this.to).totals();
  }

  async reserveChange(): Promise<number> {
    const [before, after] = await this.reserves([this.from, this.to]);
    return after - before;
  }

  attribution(): Promise<Attribution[]> {
    return attributionOf(this.from, this.to, (definition) => BookValuation.of(this.scope, definition));
  }

  /** Its cash flows less the baseline's, each counted from its own valuation date. */
  async cashFlowChanges(period: Period, periods?: number): Promise<CashFlows> {
    const flowsOf = (definition: ScenarioDefinition) =>
      BookValuation.of(this.scope, definition).monthlyCashFlows('cashFlowChanges');
    const [before, after] = await Promise.all([flowsOf(this.from), flowsOf(this.to)]);
    return byPeriod(addCashFlows(addCashFlows(noCashFlows(), after), before, -1), period, periods);
  }

  /** A group that only one of the two has counts as 0 in the other. */
  async groups(by: Grouping): Promise<GroupChange[]> {
    const reservesOf = async (definition: ScenarioDefinition) =>
      new Map((await BookValuation.of(this.scope, definition).groups(by)).map(({ key, reserve }) => [key, reserve]));
    const [before, after] = await Promise.all([reservesOf(this.from), reservesOf(this.to)]);
    return [...new Set([...before.keys(), ...after.keys()])].sort(compareKeys).map((key) => {
      const [baselineReserve, reserve] = [before.get(key) ?? 0, after.get(key) ?? 0];
      return { key, baselineReserve, reserve, reserveChange: reserve - baselineReserve };
    });
  }

  private reserves(definitions: readonly ScenarioDefinition[]): Promise<number[]> {
    return Promise.all(definitions.map((definition) => BookValuation.of(this.scope, definition).reserve()));
  }
}

/** Each driver's part in the change of reserve from one scenario to the other. */
export async function attributionOf(
  from: ScenarioDefinition,
  to: ScenarioDefinition,
  valuationOf: (definition: ScenarioDefinition) => BookValuation,
): Promise<Attribution[]> {
  const reserves = (definitions: readonly ScenarioDefinition[]) =>
    Promise.all(definitions.map((definition) => valuationOf(definition).reserve()));
  const shapley = new ShapleyAttribution(from, to);
  // A fault of either scenario's own must not be blamed on a mixture.
  await reserves([from, to]);
  try {
    return shapley.amounts(await reserves(shapley.mixtures));
  } catch (error) {
    throw placed("Attribution values mixtures of the two scenarios' inputs, and one of those fails", error);
  }
}
