import { parseDay } from '../actuarial/calendar';
import { within } from '../actuarial/errors';
import type { PolicyRecord } from '../actuarial/portfolio/policies';
import { PolicyWriter } from '../actuarial/portfolio/policy-writer';
import type { PortfolioFileOptions } from '../files/portfolios/read-portfolio';
import type { FileRef } from '../files/source';
import { draftOf } from '../store/chunked-draft';
import type { PortfolioDraft } from '../store/store';
import { type ProductPatch, resolveProduct } from './products';
import type { Scope } from './scope';

type Nullable<T> = { readonly [Key in keyof T]: undefined extends T[Key] ? T[Key] | null : T[Key] };

/** A policy as a request gives it. */
export interface PolicyInput extends Nullable<Omit<PolicyRecord, 'product'>> {
  readonly product: ProductPatch;
}

export async function resolvePolicy(scope: Scope, policy: PolicyInput): Promise<PolicyRecord> {
  return {
    product: await resolveProduct(scope, policy.product),
    issueAge: policy.issueAge,
    sumAssured: policy.sumAssured,
    count: policy.count,
    number: policy.number ?? undefined,
    premium: policy.premium ?? undefined,
    riskClass: policy.riskClass ?? undefined,
    duration: policy.duration ?? undefined,
    issueDate: policy.issueDate ?? undefined,
  };
}

export async function draftFromPolicies(scope: Scope, policies: readonly PolicyInput[]): Promise<PortfolioDraft> {
  const resolved = await Promise.allSettled(policies.map((policy) => resolvePolicy(scope, policy)));
  const writer = new PolicyWriter();
  resolved.forEach((result, k) =>
    within(`policies[${k}]`, () => {
      if (result.status === 'rejected') throw result.reason;
      const { product, issueDate, ...policy } = result.value;
      const issueDay = issueDate === undefined ? undefined : parseDay('issueDate', issueDate);
      writer.add({ ...policy, product: writer.product(product), issueDay });
    }),
  );
  return draftOf(writer.finish());
}

export async function readPortfolio(
  scope: Scope,
  file: FileRef,
  options: PortfolioFileOptions,
): Promise<PortfolioDraft> {
  const products = (await scope.store.products.all()).map(({ id, name, body }) => ({ id, name, spec: body }));
  return scope.read('readPortfolio', [file, products, options]);
}

/** To value it. Reading its row again each time would take as long as valuing a million policies. */
export function portfolioInUse(scope: Scope, id: string) {
  return scope.services.portfolios.fetch(id, () => scope.loaders.portfolios.get(id));
}
