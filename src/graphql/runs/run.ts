import { cancelRun, deleteRun, runResult, type RunScope, startRun } from '../../services/runs/runs';
import { getScenario } from '../../services/scenarios';
import type { Scope } from '../../services/scope';
import { mapPage } from '../../store/paging';
import type { Run, RunStatus } from '../../store/run-repository';
import { CurveSetType } from '../bases/curve-set';
import {
  Args,
  Computed,
  ComputedOrNull,
  Ctx,
  enumOf,
  Float,
  given,
  ID,
  Int,
  Mutation,
  NonNull,
  Nullable,
  Operations,
  OptionalParam,
  Param,
  Query,
  QueryOrNull,
  Root,
  Type,
} from '../common/decorators';
import { connectionOf, ListArgs } from '../common/pages';
import { Id, StoredType } from '../common/stored';
import { ScenarioRefInput } from '../scenarios/inputs';
import { ScenarioType } from '../scenarios/scenario';
import { CURVE_SET, DRAWS, GRID, RandomDraws, ShockGrid, VariationsInput } from './inputs';
import { RunResultType } from './result';

const RunStatusEnum = enumOf<RunStatus>('RunStatus', 'Where a run stands.', {
  RUNNING: 'Its variations are being valued, or are waiting for a worker.',
  COMPLETED: 'It has its result.',
  CANCELLED: 'It was stopped for good.',
  FAILED: 'A variation could not be valued; `error` says why.',
});

const shown = (run: Run) => ({ ...run, ...run.body, ...run.body.variations });

@Type('Run', 'A stored scenario, valued under many variations. It goes on after a restart.')
class RunType extends StoredType {
  @NonNull(RunStatusEnum, 'Where it stands.') status!: RunStatus;
  @NonNull(Int, 'n') variationCount!: number;
  @NonNull(Int, 'The variations whose reserves are stored.') completedCount!: number;
  @Nullable(String, 'Why it failed.') error?: string;
  @Nullable(String, 'When it ended, in ISO 8601 and UTC.') finishedAt?: string;
  @Nullable(String, 'The name of the token that started it.') author?: string;
  @Nullable(ShockGrid, GRID) grid?: ShockGrid;
  @Nullable(RandomDraws, DRAWS) draws?: RandomDraws;

  @ComputedOrNull(CurveSetType, CURVE_SET)
  curveSet(@Root() { body: { variations } }: Run, @Ctx() { loaders }: Scope) {
    return variations.curveSet && loaders.curveSets.get(variations.curveSet);
  }

  @Computed(ScenarioType, 'The version that it values.')
  scenario(@Root() { body }: Run, @Ctx() scope: Scope) {
    return getScenario(scope, body.scenario);
  }

  @Computed(Float, 'The share that is complete, from 0 to 1.')
  progress(@Root() { body }: Run) {
    return body.completedCount / body.variationCount;
  }

  @ComputedOrNull(RunResultType, 'Null unless it is COMPLETED.')
  result(@Root() run: Run, @Ctx() scope: Scope) {
    return run.body.status === 'COMPLETED' ? runResult(scope, run) : null;
  }
}

@Operations()
export class RunOperations {
  @QueryOrNull(RunType, 'A run, or null.')
  async run(@Ctx() { loaders }: Scope, @Id() id: string) {
    const run = await loaders.runs.find(id);
    return run && shown(run);
  }

  @Query(connectionOf('Run', RunType), 'The runs, oldest first.')
  async runs(@Ctx() { store }: Scope, @Args(() => ListArgs) request: ListArgs) {
    return mapPage(await store.runs.list(given(request)), shown);
  }

  @Mutation(RunType, 'Starts a run, and returns at once. Ask `run` for its progress.')
  async startRun(
    @Ctx() scope: RunScope,
    @OptionalParam('name', String, "By default the scenario's.") name: string | undefined,
    @Param('scenario', ScenarioRefInput, 'What to value.') scenario: ScenarioRefInput,
    @Param('variations', VariationsInput, 'How to vary it.') variations: VariationsInput,
  ) {
    return shown(await startRun(scope, name, scenario, variations));
  }

  @Mutation(RunType, 'Stops a run for good. One that has ended stays as it is.')
  async cancelRun(@Ctx() scope: RunScope, @Id() id: string) {
    return shown(await cancelRun(scope, id));
  }

  @Mutation(ID, 'Deletes a run with its results, and stops it if need be.')
  deleteRun(@Ctx() scope: RunScope, @Id() id: string) {
    return deleteRun(scope, id);
  }
}
