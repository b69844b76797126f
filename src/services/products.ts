import { rateCardAxes, type RateCardColumn, type RateCardSpec } from '../actuarial/basis/rate-card';
import { Product, PRODUCT_KINDS, type ProductSpec } from '../actuarial/contracts/product';
import { badInput } from '../actuarial/errors';
import { type Patch, patched, type PatchFrom } from '../actuarial/patch';
import type { PortfolioProduct } from '../actuarial/portfolio/policies';
import type { Stored } from '../store/repository';
import { assume, type BasisPatch, referenceSpecs } from './bases';
import type { Reader, Scope, Writer } from './scope';

export type ProductPatch = PatchFrom<ProductSpec>;

export interface NamedProduct extends PortfolioProduct, ProductSpec {
  readonly example?: boolean;
}

export function namedProduct({ id, name, example, body }: Stored<ProductSpec>): NamedProduct {
  return { ...body, id, name, example, spec: body };
}

/** A stored product that is changed keeps its name, by which policies are grouped, but no longer has its id. */
function productFrom(stored: Stored<ProductSpec> | undefined, patch: Patch<ProductSpec>): PortfolioProduct {
  const { kind, ...rest } = patched(stored?.body ?? {}, patch);
  if (!kind) throw badInput(`product needs a kind (${PRODUCT_KINDS.join(', ')}), or a stored product to start from.`);
  return { id: Object.keys(patch).length ? undefined : stored?.id, name: stored?.name, spec: { kind, ...rest } };
}

export async function resolveProduct(scope: Reader, { from, ...patch }: ProductPatch): Promise<PortfolioProduct> {
  return productFrom(from == null ? undefined : await scope.loaders.products.get(from), patch);
}

export async function saveProduct(scope: Writer, id: string | undefined, name: string, patch: ProductPatch) {
  const { spec: body } = new Product((await resolveProduct(scope, patch)).spec);
  return namedProduct(await scope.write((transaction) => scope.store.products.save(transaction, id, { name, body })));
}

/** Each column is worked out on a worker thread, when it is first asked for. */
export async function rateCard(scope: Scope, patch: BasisPatch, card: RateCardSpec) {
  const { basis, ...definition } = await assume(scope, patch);
  const specs = await referenceSpecs(scope, [definition]);
  const column = (name: RateCardColumn) =>
    scope.runOnce('rateCardColumn', [definition, card, name], () => Promise.resolve([definition, specs, card, name]));
  const values = async (name: RateCardColumn) => (await column(name)).values;
  return {
    ...rateCardAxes(card),
    get netPremiums() {
      return values('netPremium');
    },
    get grossPremiums() {
      return values('grossPremium');
    },
    get netSinglePremiums() {
      return values('netSinglePremium');
    },
    get warnings() {
      return column('netPremium').then(({ warnings }) => warnings);
    },
  };
}
