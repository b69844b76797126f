import { join } from 'node:path';
import { Basis, builtInTable, Interest, Table } from '../src/actuarial';
import { Commutation } from '../src/actuarial/values/commutation';
import { Mortality } from '../src/actuarial/mortality/mortality';
import { sequence } from '../src/actuarial/numerics/arrays';
import { Source } from '../src/files/source';
import { readTableFile } from '../src/files/tables/read-table';
import { baseline } from './baseline';
import { checkTotals, freshRates, median, percentile, printAgainst, printRow, timed } from './measure';

/** At 2%, from the public benchmark actuarialopensource/benchmarks. */
const PUBLISHED_TOTAL = 1904.4865526636793;

export async function singleValues(): Promise<void> {
  const table = builtInTable('sult');
  const policy = { product: { kind: 'WHOLE_LIFE' }, issueAge: 40, sumAssured: 100_000 } as const;
  const values: Record<string, (basis: Basis) => number> = {
    'one annuity': (basis) => basis.life(40).annuity().apv,
    'one monthly annuity': (basis) => basis.life(40).annuity({ frequency: 'MONTHLY' }).apv,
    'one continuous insurance, its variance': (basis) => basis.life(40).insurance({ frequency: 'CONTINUOUS' }).variance,
    'one premium and mid-year reserve': (basis) => basis.value(policy).reserve(10.5),
  };
  for (const [work, value] of Object.entries(values)) {
    const timings = await timed(freshRates(2000), (interestRate) => value(new Basis({ table, interestRate })));
    printRow(`${work}, in process`, 1000 * median(timings), 'µs');
    printRow('  cold: the five after the first', 1000 * percentile(timings.times.slice(1, 6), 0.5), 'µs');
  }
}

/** 30-year term insurances on lives selected at 18 to 50, 0 to 24 years ago. */
export async function termInsurances(folder: string): Promise<void> {
  const files = sequence(3299, 3308).map((number) =>
    readTableFile(new Source({ path: join(folder, `t${number}.xml`) })),
  );
  const tables = files.map(({ rates }) => new Table({ rates }));
  const total = (interestRate: number) => {
    let sum = 0;
    for (const table of tables) {
      const columns = new Commutation(Mortality.of(table), Interest.of(interestRate));
      for (let selectedAt = 18; selectedAt <= 50; selectedAt++) {
        for (let age = selectedAt; age < selectedAt + 25; age++)
          sum += columns.termInsurance({ age, selectedAt, term: 30 }) ?? NaN;
      }
    }
    return sum;
  };
  checkTotals('The term insurances at 2%', [total(0.02)], [PUBLISHED_TOTAL], 1e-13);
  const cold = await timed(freshRates(5), total);
  await timed(freshRates(200), total);
  const rates = freshRates(51);
  const [ours, theirs] = [await timed(rates, total), baseline('term_insurances.py', folder, ...rates)];
  printAgainst('8,250 term insurances, in process (NumPy)', ours, theirs, 0.1);
  printRow('  cold: after one total', median(cold), 'ms', theirs && median(theirs));
}
