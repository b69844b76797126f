import { Interest } from '../../actuarial/interest/interest';
import { Mortality } from '../../actuarial/mortality/mortality';
import { Commutation, type RowRange } from '../../actuarial/values/commutation';
import type { Scope } from '../scope';
import { type Report, reportOf } from './report';

/** The life table, and with a rate the commutation columns beside it. */
export async function tableReport(
  { loaders }: Scope,
  id: string,
  interestRate: number | undefined,
  range: RowRange,
): Promise<Report> {
  const mortality = Mortality.of((await loaders.tables.get(id)).table);
  const [fields, rows] = [['age', 'lx', 'dx', 'qx', 'px', 'ex'] as const, Commutation.lifeTable(mortality, range)];
  if (interestRate === undefined) return reportOf(fields, rows);
  const columns = (await loaders.commutation.load({ mortality, interest: Interest.of(interestRate) })).rows(range);
  return reportOf(
    [...fields, 'Dx', 'Nx', 'Sx', 'Cx', 'Mx', 'Rx'],
    rows.map((row, k) => ({ ...row, ...columns[k] })),
  );
}
