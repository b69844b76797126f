import { LRUCache } from 'lru-cache';
import { shared } from '../actuarial/chunks';
import { Product } from '../actuarial/contracts/product';
import { Policies, type PortfolioLegend } from '../actuarial/portfolio/policies';

/** A portfolio in shared memory. A legend of thousands of products would take longer to copy than to value. */
export interface SharedPortfolio {
  /** Equal for portfolios with equal contents. */
  readonly digest: string;
  /** JSON in UTF-8. */
  readonly legend: Uint8Array;
  readonly chunks: readonly Uint8Array[];
}

export function sharedLegend({ rowCount, products, riskClasses, factorNames }: PortfolioLegend): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify({ rowCount, products, riskClasses, factorNames }));
  const bytes = shared(Uint8Array, text.length);
  bytes.set(text);
  return bytes;
}

/** A thread keeps the last few legends, with their checked products. It keeps no rows. */
const warm = new LRUCache<string, { legend: PortfolioLegend; products: Product[] }, Uint8Array>({
  max: 4,
  memoMethod(_digest, _stale, { context }) {
    const legend = JSON.parse(new TextDecoder().decode(context.slice())) as PortfolioLegend;
    return { legend, products: legend.products.map(({ spec }) => new Product(spec)) };
  },
});

export function policiesOf({ digest, legend: bytes, chunks }: SharedPortfolio): Policies {
  const { legend, products } = warm.memo(digest, { context: bytes });
  return new Policies({ ...legend, chunks }, products);
}
