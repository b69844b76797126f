import { tableIds } from '../src/actuarial/basis/definition';
import type { BasisDefinition } from '../src/actuarial/basis/spec';
import { parseDay } from '../src/actuarial/calendar';
import type { PortfolioProduct } from '../src/actuarial/portfolio/policies';
import { PolicyWriter } from '../src/actuarial/portfolio/policy-writer';
import type { ScenarioDefinition } from '../src/actuarial/scenarios/scenario';
import { draftOf } from '../src/store/chunked-draft';
import type { Transaction } from '../src/store/database';
import type { Store } from '../src/store/store';

const BASIS = {
  table: 'sult',
  interestRate: 0.05,
  expenses: {
    firstYear: { perPolicy: 200, ofPremium: 0.3 },
    renewal: { perPolicy: 30, ofPremium: 0.04 },
    perClaim: 100,
  },
  margins: { contingency: 0.02, profit: 0.03 },
} satisfies BasisDefinition;

const PRODUCTS: Required<PortfolioProduct>[] = [
  { id: 'example-term', name: 'Term 20', spec: { kind: 'TERM', term: 20, premiumFrequency: 'MONTHLY' } },
  { id: 'example-endowment', name: 'Endowment 25', spec: { kind: 'ENDOWMENT', term: 25 } },
  { id: 'example-whole-life', name: 'Whole life, 20 payments', spec: { kind: 'WHOLE_LIFE', premiumTerm: 20 } },
  { id: 'example-annuity', name: 'Life annuity', spec: { kind: 'ANNUITY', guarantee: 5, benefitFrequency: 'MONTHLY' } },
];

const VALUATION_DATE = '2026-12-31';

/** Invented policies, spread over products, ages, sums and dates by strides that share no factor with their ranges. */
function examplePolicies() {
  const writer = new PolicyWriter();
  const codes = PRODUCTS.map((product) => writer.product(product));
  for (let k = 0; k < 200; k++) {
    const isAnnuity = PRODUCTS[k % 4].spec.kind === 'ANNUITY';
    writer.add({
      number: `EX-${String(k + 1).padStart(3, '0')}`,
      product: codes[k % 4],
      issueAge: isAnnuity ? 60 + ((k * 7) % 11) : 25 + ((k * 7) % 31),
      sumAssured: (2 + ((k * 5) % 13)) * (isAnnuity ? 500 : k % 4 === 1 ? 10_000 : 25_000),
      riskClass: k % 3 ? 'non-smoker' : 'smoker',
      issueDay: parseDay('valuationDate', VALUATION_DATE) - ((k * 1237) % 5479),
    });
  }
  return draftOf(writer.finish());
}

export async function plantExamples(store: Store, transaction: Transaction): Promise<void> {
  const example = true;
  const basis = { id: 'example-basis', name: 'Standard basis at 5%', example, body: BASIS, uses: tableIds(BASIS) };
  await store.bases.insert(transaction, basis);
  for (const { id, name, spec } of PRODUCTS)
    await store.products.insert(transaction, { id, name, example, body: spec });
  const { body, chunks } = examplePolicies();
  const portfolio = { id: 'example-portfolio', name: 'Mixed book', example, body };
  await store.portfolios.insertWithChunks(transaction, portfolio, chunks);

  const base: ScenarioDefinition = {
    ...{ portfolio: portfolio.id, valuationDate: VALUATION_DATE, basis: BASIS, pricingBasis: BASIS },
    ...{ method: 'GROSS', floorAtZero: false, netPremiumBasis: 'VALUATION' },
  };
  const expenses = { ...BASIS.expenses, renewal: { ...BASIS.expenses.renewal, perPolicy: 60 } };
  await store.scenarios.addVersion(transaction, {
    exampleId: 'example-base',
    name: 'Year end 2026',
    notes: 'Gross reserves on the pricing basis.',
    definition: base,
  });
  await store.scenarios.addVersion(transaction, {
    exampleId: 'example-stress',
    name: 'Year end 2026, stressed',
    notes: 'Interest down half a point, mortality up 40%, and renewal costs doubled. Premiums stay as priced.',
    definition: { ...base, basis: { ...BASIS, interestRate: 0.045, rating: { rateMultiplier: 1.4 }, expenses } },
  });
}
