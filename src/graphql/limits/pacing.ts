import {
  defaultFieldResolver,
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  GraphQLString,
  isLeafType,
  isListType,
  isObjectType,
  Kind,
  type SelectionNode,
} from 'graphql';
import type { Budget } from '../../services/budget';
import type { NamedProduct } from '../../services/products';
import type { Scope } from '../../services/scope';
import type { ValuedPolicy } from '../../services/single-policy';
import { costOfStoredFrequency } from './stored-frequency';
import { CHARACTERS_PER_UNIT, isRow, RATE_CARD_CELL_COST, WORK } from './work';

type Field = GraphQLField<unknown, Scope>;
type Meter = (value: unknown, budget: Budget, info: GraphQLResolveInfo) => unknown;

/** A number in a list is about twenty characters to write, which takes longer than to work it out. */
const LISTED_VALUE_COST = 2;

/**
 * Holds a running query to its budget. Lists and texts are charged for their real sizes, which no estimate knows,
 * and whatever can take time waits its turn once the request has had a slice of it. Plain numbers are left alone.
 */
export function paceResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue;
    for (const field of Object.values<Field>(type.getFields())) {
      const isList = isListType(getNullableType(field.type));
      const named = getNamedType(field.type);
      if (isList) meter(field, isLeafType(named) ? chargeValues : chargeRows);
      else if (named === GraphQLString) meter(field, chargeValues);
      else if (named.name === 'Valuation') chargeStoredPolicy(field);
      else if (named.name === 'RateCard') chargeStoredCard(field);
      if (isList || field.args.length > 0 || (field.name in WORK && !isRow(type.name))) pace(field);
    }
  }
}

function pace(field: Field): void {
  const { resolve = defaultFieldResolver } = field;
  // Such a field may load a basis, and only then begin its work.
  const how = field.args.length > 0 && field.name in WORK ? 'queued' : 'paced';
  field.resolve = (root, args, scope, info) => scope.budget[how](() => resolve(root, args, scope, info));
}

function meter(field: Field, charge: Meter): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (root, args, scope, info) => {
    const { budget } = scope;
    const value = resolve(root, args, scope, info);
    // Many fields can wait for one promise, and must not all go on in the turn that settles it.
    return value instanceof Promise
      ? value.then((settled: unknown) => budget.paced(() => charge(settled, budget, info)))
      : charge(value, budget, info);
  };
}

/** A portfolio's policy has a stored product. Any other has one if the product has a name. */
function chargeStoredPolicy(field: Field): void {
  meter(field, (valuation, budget, info) => {
    const { product, productName } = (valuation as ValuedPolicy).job.policy;
    if (productName !== undefined || info.parentType.name === 'Policy')
      budget.charge(costOfStoredFrequency(product, info));
    return valuation;
  });
}

function chargeStoredCard(field: Field): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (root, args: { issueAges: number[]; terms?: number[] | null }, scope, info) => {
    const { name, spec } = root as NamedProduct;
    const cells = args.issueAges.length * (args.terms?.length ?? 1);
    if (name !== undefined) scope.budget.charge(costOfStoredFrequency(spec, info, RATE_CARD_CELL_COST * cells));
    return resolve(root, args, scope, info);
  };
}

const chargeValues: Meter = (value, budget) => {
  const cost = costOfValues(value);
  if (cost >= 1) budget.charge(cost);
  return value;
};

function costOfValues(value: unknown): number {
  if (typeof value === 'string') return value.length / CHARACTERS_PER_UNIT;
  if (!(value instanceof Object && 'length' in value && typeof value.length === 'number')) return 0;
  const members: unknown[] = Array.isArray(value) && typeof value[0] !== 'number' ? value : [];
  return members.reduce<number>((cost, member) => cost + costOfValues(member), LISTED_VALUE_COST * value.length);
}

const chargeRows: Meter = (rows, budget, { fieldNodes, fragments }) => {
  if (!Array.isArray(rows)) return rows;
  const widthOf = (node: SelectionNode): number => {
    const { selectionSet } = node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node;
    const own = node.kind === Kind.FIELD ? costOfName(node) : 0;
    return selectionSet?.selections.reduce((width, each) => width + widthOf(each), own) ?? own;
  };
  budget.charge(rows.length * fieldNodes.reduce((width, node) => width + widthOf(node), 0));
  return inTurns(rows, budget);
};

/** A field's name is written in every row. */
export function costOfName({ alias }: FieldNode): number {
  return 1 + Math.floor((alias?.value.length ?? 0) / CHARACTERS_PER_UNIT);
}

/**
 * Rows go to graphql-js as thenables, which hands us the completing of each, so that it is paced too. A row that fails
 * must reject, never throw: graphql-js would drop the promises of the rows before it, and one of those that then failed
 * would end the process.
 */
function* inTurns(rows: readonly unknown[], budget: Budget): Generator {
  const list = { hasFailed: false };
  const fail = (error: unknown) => {
    list.hasFailed = true;
    return Promise.reject(error instanceof Error ? error : new Error(String(error)));
  };
  const completing = (row: unknown) => (complete: (row: unknown) => unknown) => {
    const work = () => {
      try {
        // No list has nullable rows, so one failure loses them all.
        if (list.hasFailed) return null;
        return row instanceof Promise ? row.then(complete) : complete(row);
      } catch (error) {
        return fail(error);
      }
    };
    try {
      return budget.paced(work);
    } catch (error) {
      return fail(error);
    }
  };
  for (let k = 0; k < rows.length && !list.hasFailed; k++) yield { then: completing(rows[k]) };
}
