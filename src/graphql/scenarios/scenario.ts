import type { RuleResult } from '../../actuarial/scenarios/rules';
import { dated } from '../../actuarial/scenarios/scenario';
import { defineBasis } from '../../services/bases';
import { BookValuation } from '../../services/book-valuation';
import type { Scope } from '../../services/scope';
import type { ScenarioVersion } from '../../store/scenario-repository';
import { BasisType } from '../bases/basis';
import { DateScalar } from '../common/date';
import {
  Args,
  Computed,
  ComputedOrNull,
  Ctx,
  enumOf,
  given,
  ID,
  Int,
  NonNull,
  Nullable,
  Param,
  Root,
  Type,
} from '../common/decorators';
import { connectionOf, PageArgs } from '../common/pages';
import { EXAMPLE } from '../common/stored';
import { PortfolioType } from '../portfolios/portfolio';
import { CAP_NET_PREMIUM, ReserveMethodEnum } from '../valuations/valuation';
import { FLOOR, FUTURE_ISSUES, NetPremiumBasisEnum, RulesInput, SETTLED, VALUATION_DATE } from './inputs';
import { PortfolioValuationType } from './portfolio-valuation';

const RuleEnum = enumOf<RuleResult['rule']>('Rule', 'A field of `RulesInput`.', {
  METHOD: 'The reserve method.',
  MAX_INTEREST_RATE: 'The highest rate of interest.',
  APPROVED_TABLES: 'The tables that may be used.',
  NO_NEGATIVE_RESERVES: 'No negative reserve counts.',
});

@Type('RuleResult', 'Whether a scenario keeps to one of your rules.')
class RuleResultType implements RuleResult {
  @NonNull(RuleEnum, 'The rule.') rule!: RuleResult['rule'];
  @NonNull(Boolean, 'Whether the scenario keeps to it.') passed!: boolean;
  @NonNull(String, 'What was found.') detail!: string;
}

@Type('Scenario', 'One version of a scenario, with all its inputs pinned. It never changes.')
export class ScenarioType {
  @NonNull(ID, 'The id that its versions share.') id!: string;
  @NonNull(Int, 'From 1.') version!: number;
  @NonNull(String, 'Its name at this version.') name!: string;
  @Nullable(String, 'Its notes at this version.') notes?: string;
  @NonNull(Boolean, EXAMPLE) example!: boolean;
  @NonNull(String, 'When this version was saved, in ISO 8601 and UTC.') savedAt!: string;
  @NonNull(String, 'The release of Graunt that saved it.') release!: string;
  @Nullable(String, 'The name of the token that saved it; null where the server had none.') author?: string;

  @Computed(BasisType, 'Its own copy of the valuation basis.')
  async basis(@Root() { definition }: ScenarioVersion, @Ctx() scope: Scope) {
    // It computes with the valuation date's year, but reads back as it was given.
    return { ...(await defineBasis(scope, dated(definition.basis, definition.valuationDate))), ...definition.basis };
  }

  @Computed(BasisType, 'Its own copy of the basis on which policies without a premium are priced.')
  pricingBasis(@Root() { definition }: ScenarioVersion, @Ctx() scope: Scope) {
    return defineBasis(scope, definition.pricingBasis);
  }

  @Computed(PortfolioType, 'The policies that it values.')
  portfolio(@Root() { definition }: ScenarioVersion, @Ctx() { loaders }: Scope) {
    return loaders.portfolios.get(definition.portfolio);
  }

  @ComputedOrNull(DateScalar, VALUATION_DATE)
  valuationDate(@Root() { definition }: ScenarioVersion) {
    return definition.valuationDate;
  }

  @Computed(ReserveMethodEnum, 'Which premiums and outgo its reserves count.')
  method(@Root() { definition }: ScenarioVersion) {
    return definition.method;
  }

  @Computed(Boolean, FLOOR)
  floorAtZero(@Root() { definition }: ScenarioVersion) {
    return definition.floorAtZero;
  }

  @Computed(NetPremiumBasisEnum, "Where a net reserve's premium comes from.")
  netPremiumBasis(@Root() { definition }: ScenarioVersion) {
    return definition.netPremiumBasis;
  }

  @Computed(Boolean, FUTURE_ISSUES)
  includeFutureIssues(@Root() { definition }: ScenarioVersion) {
    return definition.includeFutureIssues ?? false;
  }

  @Computed(Boolean, CAP_NET_PREMIUM)
  capNetPremium(@Root() { definition }: ScenarioVersion) {
    return definition.capNetPremium ?? false;
  }

  @Computed(Boolean, SETTLED)
  paymentsDueSettled(@Root() { definition }: ScenarioVersion) {
    return definition.paymentsDueSettled ?? false;
  }

  @Computed(PortfolioValuationType, 'ΣₜV, and all that goes with it.')
  result(@Root() { definition }: ScenarioVersion, @Ctx() scope: Scope) {
    return BookValuation.of(scope, definition);
  }

  @Computed(() => ScenarioConnection, 'Every version of this scenario, newest first.')
  history(@Root() { id }: ScenarioVersion, @Ctx() { store }: Scope, @Args(() => PageArgs) request: PageArgs) {
    return store.scenarios.history(id, given(request));
  }

  @Computed([RuleResultType], 'Tests it against your own rules. It claims compliance with no regulation.')
  check(
    @Root() { definition }: ScenarioVersion,
    @Ctx() scope: Scope,
    @Param('rules', RulesInput, 'The rules.') rules: RulesInput,
  ) {
    return BookValuation.of(scope, definition).check(rules);
  }
}

export const ScenarioConnection = connectionOf('Scenario', ScenarioType);
