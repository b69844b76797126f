import type { Histogram } from '../../actuarial/runs/reserve-distribution';
import { BookValuation } from '../../services/book-valuation';
import {
  type RunResult,
  runWarnings,
  type ValuedVariation,
  valuedVariations,
  variationResult,
} from '../../services/runs/runs';
import { getScenario } from '../../services/scenarios';
import type { Scope } from '../../services/scope';
import { pageByIndex } from '../../store/paging';
import {
  Args,
  Computed,
  Ctx,
  enumOf,
  Float,
  given,
  Int,
  NonNull,
  Nullable,
  Param,
  Root,
  Type,
} from '../common/decorators';
import { connectionOf, PageArgs } from '../common/pages';
import { WARNINGS } from '../common/stored';
import { PortfolioValuationType } from '../scenarios/portfolio-valuation';

type Origin = 'ZERO' | 'BASE' | 'MEAN';

const OriginEnum = enumOf<Origin>('RiskOrigin', 'What a measure of risk is counted from.', {
  ZERO: 'Nothing: it is a reserve.',
  BASE: "The scenario's own reserve: it is what would be needed on top.",
  MEAN: "The mean of the variations' reserves.",
});

const Level = () => Param('level', Float, 'α, between 0 and 1: 0.995 is one in 200.');
const Over = () => Param('over', OriginEnum, 'What to subtract.', 'ZERO');

async function baseReserve(scope: Scope, { run }: RunResult): Promise<number> {
  return BookValuation.of(scope, (await getScenario(scope, run.body.scenario)).definition).reserve();
}

async function originOf(scope: Scope, result: RunResult, origin: Origin): Promise<number> {
  return origin === 'BASE' ? baseReserve(scope, result) : origin === 'MEAN' ? result.distribution.mean : 0;
}

@Type('Variation', 'One variation of a run, with its result.')
class VariationType {
  @NonNull(Int, 'From 0.') index!: number;
  @NonNull(Float, 'What was added to i, or to every spot rate.') interestShift!: number;
  @NonNull(Float, 'What every q was multiplied by.') mortalityLevel!: number;
  @Nullable(String, 'In a run on curves, the name of its curve.') curveName?: string;
  @NonNull(Float, 'ΣₜV') reserve!: number;

  @Computed(PortfolioValuationType, 'Its cash flows and every other result, worked out afresh.')
  result(@Root() variation: ValuedVariation, @Ctx() scope: Scope) {
    return variationResult(scope, variation);
  }
}

@Type('Histogram', 'Bins of equal width. Each holds its lower edge, and the last both.')
class HistogramType implements Histogram {
  @NonNull([Float], 'One more than `counts`.') edges!: number[];
  @NonNull([Int], 'The variations in each bin.') counts!: number[];
}

@Type('RunResult', "The distribution of a run's reserves, each variation being as likely as any other.")
export class RunResultType {
  @Computed(Float, "V: the scenario's own reserve.")
  baseReserve(@Root() result: RunResult, @Ctx() scope: Scope) {
    return baseReserve(scope, result);
  }

  @Computed([String], `${WARNINGS} They are those of the scenario and of the run's curves.`)
  warnings(@Root() { run }: RunResult, @Ctx() scope: Scope) {
    return runWarnings(scope, run);
  }

  @Computed(Float, 'E[V]')
  mean(@Root() { distribution }: RunResult) {
    return distribution.mean;
  }

  @Computed(Float, '√Var V, with the divisor n.')
  standardDeviation(@Root() { distribution }: RunResult) {
    return distribution.standardDeviation;
  }

  @Computed(Float, 'The ⌈np⌉-th lowest reserve. 0 gives the lowest, and 1 the highest.')
  quantile(@Root() { distribution }: RunResult, @Param('probability', Float, 'p') probability: number) {
    return distribution.quantile(probability);
  }

  @Computed(Float, 'VaR: the quantile at α.')
  async valueAtRisk(@Root() result: RunResult, @Ctx() scope: Scope, @Level() level: number, @Over() over: Origin) {
    return result.distribution.quantile(level, 'level') - (await originOf(scope, result, over));
  }

  @Computed(Float, 'CTE: the mean of the highest share 1 − α of the reserves.')
  async conditionalTailExpectation(
    @Root() result: RunResult,
    @Ctx() scope: Scope,
    @Level() level: number,
    @Over() over: Origin,
  ) {
    return result.distribution.tailExpectation(level) - (await originOf(scope, result, over));
  }

  @Computed(HistogramType, 'From the lowest reserve to the highest.')
  histogram(@Root() { distribution }: RunResult, @Param('bins', Int, 'At most 1000.', 40) bins: number) {
    return distribution.histogram(bins);
  }

  @Computed(connectionOf('Variation', VariationType), 'Every variation, in order.')
  async variations(@Root() result: RunResult, @Ctx() scope: Scope, @Args(() => PageArgs) request: PageArgs) {
    return pageByIndex(result.run.body.variationCount, given(request), await valuedVariations(scope, result));
  }
}
