import { existsSync, readFileSync, statSync } from 'node:fs';
import { changed } from '../actuarial/basis/changes';
import type { BasisDefinition } from '../actuarial/basis/spec';
import { badInput } from '../actuarial/errors';
import { basisDefinition, type BasisPatch } from '../services/bases';
import type { Scope } from '../services/scope';

/** Each but `interest` is a stored thing's id, or else a file. */
export interface BasisOptions {
  readonly table?: string;
  readonly interest?: number;
  readonly basis?: string;
  readonly pricingBasis?: string;
}

/**
 * `table` and `interest` replace those of `basis` in the valuation. They reprice nothing: the pricing basis takes them
 * only where `basis` has none, and leaves out its stress.
 */
export async function basesOf(scope: Scope, options: BasisOptions) {
  const { warnings, ...mortality } = await mortalityOf(scope, options.table);
  const flags: BasisDefinition = { interestRate: options.interest, ...mortality };
  const given = options.basis === undefined ? {} : await definitionOf(scope, options.basis);
  const pricingBasis =
    options.pricingBasis === undefined
      ? { ...changed(flags, given), stress: undefined }
      : await definitionOf(scope, options.pricingBasis);
  return { basis: changed(given, flags), pricingBasis, warnings };
}

async function mortalityOf(scope: Scope, table: string | undefined) {
  if (table === undefined || !existsSync(table) || (await scope.loaders.tables.find(table)))
    return { table, warnings: [] };
  const { rates, warnings } = (await scope.read('readTable', [{ file: { path: table }, layout: {} }])).contents;
  return { rates, warnings };
}

async function definitionOf(scope: Scope, idOrPath: string): Promise<BasisDefinition> {
  if (await scope.loaders.bases.find(idOrPath)) return basisDefinition(scope, { from: idOrPath });
  if (statSync(idOrPath, { throwIfNoEntry: false })?.isDirectory() !== false)
    throw badInput(`There is no stored basis and no file called ${idOrPath}.`);
  return basisDefinition(scope, await readBasis(idOrPath));
}

/** The file is the API's `BasisInput` as JSON. The schema checks it, so a misspelt field is never passed over. */
async function readBasis(path: string): Promise<BasisPatch> {
  const json = readJson(path);
  // Building the schema takes time, which a command without such a file is spared.
  const { assertInputType, coerceInputValue, GraphQLNonNull, getNullableType } = await import('graphql');
  const { schema } = await import('../graphql/schema.js');
  const type = new GraphQLNonNull(getNullableType(assertInputType(schema.getType('BasisInput'))));
  return coerceInputValue(json, type, (place, _value, { message }) => {
    throw badInput(`${path}${place.length ? `, at ${place.join('.')}` : ''}: ${message}`);
  }) as BasisPatch;
}

function readJson(path: string): unknown {
  // The decoder drops a byte order mark.
  const text = new TextDecoder().decode(readFileSync(path));
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw badInput(`${path} is not JSON: ${error.message}`);
  }
}
