import type { ReserveMethod } from '../../actuarial/contracts/methods';
import type { ReserveApproach } from '../../actuarial/contracts/policy-model';
import type { Period } from '../../actuarial/contracts/statement';
import type { PremiumKind, Valuation } from '../../actuarial/contracts/valuation';
import type { Scope } from '../../services/scope';
import { ask, profitTest, type ValuedPolicy } from '../../services/single-policy';
import { BasisInput } from '../bases/inputs';
import {
  Computed,
  Ctx,
  enumOf,
  Float,
  Int,
  NonNull,
  OptionalParam,
  Param,
  PatchParam,
  Root,
  Type,
} from '../common/decorators';
import { WARNINGS } from '../common/stored';
import { CashFlowsType, PeriodParam, PeriodsParam } from './cash-flows';
import {
  LossType,
  PolicyYearType,
  PreliminaryTermPremiumsType,
  PremiumBreakdownType,
  ProfitTestType,
  ReserveCurveType,
} from './results';

export const ReserveMethodEnum = enumOf<ReserveMethod>('ReserveMethod', 'Which premiums and outgo a reserve counts.', {
  NET: 'Benefits less net premiums. It ignores expenses and lapses.',
  GROSS: 'Benefits, surrenders and expenses, less gross premiums.',
  EXPENSE: 'GROSS − NET',
  FULL_PRELIMINARY_TERM: "As NET, but the first year's premium buys only that year's benefits, so ₀V = ₁V = 0.",
});

const ReserveApproachEnum = enumOf<ReserveApproach>('ReserveApproach', 'They agree at the equivalence premium.', {
  PROSPECTIVE: 'Future outgo less future income.',
  RETROSPECTIVE: 'Past income less past outgo, accumulated with interest and survivorship.',
  RECURSIVE: "Backwards from the end of cover, by Thiele's recursion.",
});

const PremiumKindEnum = enumOf<PremiumKind>('PremiumKind', 'Which loss is meant.', {
  NET: 'Benefits less net premiums.',
  GROSS: 'Benefits, surrenders and expenses, less gross premiums.',
});

const Method = () => Param('method', ReserveMethodEnum, 'Which premiums and outgo count.', 'NET');
export const CAP_NET_PREMIUM = "Whether a net premium is limited to the policy's contractual one.";
const CapNetPremium = () => Param('capNetPremium', Boolean, CAP_NET_PREMIUM, false);
const Settled = () =>
  Param('paymentsDueSettled', Boolean, 'Whether the payments in advance at t are taken as made.', false);
const Years = () => OptionalParam('years', Int, 'How many to list; by default all of cover, or on a law to age 130.');

@Type('Valuation', 'One policy on one basis. Premiums are yearly amounts.')
export class ValuationType {
  @NonNull(Float, 'S·A: the APV of all benefits, refunds of the net premium included.') netSinglePremium!: number;
  @NonNull(Float, 'P, by the equivalence principle on the valuation basis.') netPremium!: number;
  @NonNull(Float, 'G: the contractual premium, or else by the equivalence principle on the pricing basis.')
  grossPremium!: number;
  @NonNull(PremiumBreakdownType, 'What G is made of, on the pricing basis.') premiumBreakdown!: PremiumBreakdownType;
  @NonNull(PreliminaryTermPremiumsType, 'α and β.') preliminaryTermPremiums!: PreliminaryTermPremiumsType;
  @NonNull([String], WARNINGS) warnings!: string[];

  @Computed(Float, 'The G at which n policies make a profit with probability p: n·E[L] + z(p)·√(n·Var L) = 0.')
  percentilePremium(
    @Root() valuation: ValuedPolicy,
    @Ctx() scope: Scope,
    @Param('policies', Int, 'n') policies: number,
    @Param('probability', Float, 'p') probability: number,
  ) {
    return ask(scope, valuation, 'percentilePremium', policies, probability);
  }

  @Computed(Float, 'ₜV for a life alive at t, before payments in advance due then and after those in arrears.')
  reserve(
    @Root() valuation: ValuedPolicy,
    @Ctx() scope: Scope,
    @Param('duration', Float, 't: any number of years since issue, valued exactly.') duration: number,
    @Method() method: ReserveMethod,
    @Param('approach', ReserveApproachEnum, 'How it is computed.', 'PROSPECTIVE') approach: ReserveApproach,
    @CapNetPremium() capNetPremium: boolean,
    @Settled() paymentsDueSettled: boolean,
  ) {
    return ask(scope, valuation, 'reserve', duration, method, approach, { capNetPremium, paymentsDueSettled });
  }

  @Computed(CashFlowsType, 'The expected payments by line, for a life alive at t. Time 0 is still issue.')
  cashFlows(
    @Root() valuation: ValuedPolicy,
    @Ctx() scope: Scope,
    @Param('duration', Float, 't, from which the periods are counted.', 0) duration: number,
    @Param('method', ReserveMethodEnum, 'Which premiums and outgo count.', 'GROSS') method: ReserveMethod,
    @PeriodParam() period: Period,
    @PeriodsParam() periods: number | undefined,
    @CapNetPremium() capNetPremium: boolean,
    @Settled() paymentsDueSettled: boolean,
  ) {
    return ask(scope, valuation, 'cashFlows', { duration, method, period, periods, capNetPremium, paymentsDueSettled });
  }

  @Computed(ReserveCurveType, 'ₜV at evenly spaced durations from issue.')
  reserveCurve(
    @Root() valuation: ValuedPolicy,
    @Ctx() scope: Scope,
    @Method() method: ReserveMethod,
    @Param('pointsPerYear', Int, 'From 1 to 366.', 1) pointsPerYear: number,
    @Years() years?: number,
  ) {
    return ask(scope, valuation, 'reserveCurve', method, pointsPerYear, years);
  }

  @Computed(LossType, 'ₜL, the future loss of a life alive at t. Its `apv` is the reserve.')
  loss(
    @Root() valuation: Valuation,
    @Param('duration', Float, 't', 0) duration: number,
    @Param('premium', PremiumKindEnum, 'Net or gross.', 'NET') premium: PremiumKind,
  ) {
    return valuation.loss(duration, premium);
  }

  @Computed([PolicyYearType], 'How ₜV moves, year by year.')
  schedule(
    @Root() valuation: ValuedPolicy,
    @Ctx() scope: Scope,
    @Method() method: ReserveMethod,
    @Years() years?: number,
  ) {
    return ask(scope, valuation, 'schedule', method, years);
  }

  @Computed(ProfitTestType, "The policy pays G, holds this basis's reserves, and lives through `experience`.")
  profitTest(
    @Root() valuation: ValuedPolicy,
    @Ctx() scope: Scope,
    @PatchParam('experience', BasisInput, 'The mortality, interest, lapses and expenses that really occur.')
    experience: BasisInput,
    @Param('riskDiscountRate', Float, 'r, annual effective.') riskDiscountRate: number,
    @Method() method: ReserveMethod,
  ) {
    return profitTest(scope, valuation, experience, riskDiscountRate, method);
  }
}
