import type { MovementSteps } from '../../generated/operations';

export type Steps = NonNullable<MovementSteps['movement']>;

interface Step {
  readonly field: Exclude<keyof Steps, 'warnings'>;
  readonly name: string;
  readonly meaning: string;
  /** A reserve, and not a change in it. */
  readonly isLevel?: boolean;
}

export const STEPS: readonly Step[] = [
  { field: 'opening', name: 'Opening', meaning: "The opening scenario's reserve, with any floor.", isLevel: true },
  { field: 'premiums', name: 'Premiums', meaning: 'Those that the opening scenario expected by the closing date.' },
  {
    field: 'benefits',
    name: 'Benefits',
    meaning: 'The claims, maturities, annuities and surrenders that it expected.',
  },
  { field: 'expenses', name: 'Expenses', meaning: 'The expenses and commission that it expected.' },
  { field: 'interest', name: 'Interest', meaning: 'What the reserve was expected to earn.' },
  {
    field: 'expected',
    name: 'Expected',
    meaning: 'What the reserve would be if all had gone as assumed, before any floor.',
    isLevel: true,
  },
  {
    field: 'owed',
    name: 'Owed',
    meaning:
      'Counts as an in-force file does: nothing owed for the dead, two-life annuities on both lives, and any maturity still listed.',
  },
  {
    field: 'exits',
    name: 'Exits',
    meaning: 'From the policies expected to stay to those that did. It omits what was paid, so it is no profit.',
  },
  { field: 'policyChanges', name: 'Policy changes', meaning: 'The policies that stayed take their closing details.' },
  {
    field: 'newBusiness',
    name: 'New business',
    meaning: 'The policies that only the closing book has, on the opening basis.',
  },
  {
    field: 'assumptionChanges',
    name: 'Assumptions',
    meaning: 'The closing book moves from the opening basis to the closing one.',
  },
  { field: 'floor', name: 'Floor', meaning: 'How much more the floor at zero adds than it did.' },
  { field: 'closing', name: 'Closing', meaning: "The closing scenario's reserve, with any floor.", isLevel: true },
];
