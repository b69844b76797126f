import type { SurvivalModel } from '../mortality/life';
import { gaussLegendre, type QuadratureRule } from '../numerics/gauss-legendre';
import { INSTANT } from '../time';

const SHORT_RULE = gaussLegendre(3);
const LONG_RULE = gaussLegendre(6);
const TOLERANCE = 1e-13;

/** A moment within a step, which stands for the time around it. */
export interface Moment {
  /** From the step's start. */
  readonly offset: number;
  /** How long a time it stands for. */
  readonly years: number;
  /** The probability of being alive at it, from the step's start. */
  readonly alive: number;
  /** The probability of death that it stands for. */
  deaths: number;
}

/**
 * The moments at which continuous payments between `from` and `to` are taken to fall, so that a sum over them is the
 * integral. They suit a force of interest of about `force`, and any `other` life too.
 *
 * The probability of death in any interval is known exactly, so it checks the Gauss rule there: an interval is
 * halved until the two agree to rounding. That also copes with a density that is steep or, on a beta law, infinite.
 */
export function momentsOf(life: SurvivalModel, from: number, to: number, force: number, other?: SurvivalModel) {
  const q = life.mortality(from, to);
  // Past the table, or so far along a law that no clock could tell the moment of death from the step's start.
  const diesAtOnce = from >= life.lifespan - INSTANT || (q === 1 && life.force(from) > 1e14);
  if (diesAtOnce) return [{ offset: 0, years: 0, alive: 1, deaths: q }];

  const moments: Moment[] = [];
  const lives = other ? [life, other] : [life];
  const allowances = lives.map((each) => TOLERANCE * (each === life ? q : each.mortality(from, to)) * (to - from));

  const tryRule = (rule: QuadratureRule, a: number, b: number, masses: readonly number[]): boolean => {
    const found = lives.map((each, j) => checkedRule(rule, each, from, a, b, masses[j], allowances[j]));
    if (!found[0] || found.includes(undefined)) return false;
    moments.push(...found[0]);
    return true;
  };

  const cover = (a: number, b: number): void => {
    const masses = lives.map((each) => deathsBetween(each, from, a, b));
    const discounting = Math.abs(force) * (b - a);
    if (b - a < 0.1 && discounting < 0.01 && tryRule(SHORT_RULE, a, b, masses)) return;
    if (discounting < 0.5 && tryRule(LONG_RULE, a, b, masses)) return;
    const middle = (a + b) / 2;
    const isNegligible = masses.every((mass, j) => mass * (b - a) <= allowances[j]);
    if ((isNegligible && discounting < 0.5) || b - a < 1e-11) {
      moments.push({ offset: middle - from, years: b - a, alive: life.survival(from, middle), deaths: masses[0] });
      return;
    }
    cover(a, middle);
    cover(middle, b);
  };

  cover(from, to);
  return moments;
}

function deathsBetween(life: SurvivalModel, from: number, a: number, b: number): number {
  const alive = a === from ? 1 : life.survival(from, a);
  return alive === 0 ? 0 : alive * life.mortality(a, b);
}

/** The rule's moments between a and b, if they give the probability of death there, which is `mass`. */
function checkedRule(
  { nodes, weights }: QuadratureRule,
  life: SurvivalModel,
  from: number,
  a: number,
  b: number,
  mass: number,
  allowance: number,
): Moment[] | undefined {
  const moments: Moment[] = [];
  let total = 0;
  for (let j = 0; j < nodes.length; j++) {
    const time = a + (b - a) * nodes[j];
    const years = weights[j] * (b - a);
    const alive = life.survival(from, time);
    const deaths = alive === 0 ? 0 : years * alive * life.force(time);
    moments.push({ offset: time - from, years, alive, deaths });
    total += deaths;
  }
  if (total === 0) return mass === 0 ? moments : undefined;
  // Times carry rounding of their own, which no halving removes.
  const noise = 4 * Number.EPSILON * (life.age + b) * mass;
  if (!(Math.abs(total - mass) * (b - a) <= allowance + noise)) return undefined;
  for (const moment of moments) moment.deaths *= mass / total;
  return moments;
}
