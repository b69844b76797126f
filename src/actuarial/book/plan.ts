import { type Line, type LineItem, type Per, type PolicyFlows, type Role, roleOf } from '../contracts/line-items';
import { amountsOn } from '../flows/amounts';
import {
  amountIn,
  type Amounts,
  cashFlow,
  type CashFlow,
  flowsOf,
  isContinuous,
  isInAdvance,
  isPaidOnce,
  isPaidOnDeath,
  LEVEL,
} from '../flows/cash-flow';
import { type EvenGrid, stepsAYear } from './even-grid';

/** When a shape's payments fall, relative to the steps of a grid. */
export type Dating = 'advance' | 'arrears' | 'lapse' | 'claim' | 'continuous' | 'single' | 'maturity';

/**
 * The probability that a payment is made, up to a factor that depends on the policy's duration.
 * A survivor's is y(t)·(R(now) − R(t)), where y is the second life's survival and R the first deaths still to come:
 * so it has the two parts `secondAlive`, y, and `bothAlive`, y·R.
 */
export type Chance = 'inForce' | 'dying' | 'lapsing' | 'certain' | 'secondAlive' | 'bothAlive';

/** A flow without its end, which all the terms of a product share. */
export class Shape {
  readonly isPaidOnce: boolean;
  /** 1 if a flow that ends at some date still pays on that date, and otherwise 0. */
  readonly lag: number;
  /** Whether its chance is simply in proportion to the policies in force. */
  readonly followsFirstLife: boolean;
  private columns: { readonly m: number; readonly amounts: Float64Array }[] = [];

  constructor(
    /** A small number, by which a life finds its columns. Shapes that no two lives share may have the same one. */
    readonly id: number,
    readonly flow: CashFlow,
    readonly line: Line,
    readonly dating: Dating,
    readonly chance: Chance,
  ) {
    this.isPaidOnce = isPaidOnce(flow);
    this.lag = dating === 'arrears' || dating === 'claim' ? 1 : 0;
    this.followsFirstLife = chance === 'inForce' || chance === 'dying' || chance === 'lapsing';
  }

  /** `amountsOn` the grid, from issue to at least step `end`. */
  amounts(grid: EvenGrid, end: number): Float64Array {
    const last = this.columns.at(0);
    const known = (last?.m === grid.m ? last : this.columns.find(({ m }) => m === grid.m))?.amounts;
    if (known && known.length > end + 1) return known;
    const steps = grid.m * Math.ceil(Math.max(end + 1, 1.5 * (known?.length ?? 0)) / grid.m);
    const amounts = Float64Array.from(amountsOn(grid.times(0, steps), this.flow));
    this.columns = [{ m: grid.m, amounts }, ...this.columns.filter(({ m }) => m !== grid.m)];
    return amounts;
  }

  /** The steps from one of its dates to the next. */
  stride(m: number): number {
    return this.flow.m === Infinity ? 1 : (m / this.flow.m) | 0;
  }
}

/** A line item as a shape and an end. */
export interface PlanItem {
  readonly shape: Shape;
  readonly end: number;
  /** For a payment that is made once, this includes its amount. */
  readonly weight: number;
  readonly per: Per;
  readonly role: Role;
}

/** A product's flows on one basis, in the form in which a book values them. */
export class Plan implements PolicyFlows {
  readonly items: readonly LineItem[];
  readonly lapsesUntil: number;
  readonly parts: readonly PlanItem[];
  /** Of the coarsest grid that suits it. */
  readonly stepsAYear: number;
  readonly hasContinuous: boolean;
  readonly isInflating: boolean;
  /** A refund of continuous premiums grows within a step, which no shape can say. */
  readonly hasShapes: boolean;

  constructor({ items, lapsesUntil }: PolicyFlows, shapes: Shapes, lapsesAYear: number) {
    this.items = items;
    this.lapsesUntil = lapsesUntil;
    this.parts = items.flatMap((item) => shapes.partsOf(item));
    this.stepsAYear = stepsAYear([...flowsOf(items), { m: lapsesUntil > 0 ? lapsesAYear : 1 }]);
    this.hasContinuous = items.some(({ flow }) => isContinuous(flow));
    this.hasShapes = !items.some(({ flow }) => flow.premiums?.m === Infinity);
    this.isInflating = items.some(({ flow }) => flow.inflation !== 0);
  }

  /** Whether one life's columns serve both. */
  isLike(other: Plan): boolean {
    const lapseAlike = this.lapsesUntil > 0 === other.lapsesUntil > 0;
    return lapseAlike && this.stepsAYear === other.stepsAYear && this.isInflating === other.isInflating;
  }
}

/** The first ids go round the shapes that are a life's own. */
const OWN_IDS = 256;

/** Gives equal shapes as one object, so that a life's columns are built once for all its products. */
export class Shapes {
  size = 0;
  private owned = 0;
  private readonly byAmounts = new Map<Amounts | string, Shape[]>();

  partsOf({ flow, weight, line, per, isOwn }: LineItem): PlanItem[] {
    const role = roleOf(line);
    if (isPaidOnce(flow)) {
      const amount = weight * amountIn(flow.amounts, 0) * (1 + flow.inflation) ** flow.end;
      return [
        {
          shape: this.shapeOf(ONCE[flow.kind === 'single' ? 0 : 1], line, 'inForce'),
          end: flow.end,
          weight: amount,
          per,
          role,
        },
      ];
    }
    return chancesOf(flow).map((chance) => {
      const shape = isOwn
        ? new Shape(this.ownId(), flow, line, datingOf(flow), chance)
        : this.shapeOf(flow, line, chance);
      return { shape, end: flow.end, weight, per, role };
    });
  }

  private ownId(): number {
    return this.owned++ % OWN_IDS;
  }

  private shapeOf(flow: CashFlow, line: Line, chance: Chance): Shape {
    const candidates = this.withAmounts(flow.amounts);
    for (const shape of candidates) {
      if (shape.line === line && shape.chance === chance && differOnlyInEnd(shape.flow, flow)) return shape;
    }
    candidates.push(new Shape(OWN_IDS + this.size++, { ...flow, end: Infinity }, line, datingOf(flow), chance));
    return candidates[candidates.length - 1];
  }

  private withAmounts(amounts: Amounts): Shape[] {
    let shapes = this.byAmounts.get(amounts);
    if (shapes) return shapes;
    const key = JSON.stringify(amounts);
    shapes = this.byAmounts.get(key) ?? [];
    this.byAmounts.set(key, shapes).set(amounts, shapes);
    return shapes;
  }
}

const ONCE = [cashFlow('single', LEVEL, {}), cashFlow('maturity', LEVEL, {})];

/** Both have the same amounts. */
function differOnlyInEnd(a: CashFlow, b: CashFlow): boolean {
  const isSameStream =
    a.kind === b.kind && a.start === b.start && a.origin === b.origin && a.m === b.m && a.timing === b.timing;
  const isSameRefund = a.premiums === b.premiums || JSON.stringify(a.premiums) === JSON.stringify(b.premiums);
  return isSameStream && a.inflation === b.inflation && a.deathBefore === b.deathBefore && isSameRefund;
}

function datingOf(flow: CashFlow): Dating {
  if (flow.kind === 'single' || flow.kind === 'maturity' || flow.kind === 'lapse') return flow.kind;
  if (flow.m === Infinity) return 'continuous';
  if (isPaidOnDeath(flow)) return 'claim';
  return isInAdvance(flow) ? 'advance' : 'arrears';
}

function chancesOf(flow: CashFlow): Chance[] {
  if (isPaidOnDeath(flow)) return ['dying'];
  if (flow.kind === 'survivor') return flow.deathBefore < Infinity ? ['secondAlive'] : ['secondAlive', 'bothAlive'];
  return [flow.kind === 'lapse' ? 'lapsing' : flow.kind === 'certain' ? 'certain' : 'inForce'];
}
