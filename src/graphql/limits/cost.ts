import {
  type DocumentNode,
  getNamedType,
  GraphQLError,
  type GraphQLField,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
} from 'graphql';
import { type ComplexityEstimatorArgs, getComplexity } from 'graphql-query-complexity';
import { LRUCache } from 'lru-cache';
import type { Frequency } from '../../actuarial/interest/frequency';
import { FREQUENCY_COST } from '../../services/limits';
import type { Scope } from '../../services/scope';

type Args = Partial<Record<string, unknown>>;

// A unit is about the work of one plain field. What a worker thread does is charged apart, by the rows that it reads.

/** For annual flows. */
const WORK: Partial<Record<string, number>> = {
  ...{
    apv: 5,
    apvAtDoubleForce: 5,
    approximation: 10,
    secondMoment: 15,
    variance: 15,
    standardDeviation: 15,
    pool: 15,
  },
  ...{
    covariance: 15,
    correlation: 15,
    cdf: 30,
    quantile: 100,
    distribution: 300,
    futureLifetime: 30,
    curtateLifetime: 15,
  },
  ...{ netPremium: 5, netSinglePremium: 5, grossPremium: 10, premiumBreakdown: 10, preliminaryTermPremiums: 10 },
  ...{ reserve: 10, percentilePremium: 50, reserveCurve: 50, schedule: 50, reversionaryAnnuity: 20, rateCard: 20 },
  ...{ profitTest: 100, internalRateOfReturn: 200, premiumForMargin: 500, columns: 500, rates: 100 },
  ...{ netPremiums: 2, grossPremiums: 3, netSinglePremiums: 2 },
};

const numberOr = (value: unknown, otherwise: number) => (typeof value === 'number' ? Math.max(0, value) : otherwise);
const lengthOf = (value: unknown) => (Array.isArray(value) ? value.length : 1);
const ages = ({ fromAge, toAge, step }: Args) =>
  Math.min(200, Math.abs(numberOr(toAge, 120) - numberOr(fromAge, 0))) / Math.max(1, numberOr(step, 1)) + 1;
const years = ({ years: given }: Args) => Math.min(200, numberOr(given, 100));

/** How many members a list has, or is taken to have where only running it would tell. */
const MEMBERS: Partial<Record<string, (args: Args) => number>> = {
  ...{ lives: ages, rows: ages, commutation: ages, byAge: ages, schedule: years, projection: years },
  ...{ groups: () => 20, bands: () => 20, attribution: () => 7, inputChanges: () => 10 },
  compare: ({ scenarios }) => Math.min(20, lengthOf(scenarios)),
  rateCard: ({ issueAges, terms }) => lengthOf(issueAges) * lengthOf(terms),
  reserveCurve: ({ pointsPerYear }) => Math.min(366, numberOr(pointsPerYear, 1)) * 10,
};

/** The members of each list in the arguments, and the highest frequency among them. */
function weigh(value: unknown, found = { items: 0, frequency: 1 }) {
  if (Array.isArray(value)) found.items += value.length * (typeof value[0] === 'object' ? 10 : 0.1);
  else if (typeof value === 'string' && Object.hasOwn(FREQUENCY_COST, value))
    found.frequency = Math.max(found.frequency, FREQUENCY_COST[value as Frequency]);
  else if (typeof value === 'object' && value !== null) for (const each of Object.values(value)) weigh(each, found);
  return found;
}

/** Rows hold figures under the names of fields that work them out. */
const isRow = (type: string) => /^(ProjectionYear|ValuationGroup|GroupChange|Moments|Variation)$/.test(type);

function estimate({ field, type, args, childComplexity }: ComplexityEstimatorArgs): number {
  const given: Args = args;
  const { items, frequency } = weigh(given);
  const members = Math.min(10_000, numberOr(given.first, 1)) * (MEMBERS[field.name]?.(given) ?? 1);
  const work = isRow(type.name) ? 1 : (WORK[field.name] ?? 1);
  return items + frequency * (work + members * childComplexity);
}

/** Reckons what an operation will cost before any of it runs. */
export class CostEstimator {
  private readonly known = new LRUCache<string, number>({ max: 1000 });

  constructor(private readonly schema: GraphQLSchema) {}

  /** `id` is equal for equal documents. */
  costOf(id: string, document: DocumentNode, operation: OperationDefinitionNode, variables: Args = {}): number {
    // Only whole numbers bear on a cost, so a query that comes again with another rate needs no new estimate.
    const shape = JSON.stringify(variables, (_, value: unknown) =>
      typeof value === 'number' && !Number.isInteger(value) ? 0.5 : value,
    );
    const key = `${id} ${operation.name?.value ?? ''} ${shape}`;
    const cost = this.known.get(key) ?? this.estimate(document, operation, variables);
    if (key.length < 2000) this.known.set(key, cost);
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
      // Variables that do not fit stop the operation from running at all, with a better message.
      if (error instanceof GraphQLError) return 0;
      throw error;
    }
  }
}

/** Makes each field that computes, or that leads to many others, wait its turn once its request has had a slice of time. */
export function paceResolvers(schema: GraphQLSchema): void {
  const isPaced = (field: GraphQLField<unknown, Scope>) =>
    field.name in WORK || (field.args.length > 0 && isObjectType(getNamedType(field.type)));
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__') || isRow(type.name)) continue;
    for (const field of Object.values<GraphQLField<unknown, Scope>>(type.getFields()).filter(isPaced)) {
      const { resolve } = field;
      field.resolve = (root, args: Args, scope, info) =>
        scope.budget.paced(() => (resolve ? resolve(root, args, scope, info) : (root as Args)[field.name]));
    }
  }
}
