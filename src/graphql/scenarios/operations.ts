import { BookValuation } from '../../services/book-valuation';
import { compare, MAX_COMPARED } from '../../services/comparison';
import { findScenario, getScenario, resolveScenario, saveScenario } from '../../services/scenarios';
import type { Scope } from '../../services/scope';
import { mapPage } from '../../store/paging';
import {
  Args,
  Ctx,
  given,
  ID,
  Int,
  Mutation,
  Operations,
  OptionalParam,
  Param,
  Query,
  QueryOrNull,
} from '../common/decorators';
import { ListArgs } from '../common/pages';
import { deleteFrom, Id, Name } from '../common/stored';
import { ComparisonType } from './comparison';
import { type ScenarioInput, ScenarioParam, ScenarioRefInput, VERSION } from './inputs';
import { PortfolioValuationType } from './portfolio-valuation';
import { ScenarioConnection, ScenarioType } from './scenario';

@Operations()
export class ScenarioOperations {
  @QueryOrNull(ScenarioType, 'One version of a stored scenario, or null.')
  scenario(@Ctx() scope: Scope, @Id() id: string, @OptionalParam('version', Int, VERSION) version?: number) {
    return findScenario(scope, { id, version });
  }

  @Query(ScenarioConnection, 'The latest version of each stored scenario, oldest scenario first.')
  async scenarios(@Ctx() scope: Scope, @Args(() => ListArgs) request: ListArgs) {
    return mapPage(await scope.store.scenarios.list(given(request)), ({ id, body }) =>
      getScenario(scope, { id, ...body }),
    );
  }

  @QueryOrNull(PortfolioValuationType, "A scenario's result, without storing anything.")
  async whatIf(@Ctx() scope: Scope, @ScenarioParam() scenario: ScenarioInput) {
    return new BookValuation(scope, { ...(await resolveScenario(scope, scenario)), only: [] });
  }

  @QueryOrNull(ComparisonType, 'Each scenario after the first, against the first.')
  compare(
    @Ctx() scope: Scope,
    @Param('scenarios', [ScenarioRefInput], `From 2 to ${MAX_COMPARED}.`) refs: ScenarioRefInput[],
  ) {
    return compare(scope, refs);
  }

  @Mutation(ScenarioType, 'Creates a scenario, or adds a version to one. It copies its bases.')
  saveScenario(
    @Ctx() scope: Scope,
    @OptionalParam('id', ID, 'The scenario to add a version to. Leave it out to create one.') id: string | undefined,
    @OptionalParam('expectedVersion', Int, 'The version that you edited. If there is a later one, that is a CONFLICT.')
    expectedVersion: number | undefined,
    @Name() name: string,
    @OptionalParam('notes', String, 'Up to 10000 characters.') notes: string | undefined,
    @ScenarioParam() scenario: ScenarioInput,
  ) {
    return saveScenario(scope, { id, expectedVersion, name, notes }, scenario);
  }

  @Mutation(ID, 'Deletes a scenario with all its versions. Its portfolio stays.')
  deleteScenario(@Ctx() scope: Scope, @Id() id: string) {
    return deleteFrom(scope, scope.store.scenarios, id);
  }
}
