import { policyField, readPolicies, readTable, refusal } from '../support/files';

const HEADER = 'number,name,product,issue_age,duration,sum_assured';
const BOOK = [HEADER, 'P1,Ann,WL,40,5,100000', 'P2,Bob,WL,50,7,250000'];
const ending = (...rows) => [...BOOK, ...rows].join('\n');

describe('rows that are not policies', () => {
  test.each([
    'Total,,,,,350000',
    'TOTAL:,,,,,999',
    ',Grand total,,,,350000',
    'Total,2,,45,6,350000',
    'Total,,WL,45,6,350000',
    'Total whole life,,WL,45,6,350000',
    'WL Total,,,,,350000',
    '2,Total,,,,350000',
    ',,,,,350000',
    ',,,90,12,350000',
    'All policies,,,,,350000',
    HEADER,
    '------,----,-------,---------,--------,-----------',
    '(2 rows)',
    'Source: policy system, 31 December 2020',
    'Printed on 2020-12-31',
    '# checked',
    'Confidential',
    '\x1a',
  ])('%j is skipped with a warning', async (row) => {
    const { rows, warnings } = await readPolicies(ending(row));
    expect(rows.map(({ number }) => number)).toEqual(['P1', 'P2']);
    expect(warnings[0]).toContain('Line 4 was skipped');
  });

  test('subtotals need no label either', async () => {
    const content = ending(',,,,,350000', 'P3,Cy,WL,30,1,7000', 'P4,Di,WL,30,1,2000', ',,,,,9000', ',,,,,359000');
    expect(await policyField('number', content)).toEqual(['P1', 'P2', 'P3', 'P4']);
  });

  test('a complete row with a label is a total only if it adds up', async () => {
    const content = (sum) =>
      `region,product,issue_age,duration,sum_assured\nN,WL,40,5,100\nS,WL,40,5,200\nTotal,WL,40,5,${sum}`;
    expect(await policyField('sumAssured', content(300))).toEqual([100, 200]);
    expect((await refusal(readPolicies(content(500)))).message).toContain('Line 4: the row is labelled as a total');
  });

  test.each(['Total,0.3', ',0.3', 'Source: made up'])('a table may end with %j', async (row) => {
    expect((await readTable(`age,qx\n60,0.1\n61,0.2\n${row}`)).rates.qx).toEqual([0.1, 0.2]);
  });
});

describe('policies that look like asides', () => {
  test.each([
    'P3,Sum,WL,4O,5,1000',
    'P3,Total Motors,WL,,5,1000',
    'P3,Cy,Total Protect,,,1000',
    '#1003,Cy,WL,,5,1000',
    '*P3,Cy,WL,40,5,',
    'Page,Cy,WL,,5,1000',
    ',,,,,1000',
    'P3,,,,,350000',
    'POL 1003',
    '"P3,Cy Young,Whole life,40,5,1000"',
    'P3;Cy Young;Whole life;40;5;1000',
    'p3 Cy WL 40 5 1000',
    '#REF!,,,,,',
    'number,product,issue_age,duration,sum_assured',
    ',,,,,in thousands',
  ])('%j is a fault', async (row) => {
    expect((await refusal(readPolicies(ending(row)))).details.faults[0].line).toBe(4);
  });

  test.each(['Total', 'Sum'])('a first cell of %s does not cost a policy', async (name) => {
    const content = `name,number,product,issue_age,duration,sum_assured\n${name},P1,WL,40,5,1000`;
    expect(await policyField('number', content)).toEqual(['P1']);
  });

  test('nor does a number or a stored product of that name', async () => {
    expect(await policyField('number', ending('TOTAL-3,Cy,WL,40,5,350000'))).toHaveLength(3);
    const stored = [{ id: 'a', name: 'Total', spec: { kind: 'WHOLE_LIFE' } }];
    const { rows } = await readPolicies('product,issue_age,duration,sum_assured\nTotal,40,5,1000', {}, stored);
    expect(rows).toHaveLength(1);
  });

  test('lives without an age are a fault', async () => {
    expect((await refusal(readTable('age,lx\n,1000\n61,900\n62,0'))).message).toContain('Line 2');
  });
});

describe('warnings', () => {
  test.each([
    [`Amounts in £000s\n${ending()}`, 'Line 1 says "Amounts in £000s"'],
    [ending('Note: amounts in thousands'), 'Line 4 says'],
    [`product,issue_age,sum_assured\nWL,40,1000\n\n${ending()}`, 'The rows from line 1 to there were not read'],
    [ending('P3,",WL,40,5,1000', 'P4,",WL,41,5,1000'), 'Line 4 has a quoted cell that seems to hold other rows'],
    ['product,issue_age,duration,sum_assured,premium\nWL,40,5,250000,9\nWL,40,5,25', 'Line 3 has fewer cells'],
  ])('%j gets one', async (content, warning) => {
    expect((await readPolicies(content)).warnings.join()).toContain(warning);
  });
});
