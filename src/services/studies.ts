import { badInput, within } from '../actuarial/errors';
import type { AgeSpan } from '../actuarial/estimation/observed';
import type { GraduationSpec } from '../actuarial/estimation/graduation';
import type { FittedLaw } from '../actuarial/estimation/law-search';
import type { StudyLegend } from '../actuarial/estimation/study';
import { type Observation, StudyWriter } from '../actuarial/estimation/study-writer';
import { type FactorLevel, type Filter, gatherFactors } from '../actuarial/levels';
import { type ChunkedDraft, draftOf } from '../store/chunked-draft';
import { Estimates } from './estimates';
import type { Scope } from './scope';
import type { StoredTable } from './table-library';
import { createTable } from './tables';

export interface ObservationInput extends Observation {
  readonly factors?: readonly FactorLevel[];
}

export function draftFromObservations(observations: readonly ObservationInput[]): ChunkedDraft<StudyLegend> {
  const { names, levelsOf } = gatherFactors(observations);
  const writer = new StudyWriter(names);
  observations.forEach(({ factors, ...observation }, row) =>
    within(`observations[${row}]`, () => {
      const levels = levelsOf(factors);
      writer.add(observation, (factor) => levels[factor]);
    }),
  );
  return draftOf(writer.finish());
}

export interface TableFromStudy extends AgeSpan {
  readonly study: string;
  readonly where?: readonly Filter[];
  readonly law?: FittedLaw;
  readonly graduation?: GraduationSpec;
  readonly firstAge?: number;
}

/** The table's source says how to make it again. It does not keep the study from being deleted. */
export async function createTableFromStudy(scope: Scope, name: string, request: TableFromStudy): Promise<StoredTable> {
  const { where = [], law, graduation, firstAge, fromAge, toAge } = request;
  const study = await scope.loaders.studies.get(request.study);
  const estimates = Estimates.of(scope, study, where);
  const sourceOf = (method: string, ages: readonly number[]) => {
    const filters = where.map(({ factor, levels }) => `, ${factor} = ${levels.join(' or ')}`).join('');
    return `${method}, from the study "${study.name}" (${study.id}), ages ${ages[0]} to ${ages[ages.length - 1]}${filters}.`;
  };

  if (graduation && !law && firstAge === undefined) {
    const { ages, q, warnings } = await estimates.graduation({ fromAge, toAge }, graduation);
    const method = `Whittaker-Henderson graduation of order ${graduation.order} with smoothing ${graduation.smoothing} on ${graduation.scale}`;
    return createTable(scope, name, {
      spec: { rates: { firstAge: ages[0], qx: q } },
      source: sourceOf(method, ages),
      warnings,
    });
  }
  if (!law || graduation) throw badInput('Give either law or graduation. firstAge goes with a law only.');
  const fit = await estimates.fit({ fromAge, toAge }, law);
  if (!fit.converged)
    throw badInput('The fit did not converge, so no table was stored. Try GOMPERTZ, or more lives or ages.');
  if (fit.parameters.some(({ name, estimate }) => name === 'c' && estimate < 1))
    throw badInput(
      'The fitted mortality falls with age (c is below 1), so no table was stored. Try a graduation, or older ages.',
    );
  const { observedAges } = fit;
  const method = `${law === 'MAKEHAM' ? 'Makeham' : 'Gompertz'}'s law by maximum likelihood`;
  const extrapolated = `The law was fitted to ages ${observedAges[0]} to ${observedAges[observedAges.length - 1]}. At other ages it is an extrapolation.`;
  const spec = { law: fit.law, firstAge: firstAge ?? fit.ages[0] };
  return createTable(scope, name, {
    spec,
    source: sourceOf(method, observedAges),
    warnings: [...fit.warnings, extrapolated],
  });
}
