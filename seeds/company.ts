// An invented company: its policies, what became of them, and its assumptions.
import type { BasisDefinition } from '../src/actuarial/basis/spec';
import { anniversariesOf, type Day, parseDay } from '../src/actuarial/calendar';
import type { InsuredLife } from '../src/actuarial/contracts/insured';
import { uniformDraws } from '../src/actuarial/numerics/random';
import type { PortfolioProduct } from '../src/actuarial/portfolio/policies';

export const OPENING = '2025-12-31';
export const CLOSING = '2026-12-31';

const MONTHLY = { premiumFrequency: 'MONTHLY', benefitFrequency: 'MONTHLY' } as const;

export const PRODUCTS: readonly PortfolioProduct[] = [
  { name: 'Term cover', spec: { kind: 'TERM', term: 20, ...MONTHLY } },
  { name: 'Savings plan', spec: { kind: 'ENDOWMENT', term: 20, surrenderShare: 0.9, ...MONTHLY } },
  {
    name: 'Joint pension',
    spec: { kind: 'ANNUITY', benefitFrequency: 'MONTHLY', benefitGrowth: 0.02, survivorShare: 0.5 },
  },
];
const PENSION = 2;

export const CURVE = { terms: [1, 2, 5, 10, 20, 30], spotRates: [0.031, 0.032, 0.034, 0.037, 0.039, 0.038] };

export function basisAt(date: typeof OPENING | typeof CLOSING): BasisDefinition {
  const isClosing = date === CLOSING;
  return {
    classTables: [
      { riskClass: 'F', table: 'us-2014-female' },
      { riskClass: 'M', table: 'us-2014-male' },
    ],
    rating: { rateMultiplier: isClosing ? 0.85 : 0.9 },
    yieldCurve: isClosing ? CURVE : { ...CURVE, spotRates: [0.036, 0.036, 0.037, 0.039, 0.04, 0.039] },
    lapseRates: [0.08, 0.06, 0.04],
    lapseTiming: 'MONTHLY',
    expenses: {
      firstYear: { perPolicy: 150 },
      renewal: { perPolicy: isClosing ? 64 : 60, ofPremium: 0.02 },
      perClaim: 200,
      commission: [0.5, 0.025],
      inflation: 0.025,
      frequency: 'MONTHLY',
    },
    segments: [
      {
        name: 'Brokers',
        where: [{ factor: 'channel', levels: ['broker'] }],
        basis: { lapseRates: [0.12, 0.09, 0.06] },
      },
    ],
  };
}

export interface SimulatedPolicy extends InsuredLife {
  readonly number: string;
  readonly product: number;
  readonly channel: string;
  readonly secondLife?: InsuredLife;
  readonly sumAssured: number;
  readonly premium: number;
  readonly issueDay: Day;
  readonly exit?: { readonly day: Day; readonly status: 'Death' | 'Lapse' };
}

/** Issued over 15 years up to the closing date. They die by Gompertz's law, and brokers' policies lapse more. */
export function simulatedPolicies(count: number): SimulatedPolicy[] {
  const draw = uniformDraws(1693);
  const below = (limit: number) => Math.floor(draw() * limit);
  const closing = parseDay('closing', CLOSING);
  return Array.from({ length: count }, (_, k) => {
    const product = k % 7 < 4 ? 0 : k % 7 < 6 ? 1 : PENSION;
    const riskClass = draw() < 0.5 ? 'F' : 'M';
    const channel = draw() < 0.4 ? 'broker' : 'direct';
    const issueAge = product === PENSION ? 60 + below(12) : 30 + below(30);
    const issueDay = closing - 1 - below(15 * 365);
    const sumAssured = [50_000, 10_000, 1000][product] * (2 + below(7));
    const premium = Math.round([80 + sumAssured * 3e-4 * 1.08 ** (issueAge - 8), sumAssured * 0.044, 0][product]);

    let exit: SimulatedPolicy['exit'];
    const anniversary = anniversariesOf(issueDay);
    for (let year = 0; !exit && anniversary(year) <= closing; year++) {
      const q = (riskClass === 'M' ? 5.5e-5 : 3.5e-5) * 1.09 ** (issueAge + year);
      const lapse = product === PENSION ? 0 : (channel === 'broker' ? 1.6 : 1) * Math.max(0.035, 0.09 - 0.02 * year);
      const chance = draw();
      if (chance < q + lapse)
        exit = { day: anniversary(year) + 1 + below(364), status: chance < q ? 'Death' : 'Lapse' };
    }
    const spouse = { issueAge: issueAge - 4 + below(7), riskClass: riskClass === 'M' ? 'F' : 'M' };
    return {
      ...{ number: `P${String(10_001 + k)}`, product, riskClass, channel, issueAge, issueDay, sumAssured, premium },
      secondLife: product === PENSION ? spouse : undefined,
      exit: exit && exit.day <= closing ? exit : undefined,
    };
  });
}
