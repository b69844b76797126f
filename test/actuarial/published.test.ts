import { Interest } from '../../src/actuarial';
import { onTable } from './support';

/** The value, rounded to the places that the table prints. */
const expectPrinted = (value, printed) => expect(value.toFixed(printed.split('.')[1].length)).toBe(printed);

function expectWholeLife(life, annuity, insurance, secondMoment) {
  expectPrinted(life.annuity().apv, annuity);
  expectPrinted(life.insurance().apv, insurance);
  expectPrinted(life.insurance().secondMoment, secondMoment);
}

const rowAt = (basis, age, more = {}) => basis.lifeTable({ fromAge: age, toAge: age, ...more })[0];

describe('the Standard Ultimate Life Table at 5% (Dickson, Hardy and Waters, Appendix D)', () => {
  const basis = onTable('sult', 0.05);

  test.each([
    [20, '100000.0', '19.9664', '0.04922', '0.00580'],
    [40, '99338.3', '18.4578', '0.12106', '0.02347'],
    [50, '98576.4', '17.0245', '0.18931', '0.05108'],
    [60, '96634.1', '14.9041', '0.29028', '0.10834'],
    [65, '94579.7', '13.5498', '0.35477', '0.15420'],
    [80, '75657.2', '8.5484', '0.59293', '0.38134'],
  ])('l, ä, A and ²A at %d', (age, lx, ...values) => {
    expectPrinted(rowAt(basis, age).lx, lx);
    expectWholeLife(basis.life(age), ...values);
  });

  test.each([
    [10, '0.60920', '8.0863', '0.61494'],
    [20, '0.36663', '12.9935', '0.38126'],
  ])('E, ä and A at 40 for %d years', (term, pureEndowment, annuity, endowment) => {
    const life = basis.life(40);
    expectPrinted(life.insurance({ kind: 'PURE_ENDOWMENT', term }).apv, pureEndowment);
    expectPrinted(life.annuity({ term }).apv, annuity);
    expectPrinted(life.insurance({ kind: 'ENDOWMENT', term }).apv, endowment);
  });

  test.each([
    [60, 60, '13.2497'],
    [65, 65, '11.6831'],
    [60, 70, '11.2220'],
  ])('the joint annuity at %d and %d', (x, y, annuity) => {
    expectPrinted(basis.couple({ age: x }, { age: y }).joint.annuity().apv, annuity);
  });

  test.each([
    ['QUARTERLY', '0.04909', '0.04849', '1.00019', '0.38272'],
    ['MONTHLY', '0.04889', '0.04869', '1.00020', '0.46651'],
    ['CONTINUOUS', '0.04879', '0.04879', '1.00020', '0.50823'],
  ])('the interest functions: %s', (frequency, nominal, nominalDiscount, alpha, beta) => {
    for (const [name, printed] of Object.entries({ nominal, nominalDiscount, alpha, beta })) {
      expectPrinted(Interest.of(0.05)[name](frequency), printed);
    }
  });
});

describe('the Standard Select Survival Model at 5% (Dickson, Hardy and Waters, Appendix D)', () => {
  const basis = onTable('sssm', 0.05);

  test.each([
    [20, ['99995.08', '99973.75', '99949.71']],
    [40, ['99327.82', '99283.06', '99229.76']],
  ])('l along the row of a life selected at %d', (selectedAt, printed) => {
    expect(basis.lifeTable({ selectedAt, toAge: selectedAt + 2 }).map(({ lx }) => lx.toFixed(2))).toEqual(printed);
  });

  test('ä and A at [40]', () => {
    expectPrinted(basis.life(40, 40).annuity().apv, '18.45956');
    expectPrinted(basis.life(40, 40).insurance().apv, '0.12097');
  });

  test('a policy is select at issue, unless the basis says otherwise', () => {
    const policy = { product: { kind: 'WHOLE_LIFE' }, issueAge: 40, sumAssured: 1 };
    expectPrinted(basis.value(policy).netSinglePremium, '0.12097');
    expectPrinted(onTable('sssm', 0.05, { select: false }).value(policy).netSinglePremium, '0.12106');
  });
});

describe('the Illustrative Life Table at 6% (Bowers et al., Appendix 2A)', () => {
  test.each([
    [30, '15.8561', '0.10248', '0.02531'],
    [40, '14.8166', '0.16132', '0.04863'],
    [50, '13.2668', '0.24905', '0.09476'],
    [65, '9.8969', '0.43980', '0.23603'],
  ])('ä, A and ²A at %d', (age, ...values) => expectWholeLife(onTable('illustrative', 0.06).life(age), ...values));
});

describe('AM92 Ultimate at 4% (Formulae and Tables for Examinations, 2002)', () => {
  const basis = onTable('am92-ultimate', 0.04);

  test.each([
    [40, '0.000937', '9856.2863', '20.005', '0.23056', '0.06792'],
    [60, '0.008022', '9287.2164', '14.134', '0.45640', '0.23723'],
    [65, '0.014243', '8821.2612', '12.276', '0.52786', '0.30855'],
  ])('q, l, ä, A and ²A at %d', (age, qx, lx, ...values) => {
    const row = rowAt(basis, age, { radix: 10_000 });
    expectPrinted(row.qx, qx);
    expectPrinted(row.lx, lx);
    expectWholeLife(basis.life(age), ...values);
  });

  test('D, N and (IA) at 40', () => {
    const [{ Dx, Nx }] = basis.commutation({ fromAge: 40, toAge: 40, radix: 10_000 });
    expectPrinted(Dx, '2052.96');
    expectPrinted(Nx, '41070.31');
    expectPrinted(basis.life(40).insurance({ step: 1 }).apv, '7.95699');
  });
});
