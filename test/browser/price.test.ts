import { useServer } from '../support/server';
import { things } from '../support/things';
import { expectText, figure, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

const BASIS = { from: 'example-basis' };
const POLICY = { product: { kind: 'ENDOWMENT', term: 20 }, issueAge: 40, sumAssured: 100_000 };

async function expectQuote(basis: object, policy: object, experience = basis) {
  const { assume } = await server.query(
    `query ($basis: BasisInput!, $policy: PolicyInput!, $experience: BasisInput!) {
      assume(basis: $basis) { value(policy: $policy) {
        grossPremium netPremium profitTest(experience: $experience, riskDiscountRate: 0.1) { netPresentValue }
      } }
    }`,
    { basis, policy, experience },
  );
  const { grossPremium, netPremium, profitTest } = assume.value;
  await expectText(visitor.stat('Gross premium'), figure(grossPremium, 2));
  await expectText(visitor.stat('Net premium'), figure(netPremium, 2));
  await expectText(visitor.stat('Net present value'), figure(profitTest.netPresentValue, 2));
}

test('a quote and its profit follow what is typed', async () => {
  await visitor.open('/price');
  await expectQuote(BASIS, POLICY);
  await visitor.fill({ Product: 'Term 20', Age: '52', 'Sum assured': '250,000', 'Lapse rates': '10, 5' });
  await visitor.field('Interest rate').clear();
  await visitor.field('Interest rate').pressSequentially('3.25');
  const basis = { ...BASIS, interestRate: 0.0325, lapseRates: [0.1, 0.05] };
  const policy = { product: { from: 'example-term' }, issueAge: 52, sumAssured: 250_000 };
  await expectQuote(basis, policy);
  await visitor.fill({ 'Interest earned': '6', 'Actual mortality level': '90' });
  await expectQuote(basis, policy, { ...basis, interestRate: 0.06, rating: { rateMultiplier: 0.9 } });
  expect(await visitor.rows('Reserves')).toHaveLength(21);
});

test('another basis starts afresh, and offers its risk classes', async () => {
  const basis = { table: 'sult', interestRate: 0.02, classTables: [{ riskClass: 'M', table: 'us-2014-male' }] };
  await things(server).save('basis', { name: 'By sex', basis });
  await visitor.open('/price?basis=');
  await visitor.fill({ Age: '45', 'Mortality level': '150', Basis: 'By sex', 'Risk class': 'M' });
  await expectQuote(basis, { ...POLICY, issueAge: 45, riskClass: 'M' });
  await visitor.fill({ Basis: 'Standard basis at 5%' });
  await expectQuote(BASIS, { ...POLICY, issueAge: 45 });
});

test('what cannot be read gives a reason, and no figure', async () => {
  await visitor.open('/price');
  for (const [label, text, reason] of [
    ['Sum assured', '100,0000', /comma in 100,0000 is unclear/],
    ['Mortality level', '1,000', /comma in 1,000 is unclear/],
    ['Per claim', '5%', /Per claim must be a number/],
    ['Lapse rates', '10,5', /a space after each comma/],
    ['Interest rate', '', /Interest rate is needed/],
    ['Interest rate', '500', /not 5 \(as fractions: 1 is 100%\)/],
    ['Age', '10', /outside the table/],
  ] as const) {
    const good = await visitor.field(label).inputValue();
    await visitor.fill({ [label]: text });
    await expectText(visitor.alert, reason);
    expect(await visitor.stat('Gross premium').count()).toBe(0);
    await visitor.fill({ [label]: good });
  }
  await visitor.open('/price?product=deleted');
  await expectText(visitor.alert, /no product/);
});

test('figures for earlier inputs are marked until the new ones come', async () => {
  await visitor.open('/price');
  await expectQuote(BASIS, POLICY);
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await visitor.page.route('**/graphql', (route) => held.then(() => route.continue()));
  await Promise.all([visitor.page.waitForRequest('**/graphql'), visitor.fill({ Age: '41' })]);
  expect(await visitor.page.locator('[aria-busy=true]', { has: visitor.stat('Gross premium') }).count()).toBe(1);
  release();
  await expectQuote(BASIS, { ...POLICY, issueAge: 41 });
});
