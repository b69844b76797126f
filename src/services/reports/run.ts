import { runResult, valuedVariations } from '../runs/runs';
import type { Scope } from '../scope';
import type { Report } from './report';

export async function runReport(scope: Scope, id: string): Promise<Report> {
  const result = await runResult(scope, await scope.loaders.runs.get(id));
  const variationAt = await valuedVariations(scope, result);
  function* rows() {
    for (let index = 0; index < result.run.body.variationCount; index++) {
      const { interestShift, mortalityLevel, curveName, reserve } = variationAt(index);
      yield [index, interestShift, mortalityLevel, curveName, reserve];
    }
  }
  return { header: ['index', 'interest_shift', 'mortality_level', 'curve_name', 'reserve'], rows: rows() };
}
