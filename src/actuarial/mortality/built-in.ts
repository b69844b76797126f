import { checkOneOf } from '../checks';
import { sequence } from '../numerics/arrays';
import { gaussLegendre } from '../numerics/gauss-legendre';
import { keysOf } from '../records';
import { Table, type TableSpec } from './table';
import { US_2014 } from './us-2014';

const STANDARD_LAW = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 } };
const STANDARD_SOURCE = 'Dickson, Hardy and Waters, Actuarial Mathematics for Life Contingent Risks';
const US_SOURCE =
  "National Center for Health Statistics, United States life tables for 2014, by way of R's survival package";

/** q from the published graduation formula, rounded to six places as the printed table is. */
function am92Ultimate(): number[] {
  const force = (age: number) => {
    const t = (age - 70) / 50;
    return 0.00005887 - 0.00049883 * t + Math.exp(-4.363378 + 5.544956 * t - 0.620345 * (2 * t * t - 1));
  };
  const { nodes, weights } = gaussLegendre(8);
  const hazard = (age: number) => nodes.reduce((total, node, k) => total + weights[k] * force(age + node), 0);
  return [...sequence(17, 119).map((age) => Math.round(-Math.expm1(-hazard(age)) * 1e6) / 1e6), 1];
}

export const BUILT_IN_TABLES = {
  sult: { name: 'Standard Ultimate Life Table', source: STANDARD_SOURCE, spec: { law: STANDARD_LAW, firstAge: 20 } },
  sssm: {
    name: 'Standard Select Survival Model',
    source: STANDARD_SOURCE,
    spec: { law: STANDARD_LAW, firstAge: 20, selection: { period: 2, factor: 0.9 } },
  },
  illustrative: {
    name: 'Illustrative Life Table',
    source: 'Bowers et al., Actuarial Mathematics',
    spec: { law: { makeham: { a: 0.0007, b: 0.00005, c: 10 ** 0.04 } }, firstAge: 13 },
  },
  'am92-ultimate': {
    name: 'AM92 Ultimate',
    source: "Computed from the Continuous Mortality Investigation's graduation formula",
    spec: { rates: { firstAge: 17, qx: am92Ultimate() } },
  },
  'us-2014-male': {
    name: 'US population 2014, male',
    source: US_SOURCE,
    spec: { rates: { qx: [...US_2014.male, 1] } },
  },
  'us-2014-female': {
    name: 'US population 2014, female',
    source: US_SOURCE,
    spec: { rates: { qx: [...US_2014.female, 1] } },
  },
} satisfies Record<string, { name: string; source: string; spec: TableSpec }>;

export type BuiltInTableId = keyof typeof BUILT_IN_TABLES;
const BUILT_IN_TABLE_IDS = keysOf(BUILT_IN_TABLES);

export function builtInTable(id: BuiltInTableId): Table {
  return new Table(BUILT_IN_TABLES[checkOneOf('table', id, BUILT_IN_TABLE_IDS)].spec);
}
