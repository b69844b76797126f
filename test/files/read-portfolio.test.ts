import { policyField, readPolicies, refusal } from '../support/files';

const withColumns = (headings, cells) => `product,issue_age,duration,sum_assured,${headings}\nWL,40,5,1000,${cells}`;

test('Spanish headings and products are read', async () => {
  const content = `Nº de póliza;Producto;Edad de emisión;Plazo (años);Fecha de emisión;Suma asegurada (EUR);Prima anual;Sexo
    007;Dotal;39;20;15/03/2012;370.000,50;1.200;F`;
  expect(await readPolicies(content.replace('Nº', 'No.'))).toEqual(await readPolicies(content));
  expect(await readPolicies(content)).toEqual({
    rows: [
      {
        number: '007',
        product: { spec: { kind: 'ENDOWMENT', term: 20 } },
        issueAge: 39,
        issueDate: '2012-03-15',
        sumAssured: 370000.5,
        premium: 1200,
        riskClass: 'F',
        count: 1,
      },
    ],
    warnings: [],
  });
});

test.each([
  [undefined, [39, 40, 39]],
  ['nearest', [40, 40, 39]],
])('ages come from birth dates with ageBasis %s', async (ageBasis, ages) => {
  const rows = ['1980-06-16', '1980-06-15', '1981-01-01'].map((born) => `WL,${born},2020-06-15,1,44`);
  const content = ['product,date of birth,issue date,face amount,age', ...rows].join('\n');
  expect(await policyField('issueAge', content, { ageBasis })).toEqual(ages);
});

test.each(['', '0', '-', 'NULL'])('a term of %j is none for whole life', async (term) => {
  expect(await policyField('product', withColumns('term', term))).toEqual([{ spec: { kind: 'WHOLE_LIFE' } }]);
});

test('a row may name a stored product, and change its term', async () => {
  const stored = [{ id: 'a', name: 'Level 20', spec: { kind: 'TERM', term: 20 } }];
  const content = 'plan,issue_age,duration,sum_assured,term\nlevel-20,40,5,1,\nLevel 20,40,5,1,15';
  const { rows } = await readPolicies(content, {}, stored);
  expect(rows.map(({ product }) => product)).toEqual([
    stored[0],
    { name: 'Level 20', spec: { kind: 'TERM', term: 15 } },
  ]);
});

test('an annual premium goes before a plain one', async () => {
  expect(await policyField('premium', withColumns('premium,annual premium', '10,120'))).toEqual([120]);
});

test.each([
  ['premium,premium mode', '10,monthly', "a year's premiums"],
  ['weight', '80', '"weight" was read as count'],
  ['Term (remaining)', '', '"Term (remaining)" was read as term'],
  ['agent', 'Ann', 'not used: "agent"'],
  ['number', 'P1\nWL,41,5,1000,P1', 'P1'],
])('%s gets a warning', async (headings, cells, warning) => {
  expect((await readPolicies(withColumns(headings, cells))).warnings.join()).toContain(warning);
});

test.each(['Premium (kEUR)', 'Premium (modal)', 'Premium %', 'Premium (per mille)', 'Term (weeks)'])(
  '%s is in other units',
  async (heading) => {
    expect((await refusal(readPolicies(withColumns(heading, '12')))).message).toMatch(/other units.*unit=/);
  },
);

test.each([
  ['product,issue_age,duration\nWL,40,5', 'has no sum_assured'],
  ['product,issue_age,sum_assured\nWL,40,5', 'has no duration or issue_date'],
  ['product,dob,issue_date,sum_assured\nWL,2021-01-01,2020-01-01,1', 'Line 2: the birth date'],
  ['product,issue_age,duration,sum_assured\nUL,40,5,1', '"UL" must be the name of a stored product'],
  ['product,issue_age,duration,sum_assured\nTERM,40,5,1', 'Line 2: '],
  [withColumns('Sum Assured', '2'), 'could both be sum_assured'],
])('%j is refused', async (content, message) => {
  expect((await refusal(readPolicies(content))).message).toContain(message);
});

test.each(['premium years', 'Premium_Years', 'Premium (years)'])(
  '"%s" is the premium term, and not the premium',
  async (heading) => {
    const { rows } = await readPolicies(withColumns(heading, '10'));
    expect(rows).toMatchObject([{ premium: undefined, product: { spec: { premiumTerm: 10 } } }]);
  },
);

test.each(['Premium (yrs)', 'Prima en años'])('"%s" is refused as a premium', async (heading) => {
  await expect(readPolicies(withColumns(heading, '10'))).rejects.toThrow(/in years.*premium_term/);
});
