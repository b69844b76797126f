import { useServer } from '../support/server';

const server = useServer();
const onSult = async (fields) =>
  (await server.query(`{ assume(basis: { table: "sult", interestRate: 0.05 }) { ${fields} } }`)).assume;

describe('the Standard Ultimate Life Table at 5%', () => {
  test('ä40, A40, 2A40 and ä65', async () => {
    const { at40, at65 } = await onSult(`
      at40: life(age: 40) { annuity { apv } insurance { apv secondMoment } }
      at65: life(age: 65) { annuity { apv } }`);
    expect(at40.annuity.apv).toBeCloseTo(18.4578, 4);
    expect(at40.insurance.apv).toBeCloseTo(0.12106, 5);
    expect(at40.insurance.secondMoment).toBeCloseTo(0.02347, 5);
    expect(at65.annuity.apv).toBeCloseTo(13.5498, 4);
  });

  test('the commutation columns give the same values', async () => {
    const [{ Dx, Nx, Mx }] = (await onSult('commutation(fromAge: 40, toAge: 40) { Dx Nx Mx }')).commutation;
    expect(Nx / Dx).toBeCloseTo(18.4578, 4);
    expect(Mx / Dx).toBeCloseTo(0.12106, 5);
  });

  test('a whole life policy has P = 1/ä40 − d, and 25V = 1 − ä65/ä40', async () => {
    const { value } = await onSult(`value(policy: { product: { kind: WHOLE_LIFE }, issueAge: 40, sumAssured: 1 }) {
      netPremium reserve(duration: 25) }`);
    expect(value.netPremium).toBeCloseTo(1 / 18.4578 - 0.05 / 1.05, 6);
    expect(value.reserve).toBeCloseTo(1 - 13.5498 / 18.4578, 4);
  });
});
