import type { Factor, FactorLevel, Filter } from '../../actuarial/levels';
import { NonNull, OptionalParam, Type, TypeAndInput } from './decorators';

@Type('Factor', "A column by which a portfolio's policies or a study's lives can be chosen and grouped, such as sex.")
export class FactorType implements Factor {
  @NonNull(String, 'Its heading.') name!: string;
  @NonNull([String], 'Its values, as first spelt, up to 1000. A blank is the empty string.') levels!: string[];
}

@TypeAndInput('FactorLevel', "A policy's or a life's level of one factor.")
export class FactorLevelInput implements FactorLevel {
  @NonNull(String, 'Such as sex.') name!: string;
  @NonNull(String, 'Such as F.') level!: string;
}

@TypeAndInput('Filter', 'The policies or lives that have any of these levels of a factor. Case and spaces are ignored.')
export class FilterInput implements Filter {
  @NonNull(String, "One of the portfolio's or the study's factors.") factor!: string;
  @NonNull([String], 'Some of its levels.') levels!: string[];
}

export const WHERE = 'Only those that meet all of these.';
export const Where = () => OptionalParam('where', [FilterInput], WHERE);
