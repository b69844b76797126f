import { keysOf } from '../../../src/actuarial/records';
import type { Values } from '../data/address';
import { readNumber } from '../data/typed';

/** Each has its label, and the API's default in percent. */
export const SHOCKS = {
  mortality: ['Mortality up', '15'],
  longevity: ['Mortality down', '20'],
  lapse: ['Lapses up or down', '50'],
  massLapse: ['Mass lapse', '40'],
  expenses: ['Expenses up', '10'],
  inflation: ['Inflation up', '1'],
  catastrophe: ['Catastrophe deaths', '0.15'],
} as const;

export const COSTS = {
  costOfCapital: ['Cost of capital', '6'],
  taper: ['Yearly taper', '100'],
  taperFloor: ['Floor of the taper', '50'],
} as const;

export function capitalInputsOf(address: Values) {
  const read = (name: string, [label, usual]: readonly [string, string]) =>
    readNumber(label, address[name]?.trim() ? address[name] : usual, '%');
  return {
    shocks: Object.fromEntries(keysOf(SHOCKS).map((name) => [name, read(name, SHOCKS[name])])),
    costOfCapital: read('costOfCapital', COSTS.costOfCapital),
    taper: read('taper', COSTS.taper),
    taperFloor: read('taperFloor', COSTS.taperFloor),
  };
}

export type CapitalInputs = ReturnType<typeof capitalInputsOf>;

/** As the valuation pack takes them. */
export function capitalParameters({ shocks, ...costs }: CapitalInputs): string[][] {
  return [
    ['capital', 'true'],
    ...Object.entries(shocks).map(([name, size]) => ['shock', `${name}:${size}`]),
    ...Object.entries(costs).map(([name, value]) => [name, String(value)]),
  ];
}
