import { createHash } from 'node:crypto';
import type { NewPortfolio } from '../actuarial/portfolio/policy-writer';
import type { PortfolioBody } from './store';

/** A portfolio that is ready to store. */
export interface PortfolioDraft {
  readonly body: PortfolioBody;
  readonly chunks: readonly Uint8Array[];
}

export function portfolioDraft({ chunks, warnings, ...legend }: NewPortfolio): PortfolioDraft {
  const hash = createHash('sha256').update(JSON.stringify(legend));
  for (const chunk of chunks) hash.update(chunk);
  return { body: { ...legend, warnings, chunkCount: chunks.length, digest: hash.digest('base64url') }, chunks };
}
