import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** The same numbers for the same seed, on any machine. They are uniform, and never 0 or 1. */
export function uniformDraws(seed: number): () => number {
  const generator = xoroshiro128plus(seed);
  // Near seeds start in near states, and a jump parts them.
  generator.jump();
  return () => ((generator.next() >>> 6) * 2 ** 26 + (generator.next() >>> 6) + 0.5) / 2 ** 52;
}
