import { tableIds } from '../src/actuarial/basis/definition';
import { parseDay } from '../src/actuarial/calendar';
import { stayOf } from '../src/actuarial/estimation/census';
import { StudyWriter } from '../src/actuarial/estimation/study-writer';
import { CurveSetWriter } from '../src/actuarial/interest/curve-set';
import { PolicyWriter } from '../src/actuarial/portfolio/policy-writer';
import { draftOf } from '../src/store/chunked-draft';
import type { Transaction } from '../src/store/database';
import type { Store } from '../src/store/store';
import { basisAt, CLOSING, CURVE, OPENING, PRODUCTS, simulatedPolicies, type SimulatedPolicy } from './company';

const POLICIES = 3000;
/** It fixes the surrender values. */
const PRICING_BASIS = { classTables: basisAt(OPENING).classTables, interestRate: 0.03 };
const EXITS = [
  { name: 'Death', isDeath: true },
  { name: 'Lapse', isDeath: false },
];

function bookAt(policies: readonly SimulatedPolicy[], date: string) {
  const day = parseDay('date', date);
  const writer = new PolicyWriter(['channel']);
  const codes = PRODUCTS.map((product) => writer.product(product));
  for (const policy of policies) {
    const isInForce = policy.issueDay <= day && (policy.exit?.day ?? Infinity) > day;
    if (isInForce) writer.add({ ...policy, product: codes[policy.product], levels: [policy.channel] });
  }
  return draftOf(writer.finish());
}

function censusOf(policies: readonly SimulatedPolicy[]) {
  const window = { start: -Infinity, end: parseDay('date', CLOSING) };
  const writer = new StudyWriter(['product', 'sex', 'channel']);
  for (const { issueDay, issueAge, exit, sumAssured: amount, product, riskClass = '', channel } of policies) {
    const died = exit?.status === 'Death';
    const { from = 0, to = 0 } = stayOf(issueDay, exit?.day, died, window) ?? {};
    const status = EXITS.findIndex(({ name }) => name === exit?.status) + 1;
    const levels = [PRODUCTS[product].name ?? '', riskClass, channel];
    const details = { issueDay, issueAge, from, to, status, amount };
    writer.add({ entry: issueAge + from, exit: issueAge + to, died, count: 1, details }, (factor) => levels[factor]);
  }
  return draftOf({ ...writer.finish(), kind: 'CENSUS' as const, exits: EXITS, hasAmounts: true });
}

/** One invented company's books at two year ends, with its basis, its curve and its census. */
export async function plantYearEnd(store: Store, transaction: Transaction): Promise<void> {
  const example = true;
  const policies = simulatedPolicies(POLICIES);
  const curves = new CurveSetWriter(CURVE.terms);
  curves.add(CLOSING, CURVE.spotRates);
  const curve = draftOf({ ...curves.finish(), warnings: [] });
  await store.curveSets.insertWithChunks(
    transaction,
    { id: 'example-curve', name: 'Invented curve, 2026', example, body: curve.body },
    curve.chunks,
  );
  const basis = basisAt(CLOSING);
  await store.bases.insert(transaction, {
    id: 'example-company-basis',
    name: 'Company basis, 2026',
    example,
    body: basis,
    uses: tableIds(basis),
  });
  const census = censusOf(policies);
  await store.studies.insertWithChunks(
    transaction,
    { id: 'example-census', name: 'Company census, 2012 to 2026', example, body: census.body },
    census.chunks,
  );

  for (const [which, valuationDate] of [
    ['opening', OPENING],
    ['closing', CLOSING],
  ] as const) {
    const year = valuationDate.slice(0, 4);
    const { body, chunks } = bookAt(policies, valuationDate);
    const portfolio = { id: `example-${which}-book`, name: `Company book, ${year}`, example, body };
    await store.portfolios.insertWithChunks(transaction, portfolio, chunks);
    await store.scenarios.addVersion(transaction, {
      exampleId: `example-${which}`,
      name: `Company year end ${year}`,
      notes: 'Term cover, savings and joint pensions, on a curve, with lapses that differ by channel.',
      definition: {
        ...{ portfolio: portfolio.id, valuationDate, basis: basisAt(valuationDate), pricingBasis: PRICING_BASIS },
        ...{ method: 'GROSS', floorAtZero: false, netPremiumBasis: 'VALUATION' },
      },
    });
  }
}
