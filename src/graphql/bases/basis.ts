import type { BasisDefinition } from '../../actuarial/basis/spec';
import { clearedPaths, type Patch } from '../../actuarial/patch';
import type { DefinedBasis } from '../../services/bases';
import { type PolicyInput as Policy, resolvePolicy } from '../../services/portfolios';
import type { Scope } from '../../services/scope';
import { valuePolicy } from '../../services/single-policy';
import {
  Args,
  Computed,
  ComputedOrNull,
  Ctx,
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
import { EXAMPLE, WARNINGS } from '../common/stored';
import { InterestType } from '../interest/interest';
import { CoupleType, LifeType } from '../lives/life';
import { PolicyInput } from '../products/inputs';
import { Rates, RowArgs, SELECTED_AT } from '../tables/inputs';
import { CommutationRowType } from '../tables/rows';
import { ScaleType } from '../tables/scale';
import { TableType } from '../tables/table';
import { ValuationType } from '../valuations/valuation';
import {
  BasisFields,
  type BasisInput,
  CLASS_TABLE,
  CLASS_TABLES,
  IMPROVEMENT,
  ImprovementFields,
  LifeInput,
  PricingBasisParam,
  RISK_CLASS,
  SCALE,
  SEGMENT,
  SegmentFields,
  SEGMENTS,
  Stress,
  STRESS,
} from './inputs';

@Type('ClassTable', CLASS_TABLE)
class ClassTableType {
  @NonNull(String, RISK_CLASS) riskClass!: string;

  @Computed(TableType, 'Its table.')
  table(@Root() { table }: { table: string }, @Ctx() { loaders }: Scope) {
    return loaders.tables.get(table);
  }
}

@Type('Improvement', IMPROVEMENT)
class ImprovementType extends ImprovementFields {
  @ComputedOrNull(ScaleType, SCALE)
  scale(@Root() { scale }: { scale?: string }, @Ctx() { loaders }: Scope) {
    return scale && loaders.scales.get(scale);
  }
}

@Type('SegmentBasis', 'What a segment changes. A field that it leaves alone, or clears, is null.')
class SegmentBasisType extends BasisFields {
  @Nullable(Rates, 'Tabulated rates, in place of `table`.') rates?: Rates;
  @Nullable([ClassTableType], CLASS_TABLES) classTables?: unknown;
  @Nullable(ImprovementType, IMPROVEMENT) improvement?: unknown;

  @ComputedOrNull(TableType, 'A stored table.')
  table(@Root() { table }: Patch<BasisDefinition>, @Ctx() { loaders }: Scope) {
    return table && loaders.tables.get(table);
  }

  @Computed([String], 'The fields that it sets to null, such as `expenses.commission`.')
  cleared(@Root() changes: Patch<BasisDefinition>) {
    return clearedPaths(changes);
  }
}

@Type('Segment', SEGMENT)
class SegmentType extends SegmentFields {
  @NonNull(SegmentBasisType, 'Its changes.') basis!: unknown;
}

@Type('Basis', 'Assumptions to compute on. An input that was left out reads back as null.')
export class BasisType extends BasisFields {
  @Nullable(ID, 'Null unless stored.') id?: string;
  @Nullable(String, 'Null unless stored.') name?: string;
  @Nullable(Boolean, `${EXAMPLE} Null unless stored.`) example?: boolean;
  @Nullable(Rates, 'Tabulated rates, in place of `table`.') rates?: Rates;
  @Nullable([ClassTableType], CLASS_TABLES) classTables?: unknown;
  @Nullable(ImprovementType, IMPROVEMENT) improvement?: unknown;

  @Nullable([SegmentType], SEGMENTS) segments?: unknown;
  @Nullable(Stress, STRESS) stress?: Stress;

  @ComputedOrNull(TableType, 'Its stored table; null where it has `law` or `rates`.')
  table(@Root() { table }: DefinedBasis, @Ctx() { loaders }: Scope) {
    return table && loaders.tables.get(table);
  }

  @ComputedOrNull(InterestType, 'i in all its forms; null on a yield curve.')
  interest(@Root() { basis }: DefinedBasis) {
    return basis.interest;
  }

  @Computed([String], WARNINGS)
  warnings(@Root() { basis }: DefinedBasis) {
    return basis.warnings;
  }

  @Computed(Float, 'v(t), the present value of 1.')
  discountFactor(@Root() { basis }: DefinedBasis, @Param('years', Float, 't') years: number) {
    return basis.discountFactor(years);
  }

  @Computed(
    [CommutationRowType],
    'D, N, S, C, M and R by age, after any rating. They need a flat rate, and no improvement.',
  )
  async commutation(@Root() { basis }: DefinedBasis, @Ctx() { loaders }: Scope, @Args(() => RowArgs) range: RowArgs) {
    return (await loaders.commutation.load(basis.commutationKey)).rows(given(range));
  }

  @Computed(LifeType, '(x), or [x] + t: a life on this basis.')
  life(
    @Root() { basis }: DefinedBasis,
    @Param('age', Float, 'Its age now, which need not be whole.') age: number,
    @OptionalParam('selectedAt', Int, SELECTED_AT) selectedAt?: number,
  ) {
    return basis.life(age, selectedAt);
  }

  @Computed([LifeType], '(x) for a range of ages, each ultimate.')
  lives(
    @Root() { basis }: DefinedBasis,
    @Param('fromAge', Int, 'The first age.') fromAge: number,
    @Param('toAge', Int, 'The last age.') toAge: number,
    @Param('step', Int, 'The years between ages.', 1) step: number,
  ) {
    return basis.lives(fromAge, toAge, step);
  }

  @Computed(CoupleType, '(x) and (y), two independent lives.')
  async couple(
    @Root() { basis }: DefinedBasis,
    @Ctx() { loaders }: Scope,
    @Param('first', LifeInput, '(x)') first: LifeInput,
    @Param('second', LifeInput, '(y)') second: LifeInput,
  ) {
    const withTable = async ({ table, ...life }: LifeInput) => ({
      ...life,
      table: table === undefined ? undefined : (await loaders.tables.get(table)).table,
    });
    return basis.couple(...(await Promise.all([withTable(first), withTable(second)])));
  }

  @Computed(ValuationType, 'Values a policy on this basis. One without a premium is priced on `pricingBasis`.')
  async value(
    @Root() basis: DefinedBasis,
    @Ctx() scope: Scope,
    @PatchParam('policy', PolicyInput, 'One policy, whatever its `count`. Each reserve takes its own duration.')
    policy: Policy,
    @PricingBasisParam() pricingBasis?: BasisInput,
  ) {
    return valuePolicy(scope, basis, await resolvePolicy(scope, policy), pricingBasis);
  }
}
