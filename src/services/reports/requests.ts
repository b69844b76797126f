import { checkOneOf } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { keysOf } from '../../actuarial/records';
import {
  type CapitalShocks,
  checkCost,
  checkShocks,
  type CostOfCapital,
  STANDARD_COST,
  STANDARD_SHOCKS,
} from '../../actuarial/year-end/capital';
import type { ScenarioRef } from '../scenarios';

// What a route's parameters and a command's flags write in the same way.

/** ID or ID@VERSION. `name` is what gave it. */
export function parseScenarioRef(name: string, text: string): ScenarioRef {
  const parts = /^([^@]+)(?:@(\d{1,9}))?$/.exec(text);
  if (!parts) throw badInput(`${name} must be an id, or an id and a version, as in example-base@1.`);
  return { id: parts[1], version: parts.at(2) ? Number(parts[2]) : undefined };
}

export interface CapitalRequest {
  readonly shocks: CapitalShocks;
  readonly cost: CostOfCapital;
}

/** Each shock is NAME:SIZE. What is left out is standard. */
export function capitalRequest(shocks: readonly string[], cost: Partial<CostOfCapital>): CapitalRequest {
  const sizes: Partial<Record<keyof CapitalShocks, number>> = {};
  for (const text of shocks) {
    const parts = /^(\w+):(-?(?:\d+(?:\.\d*)?|\.\d+)(?:e-?\d+)?)$/i.exec(text);
    if (!parts) throw badInput(`A shock is a name and a size, as in mortality:0.15, not ${JSON.stringify(text)}.`);
    const name = checkOneOf("A shock's name", parts[1] as keyof CapitalShocks, keysOf(STANDARD_SHOCKS));
    if (name in sizes) throw badInput(`The shock ${name} must be given only once.`);
    sizes[name] = Number(parts[2]);
  }
  const {
    costOfCapital = STANDARD_COST.costOfCapital,
    taper = STANDARD_COST.taper,
    taperFloor = STANDARD_COST.taperFloor,
  } = cost;
  return { shocks: checkShocks(sizes), cost: checkCost({ costOfCapital, taper, taperFloor }) };
}
