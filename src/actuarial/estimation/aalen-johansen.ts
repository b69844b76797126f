import { shared } from '../chunks';
import { countAtMost } from '../numerics/arrays';
import { Sum } from '../numerics/sum';
import { estimateSteps, type Steps } from './product-limit';
import { exitsOf } from './study';
import type { StudyRows } from './study-rows';
import { livesOn, type TimedLives, type TimeScale } from './time-scale';

/** One exit's estimate, at each time at which some life left by it. */
export interface ExitSteps extends Readonly<Record<'time' | 'incidence' | 'variance', Float64Array>> {
  readonly exit: string;
}

export interface IncidenceSteps {
  /** Kaplan-Meier's estimate of leaving by no exit. */
  readonly remaining: Steps;
  readonly exits: readonly ExitSteps[];
}

export function estimateIncidence(source: StudyRows, scale: TimeScale, from?: number): IncidenceSteps {
  const exits = exitsOf(source.study);
  const lives = livesOn(scale, source, Uint8Array.from([0, ...exits.map(() => 1)]));
  const remaining = estimateSteps(lives, 'KAPLAN_MEIER', from, {
    verb: 'left',
    noun: 'exits',
    curve: 'share remaining',
  });
  const status = lives.rows.map((row) => source.status[row]);
  const firstStep = new Uint32Array(status.length);
  for (let row = 0; row < status.length; row++)
    if (lives.entry[row] > 0) firstStep[row] = countAtMost(remaining.time, lives.entry[row]);
  return {
    remaining,
    exits: exits.map(({ name }, place) => ({
      exit: name,
      ...incidenceOf(lives, remaining, firstStep, (row) => status[row] === place + 1),
    })),
  };
}

/**
 * F(t) = Σ S(s−)·dⱼ/r, with the variance of the infinitesimal jackknife, Σ count·U². A life's influence U on F(t) is
 * A − F(t)·B, where A and B are sums over the times at which it was at risk, so one pass carries ΣA², ΣAB and ΣB².
 */
function incidenceOf(
  { exit, died, count }: TimedLives,
  steps: Steps,
  firstStep: Uint32Array,
  isOwn: (row: number) => boolean,
) {
  const { length } = steps.time;
  let most = 0;
  for (let row = 0; row < exit.length; row++) if (count[row] > 0 && isOwn(row)) most++;
  const [time, incidence, variance] = [0, 1, 2].map(() => shared(Float64Array, Math.min(most, length)));
  // A and B, before each step, of a life that has been at risk from the start.
  const [stayerA, stayerB] = [0, 1].map(() => new Float64Array(length + 1));
  const [total, aa, ab, bb, atRiskA, atRiskB] = [0, 1, 2, 3, 4, 5].map(() => new Sum());
  let [row, size, before] = [0, 0, 1];

  for (let k = 0; k < length && before > 0; before = steps.survival[k++]) {
    const now = steps.time[k];
    for (; exit[row] < now; row++) {
      if (count[row] === 0) continue;
      atRiskA.add(-count[row] * (stayerA[k] - stayerA[firstStep[row]]));
      atRiskB.add(-count[row] * (stayerB[k] - stayerB[firstStep[row]]));
    }
    let own = 0;
    for (let tied = row; exit[tied] === now; tied++) if (isOwn(tied)) own += count[tied];
    const r = steps.atRisk[k];
    const d = steps.deaths[k];
    total.add((before * own) / r);
    const F = Math.min(1, total.value);
    const perStayer = d < r ? 1 / (r - d) : 0;

    const stepB = (-d / r) * perStayer;
    const stepA = F * stepB - (before * own) / (r * r);
    stayerA[k + 1] = stayerA[k] + stepA;
    stayerB[k + 1] = stayerB[k] + stepB;
    aa.add(stepA * (2 * atRiskA.value + r * stepA));
    ab.add(stepA * atRiskB.value + stepB * atRiskA.value + r * stepA * stepB);
    bb.add(stepB * (2 * atRiskB.value + r * stepB));
    atRiskA.add(r * stepA);
    atRiskB.add(r * stepB);

    for (; exit[row] === now; row++) {
      if (count[row] === 0) continue;
      const A = stayerA[k + 1] - stayerA[firstStep[row]];
      const B = stayerB[k + 1] - stayerB[firstStep[row]];
      atRiskA.add(-count[row] * A);
      atRiskB.add(-count[row] * B);
      if (!died[row]) continue;
      const jumpA = F * perStayer + (isOwn(row) ? before / r : 0);
      aa.add(count[row] * jumpA * (2 * A + jumpA));
      ab.add(count[row] * (jumpA * B + perStayer * A + jumpA * perStayer));
      bb.add(count[row] * perStayer * (2 * B + perStayer));
    }
    if (own === 0) continue;
    time[size] = now;
    incidence[size] = F;
    const spread = aa.value - 2 * F * ab.value + F * F * bb.value;
    // Where one exit has taken every life, the terms cancel but for their rounding.
    variance[size++] = spread > 1e-12 * aa.value ? spread : 0;
  }
  return { time: time.subarray(0, size), incidence: incidence.subarray(0, size), variance: variance.subarray(0, size) };
}
