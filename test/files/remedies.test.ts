import { readPolicies, readTable } from '../support/files';
import { FILE_TASKS } from '../../src/workers/file-tasks';

const preview = async (lines, layout = {}) =>
  FILE_TASKS.preview('portfolios', { file: { content: Buffer.from(lines.join('\n')) }, layout });
const said = async (lines, layout = {}) => {
  const { warnings, faults } = await preview(lines, layout);
  return [...warnings, ...faults.map(({ problem }) => problem)].join('\n');
};
const PLAIN = 'product,term,issue_age,duration,sum_assured';
const TERM = 'TERM,20,40,5,1000';
const ANNUITY = 'ANNUITY,,65,5,1000';

test.each([
  ['Monthly Annuity', 6000],
  ['QuarterlyPension', 2000],
  ['PENSION_000', 500_000],
  ['Annualised monthly pension', 500],
])('the unit in the mapped name %s is obeyed', async (name, sumAssured) => {
  const lines = [`product,issue_age,duration,${name}`, 'ANNUITY,65,5,500'];
  expect((await preview(lines, { map: [`sum_assured:${name}`] })).totals.sumAssured).toBe(sumAssured);
});

test('a mapped name gives months, and a modal premium needs its unit', async () => {
  const lines = ['product,issue_age,MonthsInForce,sum_assured,MODAL_PREM', 'WL,40,18,1000,5'];
  const map = ['duration:MonthsInForce'];
  expect((await preview(lines, { map })).rows[0].values.duration).toBe(1.5);
  expect(await said(lines, { map: [...map, 'premium:MODAL_PREM'] })).toContain('unit=premium:instalment');
});

test.each([
  [TERM, 'no. of policies', '120', 'map=count:no.%20of%20policies'],
  [TERM, 'ModalPremium', '40.00', 'map=premium:ModalPremium'],
  [TERM, 'premium mode', 'A', 'recode=premium_frequency:A:ANNUAL'],
  [ANNUITY, 'Spouse DOB', '1953-08-21', 'map=second_birth_date:Spouse%20DOB'],
  [ANNUITY, 'Spouse %', '50%', 'map=survivor_share:Spouse%20%25'],
  [ANNUITY, 'Frequency', 'Monthly', 'map=benefit_frequency:Frequency'],
  [ANNUITY, 'Advance/Arrears', 'Arrears', 'map=annuity_timing:Advance/Arrears'],
])('%s with %s offers the field that it holds', async (row, heading, cell, remedy) => {
  expect(await said([`${PLAIN},${heading}`, `${row},${cell}`])).toContain(remedy);
});

test('the remedy for a status keeps every policy that has cover', async () => {
  const rows = ['Active', 'In force', 'Paid up', 'Lapsed'].map((status) => `${TERM},${status}`);
  expect(await said([`${PLAIN},status`, ...rows])).toMatch(
    /only=status:Active and only=status:In%20force and only=status:Paid%20up$/m,
  );
});

test('a trailer is refused with the rows that leave it out', async () => {
  const lines = [PLAIN, TERM, TERM, 'TRL,2'];
  expect(await said(lines)).toContain('rows=2:3');
  expect(await preview(lines, { rows: '2:3' })).toMatchObject({ accepted: true, totals: { sumAssured: 2000 } });
});

test('what is missing is offered as a date too', async () => {
  expect(await said(['product,sum_assured,a,b', 'WL,1,2,3'])).toMatch(/map=birth_date:.*map=issue_date:/);
  expect(await said(['product,issue_age,duration,sum_assured', 'TERM,40,5,1'])).toContain('map=term:');
});

test.each(['99991231', '9999-12-31', '31/12/9999', '31-Dec-9999', '0000-00-00'])('%s is no maturity', async (date) => {
  const content = `product,issue_age,issue_date,sum_assured,maturity date\nWL,40,2015-07-30,1000,${date}`;
  expect((await readPolicies(content)).warnings).toEqual([]);
});

test("the SOA's export may be in Windows-1252, and a rate in full-width digits", async () => {
  const axis = '"Row, Column (if applicable)';
  const exported = `Table Name:,Café\nTable Identity:,9001\nContent Type:,Population Mortality\n\nTable # ,1\nScaling Factor:,0\n${axis}->id:",Age\n${axis}->ScaleType:",Age\n${axis}->AxisName:",Age\n${axis}->MinScaleValue:",60\n${axis}->MaxScaleValue:",61\n${axis}->Increment:",1\n\nRow\\Column,1\n60,0.01\n61,1\n`;
  expect(await readTable(Buffer.from(exported, 'latin1'))).toEqual(await readTable(exported));
  expect(await readTable('age,qx\n６０,０．０１\n61,1')).toEqual(await readTable('age,qx\n60,0.01\n61,1'));
});

test.each([
  ['escalation', 'Level'],
  ['escalation', '-'],
  ['mortality multiple', 'Standard'],
  ['mortality multiple', '0'],
  ['annuity timing', '-'],
  ['second age', '0'],
  ['second dob', '00/00/0000'],
])('a policy whose %s is %s is one without', async (heading, cell) => {
  const [header, row] = ['product,term,issue_age,issue_date,sum_assured', 'TERM,20,40,2015-03-14,1000'];
  const { rows, warnings } = await readPolicies(`${header},${heading}\n${row},${cell}`);
  expect(rows).toHaveLength(1);
  expect(rows).toEqual((await readPolicies(`${header}\n${row}`)).rows);
  expect(warnings).toHaveLength(cell === '0' ? 1 : 0);
});

test('a second age of 0 can be meant', async () => {
  const { rows } = await preview([`${PLAIN},second age`, `${TERM},0`], { recode: ['second_age:0:0'] });
  expect(rows[0].values.second_age).toBe(0);
});

test('full-width brackets hold a unit, and a compact date may end in .0', async () => {
  const { rows } = await preview([
    'product,Term （months）,issue_age,issue_date,sum_assured',
    'TERM,240,40,20180314.0,1',
  ]);
  expect(rows[0].values).toMatchObject({ term: 20, issue_date: '2018-03-14' });
});
