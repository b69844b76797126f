import { policyField, readPolicies, refusal } from '../support/files';

test("an escalating annuity with a spouse's pension is read, without a warning", async () => {
  const content = `product,issue age,duration,sum assured,escalation (%),annuity timing,second age,second class,survivor share,mortality multiple
    ANNUITY,65,3,12000,3,in arrears,62,F,50%,1.5
    ANNUITY,70,1,6000,,,,,,`;
  const { rows, warnings } = await readPolicies(content);
  expect(warnings).toEqual([]);
  expect(rows[0]).toMatchObject({
    product: { spec: { kind: 'ANNUITY', benefitGrowth: 0.03, annuityTiming: 'IMMEDIATE', survivorShare: 0.5 } },
    secondLife: { issueAge: 62, riskClass: 'F' },
    mortalityMultiple: 1.5,
  });
  expect(rows[1]).toEqual({
    product: { spec: { kind: 'ANNUITY' } },
    issueAge: 70,
    duration: 1,
    sumAssured: 6000,
    count: 1,
  });
});

test('ageBasis exact keeps both ages to the nearest month', async () => {
  const content = `product,term,birth date,second birth date,issue date,sum assured
    TERM,10,1980-01-20,1982-06-25,2020-06-15,1000`;
  const [row] = (await readPolicies(content, { ageBasis: 'exact' })).rows;
  // 40 years 4.9 months, and 37 years 11.7 months.
  expect([row.issueAge, row.issueAgeMonths, row.secondLife.issueAge]).toEqual([40, 5, 38]);
  expect(row.secondLife.issueAgeMonths ?? 0).toBe(0);
});

test('surrender values are a share, or a list', async () => {
  const content = `product,term,issue age,duration,sum assured,surrender share,surrender schedule
    ENDOWMENT,10,40,1,1000,0.9,
    ENDOWMENT,10,40,1,1000,,0 0.05 0.12`;
  expect(
    (await policyField('product', content)).map(({ spec }) => spec.surrenderShare ?? spec.surrenderSchedule),
  ).toEqual([0.9, [0, 0.05, 0.12]]);
});

test.each(['2036-03-01', '2036-02-29'])('a maturity on %s gives the term', async (maturity) => {
  const content = `product,issue age,issue date,maturity date,sum assured\nENDOWMENT,40,2016-03-01,${maturity},1000`;
  expect(await policyField('product', content)).toEqual([{ spec: { kind: 'ENDOWMENT', term: 20 } }]);
});

test('factor keeps a column', async () => {
  const content = 'product,issue age,duration,sum assured,Channel\nWL,40,1,1000,Broker\nWL,40,1,1000,';
  expect(await policyField('factors', content, { factor: ['channel'] })).toEqual([
    [{ name: 'Channel', level: 'Broker' }],
    [{ name: 'Channel', level: '' }],
  ]);
});

test.each([
  ['second age', '60', /Line 2.*survivorShare/],
  ['escalation', '3', /Line 2.*escalation.*percent/],
])('an annuity with only a %s of %s is refused', async (heading, cell, message) => {
  const content = `product,issue age,duration,sum assured,${heading}\nANNUITY,65,1,1000,${cell}`;
  expect((await refusal(readPolicies(content))).message).toMatch(message);
});

test('a second class without an age gets a warning', async () => {
  const { warnings } = await readPolicies('product,issue age,duration,sum assured,second class\nWL,65,1,1000,F');
  expect(warnings).toEqual([expect.stringContaining('map=second_age')]);
});
