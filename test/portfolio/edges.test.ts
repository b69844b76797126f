import { expectClose } from '../actuarial/support';
import { useServer } from '../support/server';
import { SULT, total, valued } from './support';

const server = useServer();

test('a projection runs to the end of a guarantee that outlasts the table', () => {
  const rows = [{ product: { kind: 'ANNUITY', guarantee: 20 }, issueAge: 95, sumAssured: 1000, duration: 1 }];
  const projection = valued(rows, { basis: { table: 'us-2014-male', interestRate: 0 } }).projection();
  expectClose(total(projection.map(({ benefits }) => benefits)), 19_000);
});

test('on a law, a mortality shock up mirrors one down where the reserve is all but linear in q', async () => {
  const product = { kind: 'TERM', term: 10, premiumFrequency: 'MONTHLY' };
  const scenario = {
    policies: [{ product, issueAge: 60, sumAssured: 1e5, duration: 9.5 }],
    basis: SULT,
    method: 'GROSS',
  };
  const text =
    'query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { sensitivities { mortalityUp mortalityDown } } }';
  const { mortalityUp, mortalityDown } = (await server.query(text, { scenario })).whatIf.sensitivities;
  expect(mortalityUp / mortalityDown).toBeCloseTo(-1, 2);
});

test('a floored reserve at issue is 0', () => {
  const product = { kind: 'WHOLE_LIFE', premiumFrequency: 'MONTHLY' };
  const rows = [30, 41, 52].map((issueAge) => ({ product, issueAge, sumAssured: 1e5, duration: 0 }));
  expect(valued(rows, { basis: SULT, floorAtZero: true }).totals().reserve).toBe(0);
});
