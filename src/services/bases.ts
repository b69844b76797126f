import { isDeepStrictEqual } from 'node:util';
import type { Basis } from '../actuarial/basis/basis';
import { changed, partsOf } from '../actuarial/basis/changes';
import { buildBasis, type References, scaleIds, tableIds } from '../actuarial/basis/definition';
import type { BasisDefinition, PolicyBasisDefinition, SegmentSpec } from '../actuarial/basis/spec';
import { badInput, within } from '../actuarial/errors';
import { curvesOf } from '../actuarial/interest/curve-set';
import type { YieldCurveSpec } from '../actuarial/interest/yield-curve';
import type { PatchFrom, WithNulls } from '../actuarial/patch';
import { referencedIds } from '../actuarial/scenarios/scenario';
import { notFound, type Stored } from '../store/repository';
import type { ReferenceSpecs } from '../workers/references';
import { withChunks } from './chunked';
import { doubtsOf } from './doubts';
import type { Reader, Scope } from './scope';

export type BasisPatch = PatchFrom<Omit<BasisDefinition, 'segments'>> & {
  /** The id of a stored set of one curve, to copy. */
  readonly yieldCurveFrom?: string | null;
  readonly segments?: readonly SegmentPatch[] | null;
};

export interface SegmentPatch extends WithNulls<Omit<SegmentSpec, 'basis'>> {
  readonly basis: BasisPatch;
}

type CurveReader = Pick<Scope, 'loaders' | 'resources'>;

/** A basis to compute on, with the inputs that it was made from. */
export interface DefinedBasis extends BasisDefinition {
  readonly id?: string;
  readonly name?: string;
  readonly example?: boolean;
  readonly basis: Basis;
}

/** The patch applied to the stored basis that it names, or else to `base`. */
export async function basisDefinition(
  reader: CurveReader,
  { from, segments, ...given }: BasisPatch,
  base: BasisDefinition = {},
): Promise<BasisDefinition> {
  const start = from == null ? base : (await reader.loaders.bases.get(from)).body;
  const basis = changed(start, await withCurve(reader, given));
  if (segments === undefined) return basis;
  const resolved = await Promise.all((segments ?? []).map((segment) => resolveSegment(reader, segment)));
  return { ...basis, segments: resolved.length ? resolved.map((each) => withDoubts(each, start)) : undefined };
}

/** Segments are replaced whole, so a copied curve that is given again as it was read back keeps its file's doubts. */
function withDoubts(segment: SegmentSpec<PolicyBasisDefinition>, start: BasisDefinition) {
  const curve = segment.basis.yieldCurve;
  if (!curve || curve.doubts) return segment;
  const copied = partsOf<PolicyBasisDefinition>(start)
    .map(({ yieldCurve }) => yieldCurve)
    .find((each) => each?.doubts && isDeepStrictEqual([each.terms, each.spotRates], [curve.terms, curve.spotRates]));
  return copied ? { ...segment, basis: { ...segment.basis, yieldCurve: copied } } : segment;
}

/** A segment keeps its changes as they are, nulls and all. One that names a stored basis keeps a whole copy. */
async function resolveSegment(reader: CurveReader, segment: SegmentPatch): Promise<SegmentSpec<PolicyBasisDefinition>> {
  const { from, ...changes } = segment.basis;
  const replace = from != null || segment.replace === true;
  const basis = replace ? await basisDefinition(reader, segment.basis) : await withCurve(reader, changes);
  return { name: segment.name ?? undefined, where: segment.where, basis, replace: replace || undefined };
}

async function withCurve<Given extends BasisPatch>(reader: CurveReader, { yieldCurveFrom, ...given }: Given) {
  if (yieldCurveFrom == null) return given;
  if (given.yieldCurve) throw badInput('A basis takes only one of yieldCurve and yieldCurveFrom.');
  return { ...given, yieldCurve: await onlyCurve(reader, yieldCurveFrom) };
}

async function onlyCurve(scope: CurveReader, id: string): Promise<YieldCurveSpec> {
  const set = await scope.loaders.curveSets.get(id);
  if (set.body.rowCount > 1)
    throw badInput(`yieldCurveFrom needs a set of one curve, but "${set.name}" has ${set.body.rowCount}.`);
  const { terms, spotRates } = curvesOf(await withChunks(scope, scope.resources.store.curveSets, set))(0);
  return { terms, spotRates, doubts: doubtsOf('curve', set) };
}

export async function loadReferences({ loaders }: Reader, bases: readonly BasisDefinition[]): Promise<References> {
  const ids = referencedIds(bases);
  const tables = await Promise.all(ids.tables.map((id) => loaders.tables.get(id)));
  const scales = await Promise.all(ids.scales.map((id) => loaders.scales.get(id)));
  const among = <T extends { id: string }>(things: T[], kind: string, id: string) => {
    const thing = things.find((each) => each.id === id);
    if (!thing) throw notFound(kind, id);
    return thing;
  };
  return {
    table: (id) => among(tables, 'table', id).table,
    scale(id) {
      const scale = among(scales, 'scale', id);
      return { ...scale.body.spec, doubts: doubtsOf('scale', scale) };
    },
  };
}

/** The same, for a worker thread. */
export async function referenceSpecs(scope: Reader, bases: readonly BasisDefinition[]): Promise<ReferenceSpecs> {
  const [references, ids] = [await loadReferences(scope, bases), referencedIds(bases)];
  return {
    tables: Object.fromEntries(ids.tables.map((id) => [id, references.table(id).spec])),
    scales: Object.fromEntries(ids.scales.map((id) => [id, references.scale(id)])),
  };
}

/** `field` names the basis in an error, where a request has more than one. */
export async function defineBasis(scope: Reader, definition: BasisDefinition, field?: string): Promise<DefinedBasis> {
  const references = await loadReferences(scope, [definition]);
  const build = () => buildBasis(definition, references);
  return { ...definition, basis: field ? within(field, build) : build() };
}

export async function assume(scope: CurveReader, patch: BasisPatch, field?: string): Promise<DefinedBasis> {
  return defineBasis(scope, await basisDefinition(scope, patch), field);
}

export async function storedBasis(
  scope: Reader,
  { id, name, example, body }: Stored<BasisDefinition>,
): Promise<DefinedBasis> {
  return { ...(await defineBasis(scope, body)), id, name, example };
}

export async function saveBasis(scope: Scope, id: string | undefined, name: string, patch: BasisPatch) {
  return storeBasis(scope, id, name, await basisDefinition(scope, patch));
}

export async function storeBasis(scope: Scope, id: string | undefined, name: string, definition: BasisDefinition) {
  const { basis, ...body } = await defineBasis(scope, definition);
  const draft = { name, body, uses: [...tableIds(body), ...scaleIds(body)] };
  return storedBasis(scope, await scope.write((transaction) => scope.store.bases.save(transaction, id, draft)));
}
