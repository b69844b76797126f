import { check } from '../actuarial/checks';
import { badInput, GrauntError } from '../actuarial/errors';
import type { Patch } from '../actuarial/patch';
import { type Assumptions, buildTerms, checkSegmentFactors, dated } from '../actuarial/scenarios/scenario';
import { checkName } from '../store/repository';
import type { ScenarioVersion } from '../store/scenario-repository';
import type { PortfolioDraft } from '../store/store';
import { basisDefinition, type BasisPatch, loadReferences } from './bases';
import { draftFromPolicies, type PolicyInput, portfolioBody } from './portfolios';
import type { Reader, Scope } from './scope';

const MAX_NOTES = 10_000;

export interface ScenarioPatch extends Patch<Omit<Assumptions, 'basis' | 'pricingBasis'>> {
  readonly from?: string | null;
  readonly expectedFromVersion?: number | null;
  readonly portfolio?: string | null;
  readonly policies?: readonly PolicyInput[] | null;
  readonly basis?: BasisPatch | null;
  readonly pricingBasis?: BasisPatch | null;
}

export interface ScenarioRef {
  readonly id: string;
  readonly version?: number;
}

/** Checked assumptions, and a stored portfolio's id or policies that are not stored. */
export interface ResolvedScenario {
  readonly assumptions: Assumptions;
  readonly portfolio: string | PortfolioDraft;
}

/** The latest version, unless one is named. */
export async function findScenario(
  { loaders }: Reader,
  { id, version }: ScenarioRef,
): Promise<ScenarioVersion | undefined> {
  const wanted = version ?? (await loaders.scenarios.find(id))?.body.version;
  return wanted === undefined ? undefined : loaders.scenarioVersions.load({ id, version: wanted });
}

export async function getScenario(scope: Reader, ref: ScenarioRef): Promise<ScenarioVersion> {
  const found = await findScenario(scope, ref);
  if (found) return found;
  const { name, body } = await scope.loaders.scenarios.get(ref.id);
  throw new GrauntError(
    'NOT_FOUND',
    `The scenario "${name}" has versions 1 to ${body.version}, not ${ref.version ?? ''}.`,
  );
}

/** What a patch leaves of a field. */
function kept<T>(given: T | null | undefined, own: T | undefined): T | undefined {
  return given === undefined ? own : (given ?? undefined);
}

async function startOf(scope: Reader, { from, expectedFromVersion: expected }: ScenarioPatch) {
  if (from == null) {
    if (expected != null) throw badInput('expectedFromVersion needs from.');
    return undefined;
  }
  const { name, version, definition } = await getScenario(scope, { id: from });
  if (expected != null && expected !== version) {
    throw new GrauntError(
      'CONFLICT',
      `The scenario "${name}" is at version ${version}, not ${expected}. Read it again, and repeat your change on that.`,
      { latestVersion: version },
    );
  }
  return definition;
}

/**
 * A stress must not reprice. So a scenario without a pricing basis inherits that of the scenario that it is made from,
 * or of its own `previous` version, and failing both pins its own basis, without any `stress`, as that.
 */
export async function resolveAssumptions(
  scope: Scope,
  patch: ScenarioPatch,
  previous?: ScenarioVersion,
): Promise<Assumptions> {
  const base = await startOf(scope, patch);
  const basis = patch.basis ? await basisDefinition(scope, patch.basis, base?.basis) : kept(patch.basis, base?.basis);
  if (!basis) throw badInput('A scenario needs a basis, or a stored scenario to start from.');
  const pricingBasis = patch.pricingBasis
    ? await basisDefinition(scope, patch.pricingBasis, base?.pricingBasis)
    : kept(patch.pricingBasis, (base ?? previous?.definition)?.pricingBasis);
  const valuationDate = kept(patch.valuationDate, base?.valuationDate);
  const assumptions: Assumptions = {
    basis,
    pricingBasis: dated(pricingBasis ?? { ...basis, stress: undefined }, valuationDate),
    valuationDate,
    method: kept(patch.method, base?.method) ?? 'NET',
    floorAtZero: kept(patch.floorAtZero, base?.floorAtZero) ?? false,
    netPremiumBasis: kept(patch.netPremiumBasis, base?.netPremiumBasis) ?? 'VALUATION',
    // Off is stored as nothing, so that a scenario that sets none of these is the same as before they existed.
    includeFutureIssues: kept(patch.includeFutureIssues, base?.includeFutureIssues) || undefined,
    capNetPremium: kept(patch.capNetPremium, base?.capNetPremium) || undefined,
    paymentsDueSettled: kept(patch.paymentsDueSettled, base?.paymentsDueSettled) || undefined,
  };
  const references = await loadReferences(scope, [assumptions.basis, assumptions.pricingBasis]);
  buildTerms(assumptions, references);
  return assumptions;
}

export async function resolveScenario(
  scope: Scope,
  patch: ScenarioPatch,
  previous?: ScenarioVersion,
): Promise<ResolvedScenario> {
  const assumptions = await resolveAssumptions(scope, patch, previous);
  if (patch.policies && patch.portfolio != null) throw badInput('A scenario takes portfolio or policies, not both.');
  const portfolio = patch.policies
    ? await draftFromPolicies(scope, patch.policies)
    : kept(patch.portfolio, (await startOf(scope, patch))?.portfolio);
  if (portfolio === undefined) throw badInput('A scenario needs a portfolio, or policies.');
  checkSegmentFactors(assumptions, await portfolioBody(scope, portfolio));
  return { assumptions, portfolio };
}

export interface SaveScenario {
  readonly id?: string;
  readonly expectedVersion?: number;
  readonly name: string;
  readonly notes?: string;
}

export async function saveScenario(
  scope: Scope,
  request: SaveScenario,
  patch: ScenarioPatch,
): Promise<ScenarioVersion> {
  const name = checkName(request.name);
  check('The length of notes', request.notes?.length ?? 0, { max: MAX_NOTES });
  const previous = request.id === undefined ? undefined : await getScenario(scope, { id: request.id });
  const { assumptions, portfolio } = await resolveScenario(scope, patch, previous);
  const { portfolios, scenarios } = scope.store;
  return scope.write(async (transaction) => {
    const portfolioId =
      typeof portfolio === 'string'
        ? portfolio
        : (await portfolios.insertWithChunks(transaction, { name, body: portfolio.body }, portfolio.chunks)).id;
    return scenarios.addVersion(transaction, {
      ...request,
      author: scope.caller?.name,
      definition: { ...assumptions, portfolio: portfolioId },
    });
  });
}
