import { ObjectType } from 'type-graphql';
import type { ExpenseRates, ExpensesSpec, MarginsSpec } from '../../actuarial/basis/loadings';
import type { LapseTiming, StressSpec } from '../../actuarial/basis/spec';
import type { Frequency } from '../../actuarial/interest/frequency';
import type { YieldCurveSpec } from '../../actuarial/interest/yield-curve';
import type { RatingSpec } from '../../actuarial/mortality/mortality';
import type { FractionalAges } from '../../actuarial/mortality/year-of-age';
import type { BasisPatch, SegmentPatch } from '../../services/bases';
import { enumOf, Float, ID, Input, Int, NonNull, Nullable, PatchParam, TypeAndInput } from '../common/decorators';
import { FilterInput } from '../common/factors';
import { FrequencyEnum } from '../interest/enums';
import { FractionalAgesEnum, Law, RatesInput, SELECTED_AT } from '../tables/inputs';

@TypeAndInput('YieldCurve', 'The log discount factor is linear between terms, and the last forward rate continues.')
class YieldCurve implements YieldCurveSpec {
  @NonNull([Float], 't, in years, ascending.') terms!: number[];
  @NonNull([Float], 'yₜ, the annual effective spot rate at each term.') spotRates!: number[];
}

@TypeAndInput('Rating', 'Changes to mortality, applied in the order of the fields. A q of 1 stays 1.')
class Rating implements RatingSpec {
  @Nullable(Int, 'Use the rates of age x + ageShift.') ageShift?: number;
  @Nullable(Float, 'q → min(1, rateMultiplier·q). It turns a law into rates at whole ages.') rateMultiplier?: number;
  @Nullable(Float, 'μ → forceMultiplier·μ') forceMultiplier?: number;
  @Nullable(Float, 'μ → μ + extraForce') extraForce?: number;
}

@TypeAndInput('ExpenseRates', 'The expenses of a policy year.')
class ExpenseRatesType implements ExpenseRates {
  @Nullable(Float, 'γ: a yearly amount, while the policy is in force.') perPolicy?: number;
  @Nullable(Float, 'α: a share of each premium.') ofPremium?: number;
  @Nullable(Float, 'β: a yearly share of the stated sum assured.') ofSumAssured?: number;
}

@TypeAndInput('Expenses', 'Expenses. Whatever is left out is 0.')
class Expenses implements ExpensesSpec {
  @Nullable(ExpenseRatesType, 'In policy year 1, in place of `renewal`.') firstYear?: ExpenseRatesType;
  @Nullable(ExpenseRatesType, 'From policy year 2.') renewal?: ExpenseRatesType;
  @Nullable(Float, 'E: paid with each death benefit or maturity.') perClaim?: number;
  @Nullable(FrequencyEnum, 'How often `perPolicy` and `ofSumAssured` fall due; ANNUAL by default.')
  frequency?: Frequency;
  @Nullable(Float, 'One amount a policy, at issue.') acquisition?: number;
  @Nullable([Float], 'A share of each premium, by policy year. The last repeats.') commission?: number[];
  @Nullable(Float, 'j: `perPolicy` and `perClaim` are multiplied by (1 + j)ᵗ, with t from time 0 to the payment.')
  inflation?: number;
}

@TypeAndInput('Stress', 'Relative changes, which come last and apply to every segment. They reprice nothing.')
export class Stress implements StressSpec {
  @Nullable(Float, 'Added to i, or to every spot rate: 0.01 is one point.') interestShift?: number;
  @Nullable(Float, 'Multiplies every q: 1.1 is 10% more. It turns a law into rates at whole ages.')
  mortalityLevel?: number;
  @Nullable(Float, 'Multiplies the yearly lapse rates, up to 1.') lapseLevel?: number;
  @Nullable(Float, 'Multiplies every expense but commission.') expenseLevel?: number;
  @Nullable(Float, 'Added to the inflation of expenses.') inflationShift?: number;
}

const LapseTimingEnum = enumOf<LapseTiming>(
  'LapseTiming',
  'When policies lapse: after payments in arrears, and before those in advance.',
  {
    ANNIVERSARY: 'A share w at the end of each policy year.',
    MONTHLY: 'A share 1 − (1 − w)^(1/12) at the end of each policy month.',
  },
);

@TypeAndInput('Margins', 'Shares of each gross premium. They raise the premium, but are not outgo.')
class Margins implements MarginsSpec {
  @Nullable(Float, 'The share for contingencies.') contingency?: number;
  @Nullable(Float, 'The share for profit.') profit?: number;
}

export const IMPROVEMENT = 'Generational improvement of mortality, by a flat `rate` or a `scale`.';
export const SCALE = 's(x, z): a stored scale, in place of `rate`.';

@ObjectType()
@Input('ImprovementFields', IMPROVEMENT)
export abstract class ImprovementFields {
  @Nullable(Int, "The calendar year of the table's rates.") baseYear?: number;
  @Nullable(Int, "The calendar year at time 0; in a scenario, by default the valuation date's.") year?: number;
  @Nullable(Float, 's: the yearly fall in q at every age.') rate?: number;
}

@Input('ImprovementInput', IMPROVEMENT)
class ImprovementInput extends ImprovementFields {
  @Nullable(ID, SCALE) scale?: string;
}

export const CLASS_TABLE = 'The table for policies of one risk class.';
export const RISK_CLASS = 'Such as a sex or a smoking status. Case and spaces are ignored.';
export const CLASS_TABLES =
  "Tables for policies by risk class. Other policies use the basis's own table, with a warning.";

@Input('ClassTableInput', CLASS_TABLE)
class ClassTableInput {
  @NonNull(String, RISK_CLASS) riskClass!: string;
  @NonNull(ID, 'A stored table.') table!: string;
}

export const SEGMENTS = 'Each that a policy is in changes its basis, in order. Lives and tables take none.';
export const STRESS = 'Applied last. A pricing basis that is taken by default leaves it out.';

/** The inputs that are read back as they are given. */
@ObjectType()
@Input('BasisFields', 'What a basis and its input share.')
export abstract class BasisFields {
  @Nullable(Law, 'A law of mortality, in place of `table`.') law?: Law;
  @Nullable(Float, 'i, annual effective: 0.05 is 5%.') interestRate?: number;
  @Nullable(YieldCurve, 'In place of `interestRate`.') yieldCurve?: YieldCurve;
  @Nullable(FractionalAgesEnum, 'By default UDD for rates, and the law itself for a law.')
  fractionalAges?: FractionalAges;
  @Nullable(Boolean, 'Whether policies use select rates from their issue age; true by default.') select?: boolean;
  @Nullable(Rating, 'Changes to the mortality.') rating?: Rating;
  @Nullable([Float], 'wₜ: the share of survivors who lapse in each policy year. The last repeats.')
  lapseRates?: number[];
  @Nullable(LapseTimingEnum, 'ANNIVERSARY by default.') lapseTiming?: LapseTiming;
  @Nullable(Expenses, 'For gross premiums and reserves.') expenses?: Expenses;
  @Nullable(Margins, 'For gross premiums.') margins?: Margins;
}

@Input(
  'BasisInput',
  'Assumptions. Mortality is one of `table`, `law` and `rates`; giving one replaces all three, and `classTables`.',
)
export class BasisInput extends BasisFields implements BasisPatch {
  @Nullable(ID, 'A stored basis to start from. Each field given replaces its own, at every depth, and null clears one.')
  from?: string;
  @Nullable(ID, 'A stored table.') table?: string;
  @Nullable(ID, 'A stored set of one curve, which is copied to `yieldCurve`.') yieldCurveFrom?: string;
  @Nullable(RatesInput, 'Tabulated rates, in place of `table`.') rates?: RatesInput;
  @Nullable([ClassTableInput], CLASS_TABLES) classTables?: ClassTableInput[];
  @Nullable(ImprovementInput, IMPROVEMENT) improvement?: ImprovementInput;
  @Nullable(() => [SegmentInput], SEGMENTS) segments?: SegmentInput[];
  @Nullable(Stress, STRESS) stress?: Stress;
}

export const SEGMENT = 'Changes to the basis for some of the policies.';

@ObjectType()
@Input('SegmentFields', SEGMENT)
export abstract class SegmentFields {
  @Nullable(String, 'For messages.') name?: string;
  @NonNull([FilterInput], 'It holds the policies that meet all of these.') where!: FilterInput[];
  @Nullable(Boolean, 'Whether `basis` stands in place of the whole basis, as it does when it has a `from`.')
  replace?: boolean;
}

@Input('SegmentInput', SEGMENT)
class SegmentInput extends SegmentFields implements SegmentPatch {
  @NonNull(
    BasisInput,
    'Each field replaces that of the basis so far, and null clears one. It holds no segments or stress.',
  )
  basis!: BasisInput;
}

@Input('LifeInput', 'One of two lives.')
export class LifeInput {
  @NonNull(Float, 'x, which need not be whole.') age!: number;
  @Nullable(Int, SELECTED_AT) selectedAt?: number;
  @Nullable(ID, "A stored table; by default the basis's. The basis's rating and improvement apply to it.")
  table?: string;
}

export const BasisParam = () => PatchParam('basis', BasisInput, 'The assumptions.');
export const PricingBasisParam = () =>
  PatchParam('pricingBasis', BasisInput, 'The basis on which the policy was priced; by default the same.', true);
