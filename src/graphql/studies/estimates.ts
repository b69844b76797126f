import type { FittedLaw } from '../../actuarial/estimation/law-search';
import type { TimeScale } from '../../actuarial/estimation/time-scale';
import type { Estimates, ExpectationRequest } from '../../services/estimates';
import { BasisInput } from '../bases/inputs';
import {
  Args,
  ArgsType,
  Computed,
  Float,
  given,
  ID,
  Int,
  NonNull,
  Nullable,
  OptionalParam,
  Param,
  PatchParam,
  Root,
  Type,
} from '../common/decorators';
import { WARNINGS } from '../common/stored';
import { SurvivalCurveType } from './curve';
import { CumulativeIncidenceType, Scale } from './incidence';
import { AgeSpanArgs, FittedLawEnum, GraduationInput } from './inputs';
import { ActualToExpectedType, AgeEstimateType, EXPOSURE, GraduationType, LawFitType } from './results';

const From = () => OptionalParam('from', Float, 'Conditions on survival past that time.');

@ArgsType()
class ExpectationArgs extends AgeSpanArgs implements ExpectationRequest {
  @Nullable(ID, 'A stored table.') table?: string;
  @Nullable(String, "One of the basis's class tables, in place of its own.") riskClass?: string;
  @NonNull(Int, 'The years in a band. Bands start at its multiples.', 5) bandWidth!: number;
}

@Type('Estimates', 'What some observed lives show of mortality.')
export class EstimatesType {
  @NonNull([String], WARNINGS) warnings!: string[];

  @Computed(Float, 'n: the lives, weighted by `count`.')
  lifeCount(@Root() estimates: Estimates) {
    return estimates.lifeCount();
  }

  @Computed(Float, 'd, weighted by `count`.')
  async deaths(@Root() estimates: Estimates) {
    return (await estimates.summary()).deaths;
  }

  @Computed(Float, EXPOSURE)
  async centralExposure(@Root() estimates: Estimates) {
    return (await estimates.summary()).centralExposure;
  }

  @Computed(SurvivalCurveType, 'Ŝ = nₜ/n, for complete data: no late entry, no censoring.')
  empirical(@Root() estimates: Estimates) {
    return estimates.curve('EMPIRICAL');
  }

  @Computed(SurvivalCurveType, 'Ŝ = Π(1 − d/r)')
  kaplanMeier(@Root() estimates: Estimates, @From() from?: number) {
    return estimates.curve('KAPLAN_MEIER', from);
  }

  @Computed(SurvivalCurveType, 'Ĥ = Σd/r, with ties unsmoothed, and Ŝ = e^−Ĥ.')
  nelsonAalen(@Root() estimates: Estimates, @From() from?: number) {
    return estimates.curve('NELSON_AALEN', from);
  }

  @Computed(CumulativeIncidenceType, 'The chance of having left by each exit, where they compete.')
  cumulativeIncidence(@Root() estimates: Estimates, @Scale() timeScale: TimeScale, @From() from?: number) {
    return estimates.cumulativeIncidence(timeScale, from);
  }

  @Computed([AgeEstimateType], 'd, Eᶜ and the crude rates at each age.')
  byAge(@Root() estimates: Estimates, @Args(() => AgeSpanArgs) span: AgeSpanArgs) {
    return estimates.byAge(given(span));
  }

  @Computed(ActualToExpectedType, 'A/E against the ultimate rates of a `table` or a `basis`.')
  actualToExpected(
    @Root() estimates: Estimates,
    @Args(() => ExpectationArgs) request: ExpectationArgs,
    @PatchParam('basis', BasisInput, 'In place of `table`. Only its mortality is used, with any rating.', true)
    basis?: BasisInput,
  ) {
    return estimates.actualToExpected(given(request), basis);
  }

  @Computed(LawFitType, 'μ by maximum likelihood, allowing for late entry.')
  fit(
    @Root() estimates: Estimates,
    @Args(() => AgeSpanArgs) span: AgeSpanArgs,
    @Param('law', FittedLawEnum, 'The law.') law: FittedLaw,
  ) {
    return estimates.fit(given(span), law);
  }

  @Computed(GraduationType, 'qₓ by Whittaker-Henderson graduation.')
  graduation(
    @Root() estimates: Estimates,
    @Args(() => AgeSpanArgs) span: AgeSpanArgs,
    @Param('method', GraduationInput, 'How to smooth.', { smoothing: 1000, order: 2, scale: 'LOG_FORCE' })
    method: GraduationInput,
  ) {
    return estimates.graduation(given(span), method);
  }
}
