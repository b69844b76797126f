import { within } from '../actuarial/errors';
import type { Factor } from '../actuarial/levels';
import { type WithNulls, withoutNulls } from '../actuarial/patch';
import { placeOf, portfolioFrom } from '../actuarial/portfolio/from-list';
import type { PolicyRecord } from '../actuarial/portfolio/policies';
import { draftOf } from '../store/chunked-draft';
import type { PortfolioBody, PortfolioDraft } from '../store/store';
import { sharedLegend, type SharedPortfolio } from '../workers/portfolios';
import { chunksOf, deleteChunked } from './chunked';
import { type ProductPatch, resolveProduct } from './products';
import type { Reader, Scope } from './scope';

/** A policy as a request gives it. */
export interface PolicyInput extends WithNulls<Omit<PolicyRecord, 'product'>> {
  readonly product: ProductPatch;
}

export async function resolvePolicy(reader: Reader, { product, ...policy }: PolicyInput): Promise<PolicyRecord> {
  return { ...(withoutNulls(policy) as Omit<PolicyRecord, 'product'>), product: await resolveProduct(reader, product) };
}

export async function draftFromPolicies(reader: Reader, policies: readonly PolicyInput[]): Promise<PortfolioDraft> {
  const resolved = await Promise.allSettled(policies.map((policy) => resolvePolicy(reader, policy)));
  const records = resolved.map((result, k) =>
    within(placeOf(policies[k], k), () => {
      if (result.status === 'rejected') throw result.reason;
      return result.value;
    }),
  );
  return draftOf(portfolioFrom(records));
}

type Cached = Pick<Scope, 'resources' | 'loaders'>;

/** To value it. Reading its row again each time would take as long as valuing a million policies. */
export function portfolioInUse({ resources, loaders }: Cached, id: string) {
  return resources.portfolios.fetch(id, () => loaders.portfolios.get(id));
}

/** By its id, unless it is not stored. */
export async function portfolioBody(scope: Cached, portfolio: string | PortfolioDraft): Promise<PortfolioBody> {
  return (typeof portfolio === 'string' ? await portfolioInUse(scope, portfolio) : portfolio).body;
}

export async function loadPortfolio(scope: Cached, portfolio: string | PortfolioDraft): Promise<PortfolioDraft> {
  if (typeof portfolio !== 'string') return portfolio;
  const stored = await portfolioInUse(scope, portfolio);
  return { body: stored.body, chunks: await chunksOf(scope, scope.resources.store.portfolios, stored) };
}

export function sharedPortfolio({ resources: { legends } }: Cached, { body, chunks }: PortfolioDraft): SharedPortfolio {
  const { digest } = body;
  return { digest, legend: legends.get(digest) ?? legends.set(digest, sharedLegend(body)), chunks };
}

/** For a task that goes once through its rows. */
async function toScan(scope: Scope, id: string): Promise<SharedPortfolio> {
  const portfolio = await loadPortfolio(scope, id);
  scope.budget.charge(portfolio.body.rowCount / 1000);
  return sharedPortfolio(scope, portfolio);
}

export function portfolioFactors(scope: Scope, id: string): Promise<Factor[]> {
  return scope.runOnce('factors', id, async () => [await toScan(scope, id)]);
}

export function portfolioMakeUp(scope: Scope, id: string, factor: string | undefined) {
  return scope.runOnce('makeUp', [id, factor], async () => [await toScan(scope, id), factor]);
}

export function portfolioMakeUpByIssueAge(scope: Scope, id: string, years: number) {
  return scope.runOnce('makeUpByIssueAge', [id, years], async () => [await toScan(scope, id), years]);
}

export async function deletePortfolio(scope: Scope, id: string): Promise<string> {
  await deleteChunked(scope, scope.store.portfolios, id);
  scope.resources.portfolios.delete(id);
  return id;
}
