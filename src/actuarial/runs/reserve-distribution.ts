import { check, checkRate, OPEN_UNIT, SHARE } from '../checks';
import { zeros } from '../numerics/arrays';
import { sum } from '../numerics/sum';

export interface Histogram {
  /** One more than `counts`. */
  readonly edges: readonly number[];
  readonly counts: readonly number[];
}

/** The reserves of a run's variations, each as likely as any other. A high reserve is the bad outcome. */
export class ReserveDistribution {
  readonly mean: number;
  /** Of these values themselves: the divisor is n. */
  readonly standardDeviation: number;
  private readonly sorted: Float64Array;

  constructor(readonly reserves: Float64Array) {
    this.sorted = reserves.toSorted();
    const mean = (this.mean = sum(this.sorted) / reserves.length);
    this.standardDeviation = Math.sqrt(sum(this.sorted.map((reserve) => (reserve - mean) ** 2)) / reserves.length);
  }

  /** The least reserve whose share of the variations, with those below it, reaches p. */
  quantile(probability: number, field = 'probability'): number {
    return this.sorted[Math.max(0, this.rankOf(checkRate(field, probability, SHARE)) - 1)];
  }

  /** The mean of the highest share 1 − α, with a part of the variation that straddles the bound. */
  tailExpectation(level: number): number {
    const { sorted } = this;
    const rank = Math.max(1, this.rankOf(checkRate('level', level, OPEN_UNIT)));
    const bound = sorted[rank - 1];
    return bound + sum(sorted.subarray(rank).map((reserve) => reserve - bound)) / (sorted.length * (1 - level));
  }

  /** Bins of equal width from the lowest reserve to the highest. Each holds its lower edge, and the last both. */
  histogram(bins: number): Histogram {
    const { sorted } = this;
    const [low, high] = [sorted[0], sorted[sorted.length - 1]];
    check('bins', bins, { min: 1, max: 1000, whole: true });
    const counts = zeros(low === high ? 1 : bins);
    const edges = [...counts.map((_, k) => low + ((high - low) * k) / bins), high];
    let bin = 0;
    for (const reserve of sorted) {
      while (bin < counts.length - 1 && reserve >= edges[bin + 1]) bin++;
      counts[bin]++;
    }
    return { edges, counts };
  }

  /** ⌈np⌉, where 0.07 × 100 is 7 although its product is a rounding more. */
  private rankOf(probability: number): number {
    return Math.ceil(probability * this.sorted.length - 1e-9);
  }
}
