import type { Basis } from '../actuarial/basis/basis';
import { type BasisDefinition, buildBasis, type References, scaleIds, tableIds } from '../actuarial/basis/definition';
import { badInput, within } from '../actuarial/errors';
import { curvesOf } from '../actuarial/interest/curve-set';
import type { YieldCurveSpec } from '../actuarial/interest/yield-curve';
import { referencedIds } from '../actuarial/scenarios/scenario';
import { notFound, type Stored } from '../store/repository';
import type { ReferenceSpecs } from '../workers/references';
import { withChunks } from './chunked';
import { patched, type PatchFrom } from './patch';
import type { Scope } from './scope';

export type BasisPatch = PatchFrom<BasisDefinition> & {
  /** The id of a stored set of one curve, to copy. */
  readonly yieldCurveFrom?: string | null;
};

/** A basis to compute on, with the inputs that it was made from. */
export interface DefinedBasis extends BasisDefinition {
  readonly id?: string;
  readonly name?: string;
  readonly example?: boolean;
  readonly basis: Basis;
}

/** The patch applied to the stored basis that it names, or else to `base`. */
export async function basisDefinition(
  scope: Scope,
  { from, yieldCurveFrom, ...given }: BasisPatch,
  base: BasisDefinition = {},
) {
  if (yieldCurveFrom != null && given.yieldCurve)
    throw badInput('A basis takes only one of yieldCurve and yieldCurveFrom.');
  const patch = yieldCurveFrom == null ? given : { ...given, yieldCurve: await onlyCurve(scope, yieldCurveFrom) };
  const start = from == null ? base : (await scope.loaders.bases.get(from)).body;
  const alternatives: BasisDefinition = {
    ...((patch.table ?? patch.law ?? patch.rates) != null && NO_MORTALITY),
    ...((patch.interestRate ?? patch.yieldCurve) != null && { interestRate: undefined, yieldCurve: undefined }),
    ...((patch.improvement?.rate ?? patch.improvement?.scale) != null && {
      improvement: { ...start.improvement, rate: undefined, scale: undefined },
    }),
  };
  return patched<BasisDefinition>({ ...start, ...alternatives }, patch);
}

async function onlyCurve(scope: Scope, id: string): Promise<YieldCurveSpec> {
  const set = await scope.loaders.curveSets.get(id);
  if (set.body.rowCount > 1)
    throw badInput(`yieldCurveFrom needs a set of one curve, but "${set.name}" has ${set.body.rowCount}.`);
  const { terms, spotRates } = curvesOf(await withChunks(scope, scope.store.curveSets, set))(0);
  return { terms, spotRates };
}

const NO_MORTALITY = { table: undefined, law: undefined, rates: undefined, classTables: undefined };

export async function loadReferences({ loaders }: Scope, bases: readonly BasisDefinition[]): Promise<References> {
  const ids = referencedIds(bases);
  const tables = await Promise.all(ids.tables.map((id) => loaders.tables.get(id)));
  const scales = await Promise.all(ids.scales.map((id) => loaders.scales.get(id)));
  const among = <T extends { id: string }>(things: T[], kind: string, id: string) => {
    const thing = things.find((each) => each.id === id);
    if (!thing) throw notFound(kind, id);
    return thing;
  };
  return { table: (id) => among(tables, 'table', id).table, scale: (id) => among(scales, 'scale', id).body.spec };
}

/** The same, for a worker thread. */
export async function referenceSpecs(scope: Scope, bases: readonly BasisDefinition[]): Promise<ReferenceSpecs> {
  const [references, ids] = [await loadReferences(scope, bases), referencedIds(bases)];
  return {
    tables: Object.fromEntries(ids.tables.map((id) => [id, references.table(id).spec])),
    scales: Object.fromEntries(ids.scales.map((id) => [id, references.scale(id)])),
  };
}

/** `field` names the basis in an error, where a request has more than one. */
export async function defineBasis(scope: Scope, definition: BasisDefinition, field?: string): Promise<DefinedBasis> {
  const references = await loadReferences(scope, [definition]);
  const build = () => buildBasis(definition, references);
  return { ...definition, basis: field ? within(field, build) : build() };
}

export async function assume(scope: Scope, patch: BasisPatch, field?: string): Promise<DefinedBasis> {
  return defineBasis(scope, await basisDefinition(scope, patch), field);
}

export async function storedBasis(
  scope: Scope,
  { id, name, example, body }: Stored<BasisDefinition>,
): Promise<DefinedBasis> {
  return { ...(await defineBasis(scope, body)), id, name, example };
}

export async function saveBasis(scope: Scope, id: string | undefined, name: string, patch: BasisPatch) {
  const { basis, ...body } = await assume(scope, patch);
  const draft = { name, body, uses: [...tableIds(body), ...scaleIds(body)] };
  return storedBasis(scope, await scope.write((transaction) => scope.store.bases.save(transaction, id, draft)));
}
