import type {
  AssumptionsRequest,
  Blend,
  StudiedSegment,
  StudyAssumptions,
} from '../../actuarial/estimation/assumptions';
import { STANDARD_CREDIBILITY, type Weight } from '../../actuarial/estimation/experience';
import { defineBasis } from '../../services/bases';
import type { Scope } from '../../services/scope';
import { BasisType } from '../bases/basis';
import { BasisInput } from '../bases/inputs';
import { ArgsType, Computed, Ctx, Float, NonNull, Nullable, PatchParam, Root, Type } from '../common/decorators';
import { LEVEL, TOLERANCE, WeightEnum } from './experience';

@ArgsType()
export class AssumptionsArgs implements AssumptionsRequest {
  @NonNull([String], 'The factors whose levels get assumptions of their own. A portfolio must have them too.', [])
  by!: string[];
  @Nullable([String], 'The exits that are lapses. Without them, the lapse rates stay as they are.') lapses?: string[];
  @NonNull(WeightEnum, 'What each policy counts for.', 'COUNT') weight!: Weight;
  @NonNull(Float, TOLERANCE, STANDARD_CREDIBILITY.tolerance) tolerance!: number;
  @NonNull(Float, LEVEL, STANDARD_CREDIBILITY.level) level!: number;
}

export const PresentBasis = () =>
  PatchParam('basis', BasisInput, 'The present basis, with which the study is blended.');

@Type('Blend', 'An assumption between what was observed and what was assumed.')
class BlendType implements Blend {
  @Nullable(Float, 'Null without exposure.') observed!: number | null;
  @NonNull(Float, "The present basis's.") present!: number;
  @NonNull(Float, 'Z') credibility!: number;
  @NonNull(Float, 'Z·`observed` + (1 − Z)·`present`') blended!: number;
}

@Type('StudiedSegment', 'What a study says of the policies that share some levels.')
class StudiedSegmentType implements StudiedSegment {
  @NonNull([String], 'In the order of `by`.') levels!: string[];
  @NonNull(BlendType, 'As a multiple of the present mortality.') mortalityLevel!: Blend;
  @NonNull([BlendType], 'For each policy year, from the first to the last that was observed.') lapseRates!: Blend[];
}

@Type('StudyAssumptions', "A study's experience, blended with a basis by its credibility.")
export class StudyAssumptionsType {
  @NonNull([StudiedSegmentType], 'In the order of their levels.') segments!: StudiedSegment[];

  @Computed(BasisType, 'The present basis with those worked in. `saveBasisFromStudy` stores it.')
  basis(@Root() { definition }: StudyAssumptions, @Ctx() scope: Scope) {
    return defineBasis(scope, definition);
  }
}
