import type { CommutationRow, LifeTableRow } from '../../actuarial/values/commutation';
import { Float, Int, NonNull, Type } from '../common/decorators';

@Type('LifeTableRow', 'One age of a life table.')
export class LifeTableRowType implements LifeTableRow {
  @NonNull(Int, 'x') age!: number;
  @NonNull(Float, 'lₓ, the number alive.') lx!: number;
  @NonNull(Float, 'dₓ = lₓ − lₓ₊₁') dx!: number;
  @NonNull(Float, 'qₓ = dₓ/lₓ') qx!: number;
  @NonNull(Float, 'pₓ = 1 − qₓ') px!: number;
  @NonNull(Float, 'eₓ, the curtate expectation of life.') ex!: number;
}

@Type('CommutationRow', 'One age of the commutation columns.')
export class CommutationRowType implements CommutationRow {
  @NonNull(Int, 'x') age!: number;
  @NonNull(Float, 'Dₓ = vˣ·lₓ') Dx!: number;
  @NonNull(Float, 'Nₓ = Dₓ + Dₓ₊₁ + …') Nx!: number;
  @NonNull(Float, 'Sₓ = Nₓ + Nₓ₊₁ + …') Sx!: number;
  @NonNull(Float, 'Cₓ = vˣ⁺¹·dₓ') Cx!: number;
  @NonNull(Float, 'Mₓ = Cₓ + Cₓ₊₁ + …') Mx!: number;
  @NonNull(Float, 'Rₓ = Mₓ + Mₓ₊₁ + …') Rx!: number;
}
