import { setImmediate } from 'node:timers/promises';
import {
  type DocumentNode,
  getVariableValues,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
} from 'graphql';
import { type ComplexityEstimatorArgs, getComplexity } from 'graphql-query-complexity';
import { LRUCache } from 'lru-cache';
import { badInput } from '../../actuarial/errors';
import type { Frequency } from '../../actuarial/interest/frequency';
import { FREQUENCY_COST } from '../../services/limits';
import { costOfName } from './pacing';
import { CHARACTERS_PER_UNIT, isRow, RATE_CARD_CELL_COST, WORK } from './work';

type Args = Partial<Record<string, unknown>>;

/** Introspection runs in one piece, and only aliases can make it large. */
const INTROSPECTION_ALIAS_COST = 100;
/** In characters of JSON. */
const SMALL_VARIABLES = 2000;

const numberOr = (value: unknown, otherwise: number) => (typeof value === 'number' ? Math.max(0, value) : otherwise);
const lengthOf = (value: unknown) => (Array.isArray(value) ? value.length : 1);
const ages = ({ fromAge, toAge, step }: Args) =>
  Math.min(200, Math.abs(numberOr(toAge, 120) - numberOr(fromAge, 0))) / Math.max(1, numberOr(step, 1)) + 1;
const years = ({ years: given }: Args) => Math.min(200, numberOr(given, 100));

/** How many members a list has, or is taken to have where only running it would tell. */
const MEMBERS: Partial<Record<string, (args: Args) => number>> = {
  ...{ lives: ages, rows: ages, commutation: ages, byAge: ages, schedule: years, projection: years },
  ...{ groups: () => 20, breakdown: () => 20, bands: () => 20, attribution: () => 7, inputChanges: () => 10 },
  ...{ types: () => 150, fields: () => 5 },
  compare: ({ scenarios }) => Math.min(20, lengthOf(scenarios)),
  rateCard: ({ issueAges, terms }) => lengthOf(issueAges) * lengthOf(terms),
  reserveCurve: ({ pointsPerYear }) => Math.min(366, numberOr(pointsPerYear, 1)) * 10,
};

/** The members of each list in the arguments, their text, and the highest frequency among them. */
function weigh(value: unknown, found = { items: 0, frequency: 1 }) {
  if (Array.isArray(value)) found.items += value.length * (typeof value[0] === 'object' ? 10 : 1);
  else if (typeof value === 'string') {
    found.items += Math.floor(value.length / CHARACTERS_PER_UNIT);
    if (Object.hasOwn(FREQUENCY_COST, value))
      found.frequency = Math.max(found.frequency, FREQUENCY_COST[value as Frequency]);
  } else if (typeof value === 'object' && value !== null) for (const each of Object.values(value)) weigh(each, found);
  return found;
}

function estimate({ field, type, node, args, childComplexity }: ComplexityEstimatorArgs): number {
  const given: Args = args;
  const { items, frequency } = weigh(given);
  const members = Math.min(10_000, numberOr(given.first, 1)) * (MEMBERS[field.name]?.(given) ?? 1);
  const work = (isRow(type.name) ? undefined : WORK[field.name]) ?? 1;
  const name = node.alias && type.name.startsWith('__') ? INTROSPECTION_ALIAS_COST : costOfName(node) - 1;
  const cells = field.name === 'rateCard' ? RATE_CARD_CELL_COST * members : 0;
  return items + name + cells + frequency * (work + members * childComplexity);
}

export interface Operation {
  /** Equal for equal documents. */
  readonly id: string;
  readonly document: DocumentNode;
  readonly operation: OperationDefinitionNode;
  readonly variables: Args;
}

/** Reckons what an operation will cost before any of it runs. */
export class CostEstimator {
  private readonly known = new LRUCache<string, number>({ max: 1000 });

  constructor(private readonly schema: GraphQLSchema) {}

  async costOf({ id, document, operation, variables }: Operation): Promise<number> {
    const isLarge = JSON.stringify(variables).length > SMALL_VARIABLES;
    const key = isLarge ? undefined : `${id} ${operation.name?.value ?? ''} ${JSON.stringify(variables, wholeOnly)}`;
    const known = key === undefined ? undefined : this.known.get(key);
    if (known !== undefined) return known;

    const fault = getVariableValues(this.schema, operation.variableDefinitions ?? [], variables, { maxErrors: 1 })
      .errors?.[0];
    // graphql-js reports each fault with a copy of the value around it, which only small variables can afford.
    if (fault && isLarge) throw badInput(fault.message);
    if (fault) return 0;

    // Each pass over large variables is long, so others get a turn in between.
    if (isLarge) await setImmediate();
    const cost = this.estimate(document, operation, variables);
    if (key === undefined) await setImmediate();
    else this.known.set(key, cost);
    return cost;
  }

  private estimate(document: DocumentNode, operation: OperationDefinitionNode, variables: Args): number {
    const query = {
      ...document,
      definitions: [operation, ...document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION)],
    };
    try {
      return getComplexity({ schema: this.schema, query, variables, estimators: [estimate], maxQueryNodes: Infinity });
    } catch (error) {
      // A null for a required argument would fail only its own field, and leave the rest to run uncounted.
      throw error instanceof GraphQLError ? badInput(error.message) : error;
    }
  }
}

/** Only whole numbers bear on a cost, so a query that comes again with another rate needs no new estimate. */
function wholeOnly(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isInteger(value) ? 0.5 : value;
}
