import type { Columns, Timings } from './baseline';

/** A new rate for each repetition, so that no cached result can answer. */
export function freshRates(count: number): number[] {
  return Array.from({ length: count }, () => (lastRate += 1e-6));
}
let lastRate = 0.04;

/** A new mortality level for each repetition, likewise. */
export function freshLevels(count: number): number[] {
  return Array.from({ length: count }, () => (lastLevel += 1e-4));
}
let lastLevel = 1;

export async function timed<Input>(
  inputs: readonly Input[],
  work: (input: Input) => Promise<number> | number,
): Promise<Timings> {
  const [times, totals]: number[][] = [[], []];
  for (const input of inputs) {
    const start = performance.now();
    totals.push(await work(input));
    times.push(performance.now() - start);
  }
  return { times, totals };
}

/** Each worker thread compiles its own code, and needs some hundreds of calls to finish that. */
export async function warmUp(work: (rate: number) => unknown): Promise<void> {
  for (const end = performance.now() + 3000; performance.now() < end;) await work(freshRates(1)[0]);
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

export const median = ({ times }: Timings): number => percentile(times, 0.5);

/** A fast wrong answer is no result. */
export function checkTotals(
  what: string,
  ours: readonly number[],
  theirs: readonly number[] = [],
  tolerance = 1e-10,
): void {
  theirs.forEach((total, k) => {
    if (!(Math.abs(ours[k] - total) <= tolerance * Math.abs(total)))
      throw new Error(`${what}: ${ours[k]} is not the baseline's ${total}.`);
  });
}

/** Each entry to ten digits. A line may pass through 0, so 1e-12 of its largest entry is allowed too. */
export function checkColumns(what: string, ours: Columns, theirs: Columns = {}): void {
  for (const [name, expected] of Object.entries(theirs)) {
    const slack = 1e-12 * Math.max(...expected.map(Math.abs));
    for (let k = 0; k < Math.max(expected.length, ours[name].length); k++) {
      const [found, wanted] = [ours[name].at(k) ?? 0, expected.at(k) ?? 0];
      if (!(Math.abs(found - wanted) <= 1e-10 * Math.abs(wanted) + slack))
        throw new Error(`${what}: ${name}[${k}] is ${found}, not the baseline's ${wanted}.`);
    }
  }
}

export type Target = { readonly atMost: number } | { readonly atLeast: number };

export function printRow(work: string, ours: number, unit: string, reference?: number, target?: Target): void {
  const figure = (value: number) => `${Number(value.toPrecision(3)).toLocaleString('en')} ${unit}`.padStart(12);
  const cells = [work.padEnd(58), figure(ours)];
  if (reference !== undefined) {
    const ratio = ours / reference;
    cells.push(figure(reference), `${ratio < 10 ? ratio.toPrecision(2) : ratio.toFixed(0)}×`.padStart(8));
    if (target && 'atMost' in target) cells.push(`≤ ${target.atMost}× ${ratio <= target.atMost ? 'met' : 'MISSED'}`);
    else if (target) cells.push(`≥ ${target.atLeast}× ${ratio >= target.atLeast ? 'met' : 'MISSED'}`);
  }
  console.log(cells.join('  '));
}

/** Checks the totals, and prints the medians and their ratio. */
export function printAgainst(work: string, ours: Timings, theirs: Timings | undefined, atMost: number): void {
  checkTotals(work, ours.totals, theirs?.totals);
  printRow(work, median(ours), 'ms', theirs && median(theirs), { atMost });
}
