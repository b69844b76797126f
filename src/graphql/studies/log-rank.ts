import type { LogRankGroup, LogRankTest } from '../../actuarial/estimation/log-rank';
import { Float, Int, NonNull, Type } from '../common/decorators';

@Type('LogRankGroup', "One group's exits, against its share of all the groups'.")
class LogRankGroupType implements LogRankGroup {
  @NonNull([String], 'In the order of `by`.') levels!: string[];
  @NonNull(Float, 'O: its exits.') observed!: number;
  @NonNull(Float, 'E: over the times of exit, the sum of d times its share of those at risk.') expected!: number;
}

@Type('LogRankTest', 'A test of whether some groups have the same force of exit at every time.')
export class LogRankTestType implements LogRankTest {
  @NonNull(Float, 'χ² = (O − E)ᵀV⁻¹(O − E), with the hypergeometric variance V.') statistic!: number;
  @NonNull(Int, 'The groups less 1, or fewer if some are never at risk together.') degreesOfFreedom!: number;
  @NonNull(Float, 'p: a small one says that the groups differ.') pValue!: number;
  @NonNull([LogRankGroupType], 'In the order of their levels.') groups!: LogRankGroup[];
}
