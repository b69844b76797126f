import { parseDay } from '../calendar';
import { within } from '../errors';
import { gatherFactors } from '../levels';
import type { PolicyRecord } from './policies';
import { type NewPortfolio, PolicyWriter } from './policy-writer';

/** All of the policies, or an error that names the first that is at fault. */
export function portfolioFrom(policies: readonly PolicyRecord[]): NewPortfolio {
  const { names, levelsOf } = gatherFactors(policies);
  const writer = new PolicyWriter(names);
  policies.forEach(({ product, issueDate, factors, ...policy }, k) =>
    within(placeOf(policy, k), () => {
      const issueDay = issueDate === undefined ? undefined : parseDay('issueDate', issueDate);
      writer.add({ ...policy, product: writer.product(product), issueDay, levels: levelsOf(factors) });
    }),
  );
  return writer.finish();
}

/** How an error names one of a list of policies. */
export function placeOf({ number }: { readonly number?: string | null }, index: number): string {
  return number ? `policies[${index}] (${number.slice(0, 200)})` : `policies[${index}]`;
}
