import { Movement } from '../../services/movement';
import type { Scope } from '../../services/scope';
import { Computed, Ctx, Float, Operations, Param, QueryOrNull, Root, Type } from '../common/decorators';
import { type FilterInput, Where } from '../common/factors';
import { WARNINGS } from '../common/stored';
import { AttributionType } from '../scenarios/comparison';
import { ScenarioRefInput } from '../scenarios/inputs';

@Type('Movement', 'From one reserve to a later one, with no residual. Each step is its effect on the reserve.')
export class MovementType {
  @Computed(Float, 'The opening reserve, with any floor.')
  async opening(@Root() movement: Movement) {
    return (await movement.steps()).opening;
  }

  @Computed(Float, 'Those that the opening scenario expected by the closing date.')
  async premiums(@Root() movement: Movement) {
    return (await movement.steps()).premiums;
  }

  @Computed(Float, 'Likewise, and negative.')
  async benefits(@Root() movement: Movement) {
    return (await movement.steps()).benefits;
  }

  @Computed(Float, 'Likewise, with commission, and negative.')
  async expenses(@Root() movement: Movement) {
    return (await movement.steps()).expenses;
  }

  @Computed(Float, 'The unwinding of the opening reserve.')
  async interest(@Root() movement: Movement) {
    return (await movement.steps()).interest;
  }

  @Computed(Float, 'A subtotal: the opening reserve without a floor, and those four.')
  async expected(@Root() movement: Movement) {
    return (await movement.steps()).expected;
  }

  @Computed(Float, 'Takes out what is owed for the dead, and puts back a maturity that the closing book still holds.')
  async owed(@Root() movement: Movement) {
    return (await movement.steps()).owed;
  }

  @Computed(
    Float,
    'From the policies expected in force to those that stayed. It leaves out what was paid, so it is no profit.',
  )
  async exits(@Root() movement: Movement) {
    return (await movement.steps()).exits;
  }

  @Computed(Float, 'From their opening details to their closing ones, a rise in `count` included.')
  async policyChanges(@Root() movement: Movement) {
    return (await movement.steps()).policyChanges;
  }

  @Computed(Float, 'The policies that are only in the closing book, on the opening basis rolled forward.')
  async newBusiness(@Root() movement: Movement) {
    return (await movement.steps()).newBusiness;
  }

  @Computed(Float, 'From that basis to the closing one, on the closing book.')
  async assumptionChanges(@Root() movement: Movement) {
    return (await movement.steps()).assumptionChanges;
  }

  @Computed(Float, 'The change in what a floor adds.')
  async floor(@Root() movement: Movement) {
    return (await movement.steps()).floor;
  }

  @Computed(Float, 'The closing reserve, with any floor: `opening` and every step but `expected`.')
  async closing(@Root() movement: Movement) {
    return (await movement.steps()).closing;
  }

  @Computed([AttributionType], '`assumptionChanges` by driver.')
  attribution(@Root() movement: Movement) {
    return movement.attribution();
  }

  @Computed([String], WARNINGS)
  warnings(@Root() movement: Movement) {
    return movement.warnings();
  }
}

@Operations()
export class MovementOperations {
  @QueryOrNull(
    MovementType,
    "Explains how one scenario's reserve became a later one's. Policies are matched by number.",
  )
  movement(
    @Ctx() scope: Scope,
    @Param('opening', ScenarioRefInput, 'The earlier scenario.') opening: ScenarioRefInput,
    @Param('closing', ScenarioRefInput, 'The later one, on the same method.') closing: ScenarioRefInput,
    @Where() where?: FilterInput[],
  ) {
    return Movement.between(scope, opening, closing, where);
  }
}
