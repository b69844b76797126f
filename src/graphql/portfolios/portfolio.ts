import { Policies, type PolicyRecord } from '../../actuarial/portfolio/policies';
import { assume } from '../../services/bases';
import { storeChunked } from '../../services/chunked';
import {
  deletePortfolio,
  draftFromPolicies,
  loadPortfolio,
  portfolioFactors,
  portfolioMakeUp,
  portfolioMakeUpByIssueAge,
  sharedPortfolio,
} from '../../services/portfolios';
import type { Scope } from '../../services/scope';
import { valuePolicy } from '../../services/single-policy';
import { pageByIndex } from '../../store/paging';
import type { Stored } from '../../store/repository';
import type { PortfolioBody } from '../../store/store';
import { type BasisInput, BasisParam, PricingBasisParam } from '../bases/inputs';
import {
  Args,
  Computed,
  ComputedOrNull,
  Ctx,
  given,
  ID,
  Int,
  Mutation,
  Operations,
  OptionalParam,
  PatchParam,
  Query,
  QueryOrNull,
  Root,
  Type,
} from '../common/decorators';
import { FactorLevelInput, FactorType } from '../common/factors';
import { FILE, SourceFileType } from '../common/origin';
import { connectionOf, ListArgs, PageArgs } from '../common/pages';
import { Id, Name, StoredType, WARNINGS } from '../common/stored';
import { FACTORS, PolicyFields, PolicyInput } from '../products/inputs';
import { ProductType } from '../products/product';
import { ValuationType } from '../valuations/valuation';
import { MakeUpType } from './make-up';

@Type('Policy', 'One row of a portfolio.')
export class PolicyType extends PolicyFields {
  @Computed([FactorLevelInput], `${FACTORS} Those in which it is blank are left out.`)
  factors(@Root() { factors = [] }: PolicyRecord) {
    return factors.filter(({ level }) => level !== '');
  }

  @Computed(
    Boolean,
    'Whether it is an annuity that its file gave only a birth date: it runs from its last birthday, is not select, and has no premium.',
  )
  inPayment(@Root() { inPayment = false }: PolicyRecord) {
    return inPayment;
  }

  @Computed(ProductType, "The portfolio's own copy of its terms.")
  product(@Root() { product }: PolicyRecord) {
    return { ...product.spec, ...product };
  }

  @Computed(ValuationType, 'One such policy on a basis, whatever its `count`.')
  async valuation(
    @Root() policy: PolicyRecord,
    @Ctx() scope: Scope,
    @BasisParam() basis: BasisInput,
    @PricingBasisParam() pricingBasis?: BasisInput,
  ) {
    return valuePolicy(scope, await assume(scope, basis), policy, pricingBasis);
  }
}

@Type('Portfolio', 'An in-force extract. It never changes once stored.')
export class PortfolioType extends StoredType {
  @Computed(Int, 'Its rows, whatever their `count`.')
  rowCount(@Root() { body }: Stored<PortfolioBody>) {
    return body.rowCount;
  }

  @Computed([String], 'The risk classes that its policies have.')
  riskClasses(@Root() { body }: Stored<PortfolioBody>) {
    return body.riskClasses.filter(Boolean);
  }

  @Computed([FactorType], 'Its own factors, and then `product`, `riskClass` and `issueYear`.')
  factors(@Root() { id }: Stored<PortfolioBody>, @Ctx() scope: Scope) {
    return portfolioFactors(scope, id);
  }

  @Computed([MakeUpType], 'Its policies and amounts at each level of a factor, in order. It needs no basis.')
  makeUp(
    @Root() { id }: Stored<PortfolioBody>,
    @Ctx() scope: Scope,
    @OptionalParam('by', String, 'One of its `factors`. Without it, the whole portfolio is one part.') by?: string,
  ) {
    return portfolioMakeUp(scope, id, by);
  }

  @Computed([MakeUpType], "The same by band of issue age, such as 40–44, from the youngest life's to the oldest's.")
  makeUpByIssueAge(
    @Root() { id }: Stored<PortfolioBody>,
    @Ctx() scope: Scope,
    @OptionalParam('years', Int, 'The width of a band; 5 by default.') years?: number,
  ) {
    return portfolioMakeUpByIssueAge(scope, id, years ?? 5);
  }

  @Computed([String], WARNINGS)
  warnings(@Root() { body }: Stored<PortfolioBody>) {
    return body.warnings;
  }

  @ComputedOrNull(SourceFileType, FILE)
  file(@Root() { body }: Stored<PortfolioBody>) {
    return body.origin;
  }

  @Computed(connectionOf('Policy', PolicyType), 'Its rows, in the order in which they were given.')
  async policies(
    @Root() portfolio: Stored<PortfolioBody>,
    @Ctx() scope: Scope,
    @Args(() => PageArgs) request: PageArgs,
    @OptionalParam('number', String, 'Only the rows with exactly this policy number.') number?: string,
  ) {
    const loaded = await loadPortfolio(scope, portfolio.id);
    const rows =
      number === undefined ? undefined : await scope.run('rowsNumbered', [sharedPortfolio(scope, loaded), number]);
    const policies = new Policies({ ...loaded.body, chunks: loaded.chunks });
    return pageByIndex(rows?.length ?? loaded.body.rowCount, given(request), (index) =>
      policies.at(rows?.[index] ?? index),
    );
  }
}

@Operations()
export class PortfolioOperations {
  @QueryOrNull(PortfolioType, 'A stored portfolio, or null.')
  portfolio(@Ctx() { loaders }: Scope, @Id() id: string) {
    return loaders.portfolios.find(id);
  }

  @Query(connectionOf('Portfolio', PortfolioType), 'The stored portfolios, oldest first.')
  portfolios(@Ctx() { store }: Scope, @Args(() => ListArgs) request: ListArgs) {
    return store.portfolios.list(given(request));
  }

  @Mutation(PortfolioType, 'Stores all of these policies, or none. Large portfolios go to POST /imports/portfolios.')
  async createPortfolio(
    @Ctx() scope: Scope,
    @Name() name: string,
    @PatchParam('policies', [PolicyInput], 'Each needs a `duration` or an `issueDate`.') policies: PolicyInput[],
  ) {
    return storeChunked(scope, scope.store.portfolios, name, await draftFromPolicies(scope, policies));
  }

  @Mutation(ID, 'Deletes a portfolio. One that a scenario uses is a CONFLICT.')
  deletePortfolio(@Ctx() scope: Scope, @Id() id: string) {
    return deletePortfolio(scope, id);
  }
}
