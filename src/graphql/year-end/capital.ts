import { type CapitalShocks, STANDARD_COST, STANDARD_SHOCKS } from '../../actuarial/year-end/capital';
import type { BookCapital } from '../../services/capital';
import { Computed, Float, Input, NonNull, Param, Root, Type } from '../common/decorators';

@Input('CapitalShocksInput', 'The size of each shock.')
export class CapitalShocksInput implements CapitalShocks {
  @NonNull(Float, 'The rise in every q.', STANDARD_SHOCKS.mortality) mortality!: number;
  @NonNull(Float, 'The fall in every q.', STANDARD_SHOCKS.longevity) longevity!: number;
  @NonNull(
    Float,
    'The rise and the fall in every yearly lapse rate. None falls by more than 0.2.',
    STANDARD_SHOCKS.lapse,
  )
  lapse!: number;
  @NonNull(Float, 'The share of the policies that lapse at once.', STANDARD_SHOCKS.massLapse) massLapse!: number;
  @NonNull(Float, 'The rise in every expense but commission.', STANDARD_SHOCKS.expenses) expenses!: number;
  @NonNull(Float, 'What is added to their inflation.', STANDARD_SHOCKS.inflation) inflation!: number;
  @NonNull(Float, 'What is added to q for one year.', STANDARD_SHOCKS.catastrophe) catastrophe!: number;
}

@Type(
  'Capital',
  'For life underwriting risk alone, row by row and with no floor. It claims compliance with no regulation.',
)
export class CapitalType {
  @Computed(Float, 'Σ(ΔV)⁺ with heavier mortality.')
  async mortality(@Root() capital: BookCapital) {
    return (await capital.now()).mortality;
  }

  @Computed(Float, 'Σ(ΔV)⁺ with lighter mortality.')
  async longevity(@Root() capital: BookCapital) {
    return (await capital.now()).longevity;
  }

  @Computed(Float, 'Σ(ΔV)⁺ with more lapses.')
  async lapseUp(@Root() capital: BookCapital) {
    return (await capital.now()).lapseUp;
  }

  @Computed(Float, 'Σ(ΔV)⁺ with fewer lapses.')
  async lapseDown(@Root() capital: BookCapital) {
    return (await capital.now()).lapseDown;
  }

  @Computed(Float, 'Its share of Σ(surrender value − V)⁺, over the policies that can lapse.')
  async massLapse(@Root() capital: BookCapital) {
    return (await capital.now()).massLapse;
  }

  @Computed(Float, 'The largest of `lapseUp`, `lapseDown` and `massLapse`.')
  async lapse(@Root() capital: BookCapital) {
    return (await capital.now()).lapse;
  }

  @Computed(Float, 'ΣΔV with higher expenses and inflation.')
  async expenses(@Root() capital: BookCapital) {
    return (await capital.now()).expenses;
  }

  @Computed(Float, 'Its extra q times Σ(death benefit − V)⁺, for up to a year of cover.')
  async catastrophe(@Root() capital: BookCapital) {
    return (await capital.now()).catastrophe;
  }

  @Computed(Float, '`total` less the sum of the five risks.')
  async diversification(@Root() capital: BookCapital) {
    return (await capital.now()).diversification;
  }

  @Computed(Float, '√(xᵀCx), over mortality, longevity, lapse, expenses and catastrophe.')
  async total(@Root() capital: BookCapital) {
    return (await capital.now()).total;
  }

  @Computed([Float], 'Cₜ: the `total` at 0, 1, … years on, with each row older and at its expected count.')
  async projectedTotals(@Root() capital: BookCapital) {
    return (await capital.projected()).map(({ total }) => total);
  }

  @Computed(Float, '`costOfCapital`·Σ Cₜ·max(`taper`ᵗ, `taperFloor`)·v(t + 1), with the capital projected in full.')
  riskMargin(
    @Root() capital: BookCapital,
    @Param('costOfCapital', Float, 'The yearly cost of holding capital.', STANDARD_COST.costOfCapital)
    costOfCapital: number,
    @Param('taper', Float, 'λ, by which each later year counts for less.', STANDARD_COST.taper) taper: number,
    @Param('taperFloor', Float, 'The least that λᵗ counts as.', STANDARD_COST.taperFloor) taperFloor: number,
  ) {
    return capital.riskMargin({ costOfCapital, taper, taperFloor });
  }
}
