import { check } from '../checks';
import { shared } from '../chunks';
import { badInput } from '../errors';
import { Sum } from '../numerics/sum';
import type { Lives } from './study';
import { TIME } from './study-writer';
import { asObserved } from './ties';

export type Estimator = 'EMPIRICAL' | 'KAPLAN_MEIER' | 'NELSON_AALEN';

/** An estimate at each time of death. Once S is 0, the hazard and its variance are infinite. */
export interface Steps extends Readonly<
  Record<'time' | 'atRisk' | 'deaths' | 'survival' | 'hazard' | 'hazardVariance', Float64Array>
> {
  readonly from: number;
  /** t*, the last exit. */
  readonly end: number;
  readonly warnings: readonly string[];
}

/** How warnings speak of the exits that are counted. */
const OF_DEATHS = { verb: 'died', noun: 'deaths', curve: 'estimate' };

/** With a time `asked`, the estimate is for those who survive it. On complete data, Kaplan-Meier is the empirical curve. */
export function estimateSteps(lives: Lives, estimator: Estimator, asked?: number, words = OF_DEATHS): Steps {
  const from = asked && asObserved(asked, lives.entry, lives.exit);
  const end = lives.exit[lives.count.findLastIndex(Boolean)];
  if (from !== undefined) check('from', from, { min: TIME.min, below: end });
  if (estimator === 'EMPIRICAL') checkComplete(lives);
  const { time, atRisk, deaths, gap } = riskSets(lives, from ?? -1);
  const [survival, hazard, hazardVariance] = [0, 1, 2].map(() => shared(Float64Array, time.length));
  const [total, variance] = [new Sum(), new Sum()];
  let product = 1;
  for (let k = 0; k < time.length; k++) {
    const r = atRisk[k];
    const d = deaths[k];
    const isProduct = estimator !== 'NELSON_AALEN';
    product *= (r - d) / r;
    if (isProduct && product === 0) {
      hazard.fill(Infinity, k);
      hazardVariance.fill(Infinity, k);
      break;
    }
    total.add(isProduct ? -Math.log1p(-d / r) : d / r);
    variance.add(isProduct ? d / (r * (r - d)) : (d * (r - d)) / (r * r * r));
    hazard[k] = total.value;
    hazardVariance[k] = variance.value;
    survival[k] = isProduct ? product : Math.exp(-hazard[k]);
  }
  const extinct = time[survival.indexOf(0)];
  const warnings = [
    extinct < end &&
      `Everyone at risk at ${extinct} ${words.verb}, so the ${words.curve} is 0 from there although later lives were observed. Start later with from.`,
    gap && `Nobody was at risk from ${gap[0]} to ${gap[1]}, so the estimate counts no ${words.noun} there.`,
  ].filter((warning) => typeof warning === 'string');
  return { time, atRisk, deaths, survival, hazard, hazardVariance, from: from ?? 0, end, warnings };
}

/** Those with entry < t ≤ exit. A life that enters at 0 is at risk at 0 too. */
export function atRiskAt({ entry, exit, count }: Lives, asked: number): number {
  const time = asObserved(asked, entry, exit);
  const total = new Sum();
  for (let row = 0; row < exit.length; row++)
    if (time <= exit[row] && (entry[row] < time || entry[row] === 0)) total.add(count[row]);
  return total.value;
}

/** One pass through the exits, letting in those who entered before each. `gap` is the first span with nobody at risk. */
export function riskSets({ entry, exit, died, count, byEntry }: Lives, after: number) {
  const rows = exit.length;
  // A census may hold a policy that leaves as it enters, which is never at risk.
  const isAbsent = (row: number) => count[row] === 0 || (entry[row] >= exit[row] && entry[row] > 0);
  let most = 0;
  for (let row = 0; row < rows; row++) if (count[row] > 0) most += died[row];
  const [time, atRisk, deaths] = [0, 1, 2].map(() => shared(Float64Array, most));
  let present = new Sum();
  let [presentRows, entered, steps] = [0, 0, 0];
  let emptySince = after < 0 ? Infinity : after;
  let gap: [number, number] | undefined;

  for (let row = 0; row < rows;) {
    const now = exit[row];
    for (; entered < rows; entered++) {
      const joining = byEntry[entered];
      if (entry[joining] >= now && entry[joining] > 0) break;
      if (isAbsent(joining)) continue;
      if (presentRows++ === 0 && entry[joining] > emptySince) gap ??= [emptySince, entry[joining]];
      present.add(count[joining]);
    }
    const [before, rowsBefore] = [present.value, presentRows];
    let [dying, dyingRows] = [0, 0];
    for (; row < rows && exit[row] === now; row++) {
      if (isAbsent(row)) continue;
      present.add(-count[row]);
      presentRows--;
      dying += died[row] * count[row];
      dyingRows += died[row];
    }
    if (presentRows === 0 && rowsBefore > 0) [present, emptySince] = [new Sum(), Math.max(now, after)];
    if (dyingRows === 0 || now <= after) continue;
    time[steps] = now;
    deaths[steps] = dying;
    // Counting rows shows exactly when all have died, which a sum of fractional counts would not.
    atRisk[steps++] = dyingRows === rowsBefore ? dying : Math.max(before, dying);
  }
  return { time: time.subarray(0, steps), atRisk: atRisk.subarray(0, steps), deaths: deaths.subarray(0, steps), gap };
}

function checkComplete({ entry, died, count }: Lives): void {
  const row = count.findIndex((each, k) => each > 0 && (entry[k] > 0 || !died[k]));
  if (row < 0) return;
  throw badInput(
    `empirical needs complete data, but some lives ${died[row] ? 'enter late' : 'are censored'}: use kaplanMeier.`,
  );
}
