import { readTable, refusal } from '../support/files';

describe('an ultimate table', () => {
  test.each([
    'age,qx\n60,0.0125\n61,0.025\n62,1',
    'age,qx\n62,1\n6.1E+01,2.5E-02\n60.0,.0125\n63,-',
    'Age,qx\n60-61,1.25%\n61-62,2.5%\n62+,100%',
    'Edad;qx (‰)\n60;12,500\n61;25,000\n62;1000',
    'x,1000 q(x)\n60,12.5\n61,25\n62,"1,000"',
    'age,qx_per_mille\n60,12.5\n61,25\n62,1000',
    'age,qx (%)\n60,1.25\n61,2.5\n62,100',
    'age,"qx per 100,000"\n60,"1,250"\n61,"2,500"\n62,"100,000"',
    'age,"qx per 1,000,000"\n60,12500\n61,25000\n62,1000000',
    'age,qx per million\n60,12500\n61,25000\n62,1000000',
    'age,qx (80% of standard)\n60,0.0125\n61,0.025\n62,1',
    'age,px\n60,0.9875\n61,0.975\n62,0',
    'x,lx,qx,px\n60,1000,0.0125,0.9875\n61,988,0.025,0.975\n62,963,1,0',
  ])('is read from %j', async (content) => {
    expect((await readTable(content)).rates).toEqual({ firstAge: 60, qx: [0.0125, 0.025, 1] });
  });

  test.each(['lx', 'Survivors (per 100.000)'])('is read from %s', async (heading) => {
    const { rates } = await readTable(`age;${heading}\n60;100.000\n61;98.500\n62;850`);
    expect(rates).toEqual({ firstAge: 60, lx: [100000, 98500, 850] });
  });

  test('rates per thousand need scale', async () => {
    const content = 'age,qx\n40,0.7\n41,1.1';
    expect((await refusal(readTable(content))).message).toContain('set scale=1000');
    expect((await readTable(content, { scale: 1000 })).rates.qx).toEqual([0.0007, 0.0011]);
  });

  test.each([
    ['Rates per 1,000\nage,qx\n20,0.25', {}, 'set scale'],
    ['age,qx\n60,0.0125', { scale: 1000 }, 'far below'],
  ])('a doubtful unit in %j gets a warning', async (content, options, warning) => {
    expect((await readTable(content, options)).warnings.join()).toContain(warning);
  });

  test.each([
    ['age,Male,Female\n60,0.02,0.01', 'Female'],
    ['age,qx male,qx female\n60,0.02,0.01', 'qx female'],
    [',Male,Female\nage,qx,qx\n60,0.02,0.01', 'column 3'],
  ])('%j needs column', async (content, column) => {
    const { details } = await refusal(readTable(content));
    expect(details.choices.at(-1).value).toBe(column);
    expect((await readTable(content, { column })).rates.qx).toEqual([0.01]);
  });

  test.each([
    ['age,qx\n60,0.1\n65,0.2', 'Line 3: the ages step from 60 to 65'],
    ['age,qx\n60,0.1\n60,0.2', 'also at line 2'],
    ['age,qx\n60-64,0.1', 'must be a whole age'],
    ['age,qx\n60,0.1\n61,\n62,0.3', 'Age 61 is blank'],
    ['age,qx\n60,1.5%\n61,0.5', '% or ‰'],
    ['age (months),qx\n0,0.1', 'other units'],
  ])('%j is refused', async (content, message) => {
    expect((await refusal(readTable(content))).message).toContain(message);
  });
});

describe('a select table', () => {
  test.each([
    'x,q[x],q[x]+1,qx+2\n60,0.01,0.02,0.1\n61,0.03,0.04,1',
    'Issue age,q_[x],q_[x]+1,q_{x+2},Attained age\n60,0.01,0.02,0.1,62\n61,0.03,0.04,1,63',
    'Issue age,q[x],q[x]+1,qx,Attained age\n60,0.01,0.02,0.1,62\n61,0.03,0.04,1,63',
    'Iss. Age,1,2,Ult.,Att. Age\n60,0.01,0.02,0.1,62\n61,0.03,0.04,1,63',
    'x,q[x],q[x]+1,qx\n60,0.01,0.02,\n61,0.03,0.04,\n62,-,-,0.1\n63,,,1',
    'x,q[x],q[x−1]+1,qx\n60,0.01,,\n61,0.03,0.02,\n62,,0.04,0.1\n63,,,1',
  ])('is read from %j', async (content) => {
    const { select, ...ultimate } = (await readTable(content)).rates;
    expect(ultimate).toEqual({ firstAge: 62, qx: [0.1, 1] });
    expect(select.firstAge).toBe(60);
    expect(select.qx.filter(({ length }) => length)).toEqual([
      [0.01, 0.02],
      [0.03, 0.04],
    ]);
  });

  test.each([
    ['x,q[x],q[x]+2,qx+3\n60,0.01,0.02,0.1', 'q[x]+1 is missing'],
    ['x,q[x],qx,Attained age\n60,0.01,0.1,61', 'two columns of ages'],
  ])('%j is refused', async (content, message) => {
    expect((await refusal(readTable(content))).message).toContain(message);
  });
});

describe("the SOA's CSV export", () => {
  const axes = (label, values) => `"Row, Column (if applicable)->${label}:",${values}`;
  const EXPORT = [
    ...['Table Name:,Invented', 'Table Identity:,9001', 'Content Type:,CSO / CET', ''],
    ...[
      'Table # ,1',
      'Scaling Factor:,0',
      axes('AxisName', 'Age,Duration'),
      'Row\\Column,1,2',
      '60,0.01,0.02',
      '61,0.03,0.04',
    ],
    ...['', 'Table # ,2', axes('AxisName', 'Age'), 'Row\\Column,1', '62,0.1', '63,1'],
  ].join('\r\n');

  test.each([
    ['as exported', EXPORT],
    ['saved with decimal commas', EXPORT.replace(/,(?! Column)/g, ';').replaceAll('.', ',')],
  ])('is read %s', async (_, content) => {
    expect(await readTable(content)).toMatchObject({
      name: 'Invented',
      rates: {
        firstAge: 62,
        qx: [0.1, 1],
        select: {
          firstAge: 60,
          qx: [
            [0.01, 0.02],
            [0.03, 0.04],
          ],
        },
      },
    });
  });

  test('is refused for lapses', async () => {
    const { message } = await refusal(readTable(EXPORT.replace('CSO / CET', 'Termination Voluntary')));
    expect(message).toContain('Termination Voluntary');
  });
});
