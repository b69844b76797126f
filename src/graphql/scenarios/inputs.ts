import type { NetPremiumBasis } from '../../actuarial/book/book-valuer';
import type { Grouping } from '../../actuarial/book/totals';
import type { ReserveMethod } from '../../actuarial/contracts/methods';
import type { Rules } from '../../actuarial/scenarios/rules';
import type { ScenarioPatch, ScenarioRef } from '../../services/scenarios';
import { BasisInput } from '../bases/inputs';
import { DateScalar } from '../common/date';
import { enumOf, Float, ID, Input, Int, NonNull, Nullable, Param, PatchParam } from '../common/decorators';
import { PolicyInput } from '../products/inputs';
import { CAP_NET_PREMIUM, ReserveMethodEnum } from '../valuations/valuation';

export const NetPremiumBasisEnum = enumOf<NetPremiumBasis>(
  'NetPremiumBasis',
  "Where a net reserve's premium comes from.",
  {
    VALUATION: 'It is worked out afresh on the valuation basis.',
    PRICING: 'It is locked in on the pricing basis.',
  },
);

const GroupingEnum = enumOf<Grouping>('Grouping', 'What the keys of groups are.', {
  PRODUCT: "A stored product's name, or else the kind.",
  RISK_CLASS: 'The risk class as it was given; empty for none.',
  ISSUE_AGE: 'The age at issue.',
  DURATION: 'The whole years in force.',
});

export const VALUATION_DATE = 'Time 0, from which the durations of policies with an issue date are counted.';
export const FLOOR = "Whether each policy's negative reserve counts as 0.";
export const FUTURE_ISSUES = 'Whether rows issued after the valuation date are valued, each as certain to be issued.';
export const SETTLED = 'Whether the payments in advance that fall on the valuation date are taken as made.';

@Input('ScenarioInput', 'A portfolio, and how to value it.')
export class ScenarioInput implements ScenarioPatch {
  @Nullable(
    ID,
    'A stored scenario, whose latest version to start from. Each field given replaces its own, at every depth.',
  )
  from?: string;
  @Nullable(Int, 'The version of `from` that you read. If there is a later one, that is a CONFLICT.')
  expectedFromVersion?: number;
  @Nullable(ID, 'A stored portfolio.') portfolio?: string;
  @Nullable([PolicyInput], 'In place of `portfolio`; saving stores them as one.') policies?: PolicyInput[];
  @Nullable(BasisInput, 'The valuation basis.') basis?: BasisInput;
  @Nullable(
    BasisInput,
    'By default that of `from` or of the previous version, and otherwise `basis` without its `stress`: a stress does not reprice.',
  )
  pricingBasis?: BasisInput;
  @Nullable(DateScalar, VALUATION_DATE) valuationDate?: string;
  @Nullable(ReserveMethodEnum, 'NET by default.') method?: ReserveMethod;
  @Nullable(Boolean, `${FLOOR} False by default.`) floorAtZero?: boolean;
  @Nullable(NetPremiumBasisEnum, 'VALUATION by default.') netPremiumBasis?: NetPremiumBasis;
  @Nullable(Boolean, `${FUTURE_ISSUES} False by default.`) includeFutureIssues?: boolean;
  @Nullable(Boolean, `${CAP_NET_PREMIUM} False by default.`) capNetPremium?: boolean;
  @Nullable(Boolean, `${SETTLED} False by default.`) paymentsDueSettled?: boolean;
}

export const VERSION = 'By default the latest.';

@Input('ScenarioRefInput', 'One version of a stored scenario.')
export class ScenarioRefInput implements ScenarioRef {
  @NonNull(ID, "The scenario's id.") id!: string;
  @Nullable(Int, VERSION) version?: number;
}

@Input('RulesInput', 'Your own rules for a valuation. Only those given are checked.')
export class RulesInput implements Rules {
  @Nullable(ReserveMethodEnum, 'The method that must be used.') method?: ReserveMethod;
  @Nullable(Float, 'The highest i, or on a curve the highest spot rate.') maxInterestRate?: number;
  @Nullable([ID], 'The only tables that the valuation basis may use.') approvedTables?: string[];
  @Nullable(Boolean, 'No policy may count with a negative reserve.') noNegativeReserves?: boolean;
}

export const ScenarioParam = () => PatchParam('scenario', ScenarioInput, 'The portfolio and the assumptions.');
export const By = () => Param('by', GroupingEnum, 'What to group by.');
