import { sequence } from '../../src/actuarial/numerics/arrays';

/** Makeham's q at ages 0 to 120, to six places, as a published table has it. */
function makehamTable(a: number, b: number, c: number): number[] {
  const q = (age: number) => 1 - Math.exp(-a - (b * c ** age * (c - 1)) / Math.log(c));
  return [...sequence(0, 119).map((age) => Number(q(age).toFixed(6))), 1];
}

export const TABLES = {
  FN: makehamTable(0.0002, 1.1e-5, 1.102),
  FS: makehamTable(0.0004, 3.2e-5, 1.096),
  MN: makehamTable(0.0004, 2e-5, 1.099),
  MS: makehamTable(0.0008, 6e-5, 1.092),
};

export const TERMS = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50];

/** A Nelson-Siegel curve, with spot rates to a tenth of a basis point. */
export function yieldCurve(terms: readonly number[], level = 0.042, slope = -0.015, hump = 0.01) {
  const spotRate = (term: number) => {
    const decay = Math.exp(-term / 4);
    const loading = ((1 - decay) * 4) / term;
    return Number((level + slope * loading + hump * (loading - decay)).toFixed(5));
  };
  return { terms, spotRates: terms.map(spotRate) };
}

const expenses = {
  firstYear: { perPolicy: 200, ofPremium: 0.3 },
  renewal: { perPolicy: 30, ofPremium: 0.04 },
  perClaim: 100,
};

const segment = (factor: string, level: string, basis: object) => ({ where: [{ factor, levels: [level] }], basis });

export const FLAT = { interestRate: 0.04, expenses };
export const CURVE = { yieldCurve: yieldCurve(TERMS), expenses, lapseRates: [0.1, 0.07, 0.05, 0.04, 0.03] };
/** A rate for every year to 150, as EIOPA publishes. */
export const YEARLY_CURVE = { ...CURVE, yieldCurve: yieldCurve(sequence(1, 150)) };

export const FULL = {
  ...CURVE,
  improvement: { baseYear: 2020, rate: 0.01 },
  expenses: { ...expenses, inflation: 0.025 },
  lapseTiming: 'MONTHLY',
  segments: [
    segment('product', 'TERM', { lapseRates: [0.14, 0.11, 0.08, 0.06] }),
    segment('product', 'ENDOWMENT', { lapseRates: [0.06, 0.04, 0.02], expenses: { renewal: { perPolicy: 45 } } }),
    segment('product', 'WHOLE_LIFE', { expenses: { perClaim: 250, commission: [0.5, 0.02] } }),
    segment('riskClass', 'FS', { rating: { rateMultiplier: 1.1 } }),
    segment('riskClass', 'MS', { rating: { rateMultiplier: 1.2 } }),
    segment('riskClass', 'FN', { improvement: { rate: 0.0125 } }),
  ],
};

export const PENSIONS = {
  yieldCurve: CURVE.yieldCurve,
  expenses: { firstYear: { perPolicy: 40 }, renewal: { perPolicy: 40 } },
};
