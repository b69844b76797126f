import { partsOf } from '../basis/changes';
import type { PolicyBasisSpec } from '../basis/spec';
import type { Shock } from '../basis/stress';
import { BookValuer, type TermedBook } from '../book/book-valuer';
import { yearsInForce } from '../book/projection';
import { Widowhood } from '../book/widowhood';
import { YearlyReserves } from '../book/yearly-reserves';
import { MAX_AGE } from '../checks';
import { PER, type Size, sizeOf } from '../contracts/line-items';
import { badInput } from '../errors';
import { refundAccrual } from '../flows/amounts';
import { difference } from '../numerics/sum';
import { INSTANT } from '../time';
import { type CapitalShocks, RISKS, type RisksByYear } from './capital';

/** The most by which the lapse shock lowers a yearly rate. */
const LARGEST_LAPSE_FALL = 0.2;
/** A year in which fewer than this share of a row are left adds nothing that a double would hold. */
const NEGLIGIBLE_SHARE = 1e-16;

/** A book on one basis, kept at the same policy as the others. */
class ShockedBook {
  readonly valuer: BookValuer;
  private readonly widowhood = new Widowhood();

  private readonly yearly = new YearlyReserves();
  private readonly size = sizeOf();

  constructor(
    book: TermedBook,
    private readonly isProjected: boolean,
  ) {
    this.valuer = new BookValuer(book, { allowsDead: true, ahead: isProjected ? 'listed' : 0 });
  }

  /** Once its valuer is at the next policy, which is followed for so many years. */
  start(years: number): void {
    const { valuer, yearly } = this;
    if (this.isProjected) yearly.fill(valuer, years, valuer.terms.paymentsDueSettled);
    else yearly.reserves[0] = NaN;
  }

  /** The policies that one is expected to have become. */
  share(years: number): number {
    const { valuer, yearly } = this;
    if (years === 0) return 1;
    return valuer.values[0].decrements.survivor || Number.isNaN(yearly.reserves[years])
      ? valuer.expectedCount(years)
      : yearly.inForce[years];
  }

  /**
   * Of one policy so many years on, with its inflating expenses times `prices`. One on two lives is on both.
   * A life that is past its table dies at once.
   */
  reserve(years: number, prices = 1): number {
    const { valuer, widowhood, yearly, size } = this;
    const first = valuer.isPastTable(0, years);
    const second = valuer.isPastTable(1, years);
    if (!first && !second && !Number.isNaN(yearly.reserves[years]))
      return yearly.reserves[years] + (prices - 1) * yearly.inflating[years];
    size.set(valuer.size);
    size[PER.inflatingPolicy] *= prices;
    if (!first && !second) return valuer.reserve(years, size);
    if (!valuer.values[0].decrements.survivor || (first && second)) return this.claim(years, size);
    const settled = valuer.terms.paymentsDueSettled;
    return first
      ? widowhood.secondAlone(valuer, years, settled, false, size)
      : widowhood.firstAlone(valuer, years, settled, size);
  }

  /** A death benefit with its expense, paid at once. The rest of a guarantee is left out, since no shock changes it. */
  private claim(years: number, size: Size): number {
    const { valuer } = this;
    const duration = valuer.duration + years;
    const { perClaim, inflation } = valuer.segment.basis.expenses;
    const isCovered = valuer.product.benefits.some(
      (flow) => flow.kind === 'death' && duration > flow.start - INSTANT && duration < flow.end - INSTANT,
    );
    const expense = isCovered ? perClaim * size[PER.inflatingPolicy] * (1 + inflation) ** duration : 0;
    return deathBenefit(valuer, duration) + expense;
  }
}

/**
 * Each risk of a book, row by row: now, or if `isProjected` in every year until no policy is left.
 * `bookUnder` gives the book under a shock.
 */
export function risksOf(
  bookUnder: (shock?: Shock) => TermedBook,
  shocks: CapitalShocks,
  isProjected: boolean,
): RisksByYear {
  const book = bookUnder();
  if (book.method !== 'GROSS') throw badInput(`capital needs the method GROSS, but the scenario has ${book.method}.`);
  const parts = partsOf<PolicyBasisSpec>(book.basis.spec);
  const hasLaw = parts.some(
    ({ table, classTables }) => table?.isLaw === true || classTables?.some((each) => each.table.isLaw),
  );
  const hasLapses = parts.some(({ lapseRates }) => lapseRates?.some(Boolean));

  const base = new ShockedBook(book, isProjected);
  const shocked: ShockedBook[] = [];
  const under = (shock: Shock) => shocked[shocked.push(new ShockedBook(bookUnder(shock), isProjected)) - 1];
  const tabulated = hasLaw ? under({ tabulated: true }) : undefined;
  const heavier = under({ tabulated: true, mortalityLevel: 1 + shocks.mortality });
  const lighter = under({ tabulated: true, mortalityLevel: 1 - shocks.longevity });
  const moreLapses = hasLapses ? under({ lapseLevel: 1 + shocks.lapse }) : undefined;
  const fewerLapses = hasLapses
    ? under({ lapseLevel: 1 - shocks.lapse, largestLapseFall: LARGEST_LAPSE_FALL })
    : undefined;
  const dearer = under({ expenseLevel: 1 + shocks.expenses, inflationShift: shocks.inflation });

  const length = isProjected ? MAX_AGE + 1 : 1;
  const risks = Object.fromEntries(RISKS.map((risk) => [risk, new Float64Array(length)])) as RisksByYear;
  base.valuer.each((policy) => {
    const years = isProjected ? Math.max(0, yearsInForce(policy)) : 0;
    base.start(years);
    for (const each of shocked) {
      each.valuer.moveTo(policy.life, policy.point);
      each.start(years);
    }
    // In the capital of a later year, the extra inflation starts then and not at time 0.
    const extraInflation =
      (1 + dearer.valuer.segment.basis.expenses.inflation) / (1 + policy.segment.basis.expenses.inflation);
    // From the last year back, so that each value extends the one before.
    for (let year = years; year >= 0; year--) {
      const share = base.share(year);
      if (share < NEGLIGIBLE_SHARE) continue;
      const count = policy.count * share;
      const reserve = base.reserve(year);
      const onRates = tabulated?.reserve(year) ?? reserve;
      risks.mortality[year] += count * rise(heavier.reserve(year), onRates);
      risks.longevity[year] += count * rise(lighter.reserve(year), onRates);
      if (moreLapses) risks.lapseUp[year] += count * rise(moreLapses.reserve(year), reserve);
      if (fewerLapses) risks.lapseDown[year] += count * rise(fewerLapses.reserve(year), reserve);
      risks.expenses[year] += count * (dearer.reserve(year, extraInflation ** -year) - reserve);

      const duration = policy.duration + year;
      if (duration < -INSTANT) continue;
      risks.massLapse[year] += count * shocks.massLapse * surrenderStrain(policy, duration, reserve);
      risks.catastrophe[year] += count * shocks.catastrophe * deathStrain(policy, duration, reserve);
    }
  });
  return risks;
}

/** (ΔV)⁺, which is 0 where the two differ only by rounding. */
function rise(shocked: number, reserve: number): number {
  return Math.max(0, difference(shocked, reserve));
}

/** (surrender value − V)⁺, for a policy that can lapse. */
function surrenderStrain(policy: BookValuer, duration: number, reserve: number): number {
  const { product, size } = policy;
  if (duration >= product.accrualEnd - INSTANT) return 0;
  const hasValue = product.surrenderShare > 0 || product.spec.surrenderSchedule !== undefined;
  const value = hasValue ? size[PER.sumAssured] * policy.contract.surrenderValue(Math.max(0, duration)) : 0;
  return Math.max(0, value - reserve);
}

/** What a death just after this duration pays, with any refund. */
function deathBenefit({ size, plans, values }: BookValuer, duration: number): number {
  const { grid } = values[0];
  const step = Math.floor((duration + INSTANT) * grid.m);
  const start = step / grid.m;
  let benefit = 0;
  for (const { shape, end, per, weight } of plans[0].parts) {
    if (shape.line !== 'deathBenefits' || start >= end) continue;
    benefit +=
      size[per] * weight * (shape.amounts(grid, step)[step] + refundAccrual(shape.flow, start) * (duration - start));
  }
  return benefit;
}

/** (death benefit − V)⁺ for the next year of cover, and for each life whose death would end it. */
function deathStrain(policy: BookValuer, duration: number, reserve: number): number {
  const { product, lives } = policy;
  const exposure = Math.min(1, Math.max(0, product.coverEnd - duration)) * (product.isAnnuity ? 1 : lives.length);
  return exposure * Math.max(0, deathBenefit(policy, duration) - reserve);
}
