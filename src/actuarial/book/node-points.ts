import type { CheckedBasis } from '../basis/checked-basis';
import { shared } from '../chunks';
import type { Product } from '../contracts/product';
import { steepestForce } from '../interest/discount';
import type { SingleLife, SurvivalModel } from '../mortality/life';
import { NODE_FRACTIONS, NODES, NodeWeights } from '../numerics/step-nodes';
import { isWhole } from '../time';
import { stepsAYear } from './even-grid';
import type { LifeValues } from './life-values';
import { type ModelPoints, sharedCopy } from './model-points';

/**
 * A shortcut to the totals of a large book of annual policies with issue dates. Within a policy year a value is smooth
 * in the duration, so the policies of one life, year and product are spread over a few nodes, whose values add up to
 * theirs. A node's count and size are weights, which may be negative.
 */
export interface NodePoints {
  readonly points: ModelPoints;
  /** A *block* is one life's policies in one policy year. Each block's first node and first policy, and then the ends. */
  readonly nodeStarts: Uint32Array;
  readonly policyStarts: Uint32Array;
  /** Of each block's own policies. */
  readonly counts: Float64Array;
  readonly sumsAssured: Float64Array;
  /** Each life's first block, and then the number of blocks. */
  readonly lifeBlocks: Uint32Array;
}

/** The anniversary, and the nodes of each half of the year. */
const FRACTIONS = [0, ...[0, 1].flatMap((half) => NODE_FRACTIONS.map((node) => (half + node) / 2))];
/** Below this many policies, or this many to a node, there is too little to gain. */
const FEWEST = { policies: 20_000, toANode: 3 };
/** The most by which the nodes may miss survival over a half year, and the steepest force of interest or inflation. */
const SMOOTH = 1e-11;
const STEEPEST = 0.3;

/** The policies of one product in a block. Each column has an entry for each of `FRACTIONS`. */
interface Weights {
  readonly point: number;
  readonly count: Float64Array;
  readonly sumAssured: Float64Array;
  readonly premium: Float64Array;
}

/** Undefined for a book that it would not help. */
export function nodePoints(points: ModelPoints, products: readonly Product[]): NodePoints | undefined {
  const { duration, lifeStarts } = points;
  const isAnnual = products.every(
    ({ benefits, refunds, premiums }) => stepsAYear([...benefits, ...refunds, premiums]) === 1,
  );
  if (!isAnnual || duration.length < FEWEST.policies) return undefined;
  const columns = { row: [], product: [], duration: [], count: [], sumAssured: [], premium: [] } as Record<
    Exclude<keyof ModelPoints, 'lifeStarts' | 'segmentSet'>,
    number[]
  >;
  const [nodeStarts, policyStarts, lifeBlocks]: number[][] = [[], [], []];
  for (let life = 0, start = 0; life < lifeStarts.length - 1; life++) {
    lifeBlocks.push(nodeStarts.length);
    for (let end = start; start < lifeStarts[life + 1]; start = end) {
      const year = Math.floor(duration[start]);
      while (end < lifeStarts[life + 1] && duration[end] < year + 1) end++;
      nodeStarts.push(columns.row.length);
      policyStarts.push(start);
      const groups = weightsOf(points, start, end, year);
      // A node has a mean size, so one whose count alone comes to 0 cannot be had. Such a block has no nodes.
      if (
        groups.some(({ count, sumAssured, premium }) =>
          count.some((each, k) => each === 0 && Boolean(sumAssured[k] || premium[k])),
        )
      )
        continue;
      FRACTIONS.forEach((fraction, k) => {
        for (const { point, count, sumAssured, premium } of groups.filter((group) => group.count[k] !== 0)) {
          columns.row.push(points.row[point]);
          columns.product.push(points.product[point]);
          columns.duration.push(year + fraction);
          columns.count.push(count[k]);
          columns.sumAssured.push(sumAssured[k] / count[k]);
          columns.premium.push(premium[k] / count[k]);
        }
      });
      if (columns.row.length * FEWEST.toANode > duration.length) return undefined;
    }
  }
  lifeBlocks.push(nodeStarts.length);
  nodeStarts.push(columns.row.length);
  policyStarts.push(duration.length);
  const floats = (values: readonly number[]) => {
    const column = shared(Float64Array, values.length);
    column.set(values);
    return column;
  };
  const byBlock = (amount: (point: number) => number) =>
    policyStarts.slice(1).map((end, block) => {
      let total = 0;
      for (let point = policyStarts[block]; point < end; point++) total += amount(point);
      return total;
    });
  return {
    points: {
      row: sharedCopy(columns.row),
      product: sharedCopy(columns.product),
      duration: floats(columns.duration),
      count: floats(columns.count),
      sumAssured: floats(columns.sumAssured),
      premium: floats(columns.premium),
      lifeStarts: sharedCopy(lifeBlocks.map((block) => nodeStarts[block])),
      segmentSet: points.segmentSet,
    },
    counts: floats(byBlock((point) => points.count[point])),
    sumsAssured: floats(byBlock((point) => points.count[point] * points.sumAssured[point])),
    nodeStarts: sharedCopy(nodeStarts),
    policyStarts: sharedCopy(policyStarts),
    lifeBlocks: sharedCopy(lifeBlocks),
  };
}

const ON_ANNIVERSARY = Float64Array.of(1);
const nodeWeights = new NodeWeights();

function weightsOf(
  { product, duration, count, sumAssured, premium }: ModelPoints,
  start: number,
  end: number,
  year: number,
): Weights[] {
  const groups = new Map<number, Weights>();
  const column = () => new Float64Array(FRACTIONS.length);
  for (let point = start; point < end; point++) {
    const key = 2 * product[point] + Number(Number.isNaN(premium[point]));
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { point, count: column(), sumAssured: column(), premium: column() }));
    const halves = 2 * (duration[point] - year);
    const weights = halves === 0 ? ON_ANNIVERSARY : nodeWeights.interpolating(halves - Math.floor(halves));
    const first = halves === 0 ? 0 : 1 + NODES * Math.floor(halves);
    for (let node = 0; node < weights.length; node++) {
      const weight = count[point] * weights[node];
      group.count[first + node] += weight;
      group.sumAssured[first + node] += weight * sumAssured[point];
      group.premium[first + node] += weight * premium[point];
    }
  }
  return [...groups.values()];
}

/** The policy that a `BookValuer` is at. */
interface ValuedPolicy {
  readonly values: readonly LifeValues[];
  readonly lives: readonly SingleLife[];
  readonly segment: { readonly basis: CheckedBasis };
  readonly duration: number;
}

/** Whether the nodes stand for the policy's present year, on its basis. */
export function isSmoothYear({ values, lives, segment, duration }: ValuedPolicy): boolean {
  const { discount, expenses } = segment.basis;
  const year = Math.floor(duration);
  return (
    values.every(({ grid }) => grid.m === 1) &&
    discount.breaks.every(Number.isInteger) &&
    steepestForce(discount) + Math.abs(Math.log1p(expenses.inflation)) <= STEEPEST &&
    year >= 0 &&
    lives.every((life) => isWhole(life.age) && isSmooth(life, year) && isSmooth(life, year + 0.5))
  );
}

/** A value is divided by survival, so that must be interpolated well where that is hardest, at the half year's end. */
function isSmooth(life: SurvivalModel, from: number): boolean {
  const weights = nodeWeights.interpolating(1);
  const interpolated = NODE_FRACTIONS.reduce(
    (total, node, k) => total + weights[k] / life.survival(from, from + node / 2),
    0,
  );
  return Math.abs(interpolated * life.survival(from, from + 0.5) - 1) <= SMOOTH;
}
