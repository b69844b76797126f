import { spawnSync } from 'node:child_process';
import { packagePath } from '../src/installation';

export type Columns = Readonly<Record<string, readonly number[]>>;

export interface Timings {
  /** In ms, one for each repetition. */
  readonly times: readonly number[];
  readonly totals: readonly number[];
  /** Further results by name, such as each line of the cash flows. */
  readonly columns?: Columns;
}

/** Debian's Python is the one that has Debian's NumPy. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

/** Runs one of our short scripts on NumPy, pandas, Numba or R. Undefined, with a message, where that is not installed. */
export function baseline(script: string, ...args: (string | number)[]): Timings | undefined {
  const [program, ...flags] = script.endsWith('.R') ? ['Rscript'] : [PYTHON, '-B'];
  const path = packagePath('bench/baselines', script);
  const { status, stdout, stderr, error } = spawnSync(program, [...flags, path, ...args.map(String)], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return JSON.parse(stdout) as Timings;
  if (!error && !/No module named|no package called/.test(stderr)) throw new Error(`${script} failed:\n${stderr}`);
  console.error(
    `Skipping ${script}: it needs ${script.endsWith('.R') ? 'r-cran-survival' : 'python3-numpy, python3-pandas, python3-numba and python3-openpyxl'}.`,
  );
  return undefined;
}
