import type { ProductKind } from '../../actuarial/contracts/product';
import { assume } from '../../services/bases';
import { type NamedProduct, namedProduct, rateCard, resolveProduct, saveProduct } from '../../services/products';
import type { Scope } from '../../services/scope';
import { valuePolicy } from '../../services/single-policy';
import { mapPage } from '../../store/paging';
import { type BasisInput, BasisParam } from '../bases/inputs';
import {
  Args,
  Computed,
  Ctx,
  Float,
  given,
  ID,
  Int,
  Mutation,
  NonNull,
  Nullable,
  Operations,
  OptionalParam,
  Param,
  PatchParam,
  Query,
  QueryOrNull,
  Root,
  Type,
} from '../common/decorators';
import { FactorLevelInput } from '../common/factors';
import { connectionOf, ListArgs } from '../common/pages';
import { deleteFrom, EXAMPLE, Id, IdToReplace, Name, WARNINGS } from '../common/stored';
import { ValuationType } from '../valuations/valuation';
import { ISSUE_AGE, ProductFields, ProductInput, ProductKindEnum, SUM_ASSURED } from './inputs';

const SumAssured = () => Param('sumAssured', Float, SUM_ASSURED);
const RiskClass = () => OptionalParam('riskClass', String, "It chooses among the basis's `classTables`.");
const Factors = () => OptionalParam('factors', [FactorLevelInput], "By these the basis's segments choose it.");
const ProductParam = () => PatchParam('product', ProductInput, 'Its terms.');

@Type('RateCard', 'Yearly premiums for each issue age and term, as columns of equal length. Terms vary fastest.')
class RateCardType {
  @NonNull([Int], 'x') issueAges!: number[];
  @Nullable([Int], 'n; null for cover without a term.') terms?: number[];
  @NonNull([Float], 'P') netPremiums!: number[];
  @NonNull([Float], 'G') grossPremiums!: number[];
  @NonNull([Float], 'The APV of the benefits.') netSinglePremiums!: number[];
  @NonNull([String], WARNINGS) warnings!: string[];
}

@Type('Product', 'The terms on which policies are sold. An input that was left out reads back as null.')
export class ProductType extends ProductFields {
  @Nullable(ID, 'Null unless stored. In a portfolio, the stored product that this is an unchanged copy of.')
  id?: string;
  @Nullable(String, 'Null unless stored, or made from a stored product.') name?: string;
  @Nullable(Boolean, `${EXAMPLE} Null unless stored.`) example?: boolean;
  @NonNull(ProductKindEnum, 'What it pays.') kind!: ProductKind;

  @Computed(ValuationType, 'A new policy, priced and valued on one basis.')
  async quote(
    @Root() product: NamedProduct,
    @Ctx() scope: Scope,
    @BasisParam() basis: BasisInput,
    @Param('issueAge', Int, ISSUE_AGE) issueAge: number,
    @SumAssured() sumAssured: number,
    @RiskClass() riskClass?: string,
    @Factors() factors?: FactorLevelInput[],
  ) {
    return valuePolicy(scope, await assume(scope, basis), { product, issueAge, sumAssured, riskClass, factors });
  }

  @Computed(RateCardType, 'P and G over a grid of ages and terms.')
  rateCard(
    @Root() { spec: product, name: productName }: NamedProduct,
    @Ctx() scope: Scope,
    @BasisParam() basis: BasisInput,
    @Param('issueAges', [Int], 'Each x.') issueAges: number[],
    @OptionalParam('terms', [Int], "Each n; by default the product's own.") terms: number[] | undefined,
    @Param('sumAssured', Float, SUM_ASSURED, 1000) sumAssured: number,
    @RiskClass() riskClass?: string,
    @Factors() factors?: FactorLevelInput[],
  ) {
    return rateCard(scope, basis, { product, productName, issueAges, terms, sumAssured, riskClass, factors });
  }
}

@Operations()
export class ProductOperations {
  @QueryOrNull(ProductType, 'A stored product, or null.')
  async product(@Ctx() { loaders }: Scope, @Id() id: string) {
    const stored = await loaders.products.find(id);
    return stored && namedProduct(stored);
  }

  @Query(connectionOf('Product', ProductType), 'The stored products, oldest first.')
  async products(@Ctx() { store }: Scope, @Args(() => ListArgs) request: ListArgs) {
    return mapPage(await store.products.list(given(request)), namedProduct);
  }

  @QueryOrNull(ProductType, 'A product to quote, without storing anything.')
  async draftProduct(@Ctx() scope: Scope, @ProductParam() patch: ProductInput) {
    const product = await resolveProduct(scope, patch);
    return { ...product.spec, ...product };
  }

  @Mutation(ProductType, 'Creates a product, or replaces one. Portfolios keep the copy that they were made with.')
  saveProduct(
    @Ctx() scope: Scope,
    @IdToReplace() id: string | undefined,
    @Name() name: string,
    @ProductParam() product: ProductInput,
  ) {
    return saveProduct(scope, id, name, product);
  }

  @Mutation(ID, 'Deletes a product. Portfolios keep their copies.')
  deleteProduct(@Ctx() scope: Scope, @Id() id: string) {
    return deleteFrom(scope, scope.store.products, id);
  }
}
