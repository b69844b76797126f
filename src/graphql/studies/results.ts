import { type AgeBand, ratioInterval } from '../../actuarial/estimation/actual-to-expected';
import type { AgeEstimate } from '../../actuarial/estimation/observed';
import type { ChiSquareTest } from '../../actuarial/estimation/goodness-of-fit';
import type { Graduation } from '../../actuarial/estimation/graduation';
import type { FittedParameter, LawFit } from '../../actuarial/estimation/law-fit';
import { ComputedOrNull, Float, Int, NonNull, Nullable, Root, Type } from '../common/decorators';
import { WARNINGS } from '../common/stored';
import { Law } from '../tables/inputs';
import { IntervalType } from './curve';
import { Level } from './inputs';

export const EXPOSURE = 'Eᶜ: the time for which lives were observed.';
const TEST = 'Null where there are too few deaths.';

@Type('AgeEstimate', 'Crude rates for the year of age (x, x + 1]. They are null where there is no exposure.')
export class AgeEstimateType implements AgeEstimate {
  @NonNull(Int, 'x') age!: number;
  @NonNull(Float, 'd') deaths!: number;
  @NonNull(Float, EXPOSURE) centralExposure!: number;
  @Nullable(Float, 'μ̂ = d/Eᶜ') force!: number | null;
  @Nullable(Float, 'q̂ = 1 − e^−μ̂') q!: number | null;
  @Nullable(Float, 'Var q̂ = (1 − q̂)²·d/(Eᶜ)²') qVariance!: number | null;
  @Nullable(Float, 'd/(Eᶜ + d/2)') actuarialQ!: number | null;
}

@Type('AgeBand', 'Actual and expected deaths over some ages.')
class AgeBandType implements AgeBand {
  @NonNull(Int, 'The first age.') fromAge!: number;
  @NonNull(Int, 'The last age.') toAge!: number;
  @NonNull(Float, EXPOSURE) centralExposure!: number;
  @NonNull(Float, 'A') actual!: number;
  @NonNull(Float, "E = Σ∫μ over each life's time observed.") expected!: number;
  @Nullable(Float, 'A/E; null where E is 0.') ratio!: number | null;

  @ComputedOrNull(IntervalType, 'For A/E: exact, taking A as a Poisson count.')
  ratioInterval(@Root() band: AgeBand, @Level() level: number) {
    return ratioInterval(band, level);
  }
}

@Type('ActualToExpected', "A study's deaths against those that a table expects.")
export class ActualToExpectedType {
  @NonNull(AgeBandType, 'A/E over all the ages.') total!: AgeBand;
  @NonNull([AgeBandType], 'A/E by band, youngest first.') bands!: AgeBand[];
  @NonNull([String], WARNINGS) warnings!: string[];
}

@Type('ChiSquareTest', 'A test of fit, over ages pooled from the youngest until 5 deaths are expected.')
class ChiSquareTestType implements ChiSquareTest {
  @NonNull(Float, 'χ² = Σ(A − E)²/E') statistic!: number;
  @NonNull(Float, 'The groups less the parameters.') degreesOfFreedom!: number;
  @NonNull(Float, 'p: a small one speaks against the fit.') pValue!: number;
}

@Type('FittedParameter', 'One parameter of a fitted law.')
class FittedParameterType implements FittedParameter {
  @NonNull(String, 'a, b or c.') name!: FittedParameter['name'];
  @NonNull(Float, 'Its maximum likelihood estimate.') estimate!: number;
  @Nullable(Float, 'From the observed information. Null without convergence, and at a bound.') standardError!:
    number | null;
}

@Type('LawFit', "A law fitted by maximum likelihood to each life's own entry and exit.")
export class LawFitType implements Omit<LawFit, 'observedAges'> {
  @NonNull(Boolean, 'If false, the other fields are the last values tried, and not estimates.') converged!: boolean;
  @NonNull(Law, 'μ, as a basis takes it.') law!: Law;
  @NonNull([FittedParameterType], 'The same, with standard errors.') parameters!: FittedParameter[];
  @NonNull(Float, 'ℓ = Σ ln μ(death) − Σ∫μ') logLikelihood!: number;
  @NonNull(Float, 'AIC = 2k − 2ℓ for k parameters. Lower is better.') aic!: number;
  @Nullable(ChiSquareTestType, TEST) chiSquare!: ChiSquareTest | null;
  @NonNull([Int], 'Each x that was fitted.') ages!: number[];
  @NonNull([Float], 'qₓ on the law.') q!: number[];
  @NonNull([String], WARNINGS) warnings!: string[];
}

@Type('Graduation', 'Crude rates, smoothed by the method of Whittaker and Henderson.')
export class GraduationType implements Graduation {
  @NonNull([Int], 'x') ages!: number[];
  @NonNull([Float], 'The graduated qₓ.') q!: number[];
  @NonNull(Float, 'The trace of the smoother: as many parameters as this would be as flexible.')
  effectiveParameters!: number;
  @Nullable(ChiSquareTestType, TEST) chiSquare!: ChiSquareTest | null;
  @NonNull([String], WARNINGS) warnings!: string[];
}
