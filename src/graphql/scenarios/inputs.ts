import type { ReserveMethod } from '../../actuarial/contracts/contract';
import type { NetPremiumBasis } from '../../actuarial/portfolio/cell';
import type { Grouping } from '../../actuarial/portfolio/reserves';
import type { Rules } from '../../actuarial/scenarios/rules';
import type { ScenarioPatch, ScenarioRef } from '../../services/scenarios';
import { BasisInput } from '../bases/inputs';
import { DateScalar } from '../common/date';
import { enumOf, Float, ID, Input, Int, NonNull, Nullable, Param, PatchParam } from '../common/decorators';
import { PolicyInput } from '../products/inputs';
import { ReserveMethodEnum } from '../valuations/valuation';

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

@Input('ScenarioInput', 'A portfolio, and how to value it.')
export class ScenarioInput implements ScenarioPatch {
  @Nullable(
    ID,
    'A stored scenario, whose latest version to start from. Each field given replaces its own, at every depth.',
  )
  from?: string;
  @Nullable(ID, 'A stored portfolio.') portfolio?: string;
  @Nullable([PolicyInput], 'In place of `portfolio`; saving stores them as one.') policies?: PolicyInput[];
  @Nullable(BasisInput, 'The valuation basis.') basis?: BasisInput;
  @Nullable(
    BasisInput,
    'By default that of `from` or of the previous version, and otherwise `basis`: a stress does not reprice.',
  )
  pricingBasis?: BasisInput;
  @Nullable(DateScalar, VALUATION_DATE) valuationDate?: string;
  @Nullable(ReserveMethodEnum, 'NET by default.') method?: ReserveMethod;
  @Nullable(Boolean, `${FLOOR} False by default.`) floorAtZero?: boolean;
  @Nullable(NetPremiumBasisEnum, 'VALUATION by default.') netPremiumBasis?: NetPremiumBasis;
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
