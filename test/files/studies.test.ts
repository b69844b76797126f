import { atRiskAt, estimateSteps } from '../../src/actuarial/estimation/product-limit';
import { SurvivalCurve } from '../../src/actuarial/estimation/survival-curve';
import { livesOf } from '../../src/actuarial/estimation/study';
import { readStudyFile } from '../../src/files/studies/read-study';
import { refusal, sourceOf } from '../support/files';

/** Its rows are [entry, exit, died], in order of exit. */
async function read(lines, options = {}) {
  const study = await readStudyFile(sourceOf(lines.join('\n')), options);
  const { entry, exit, died, count } = livesOf(study, []);
  return { ...study, rows: Array.from(exit, (_, k) => [entry[k], exit[k], died[k]]), counts: [...count] };
}
const message = async (lines, options?) => (await refusal(read(lines, options))).message;
const warning = (text) => expect.stringContaining(text);

describe('ages', () => {
  test('other columns become factors', async () => {
    expect(await read(['id,entry,exit,died,count,sex', 'A,60,70.5,1,2,F', 'B,55,58,0,1,'])).toMatchObject({
      rows: [
        [55, 58, 0],
        [60, 70.5, 1],
      ],
      counts: [1, 2],
      factors: [{ name: 'sex', levels: ['F', ''] }],
      warnings: [],
    });
  });

  test('a Spanish spreadsheet, with a title and a total', async () => {
    const { rows } = await read([
      'Estudio de mortalidad;;;',
      'Sexo;Edad de entrada;Edad de salida;Fallecido',
      'M;60,25;70,5;Sí',
      'H;55;71,75;sí',
      'H;50;72;no',
      'Total;;;2',
    ]);
    expect(rows).toEqual([
      [60.25, 70.5, 1],
      [55, 71.75, 1],
      [50, 72, 0],
    ]);
  });

  test('each fault names its line', async () => {
    const lines = [
      'entry,exit,died,count',
      '60,70,1,1',
      '60,59,1,1',
      '',
      '60,70,maybe,1',
      '60,70,0,-2',
      ',70,0,1',
      '60,70,,1',
    ];
    expect((await message(lines)).split('\n')).toEqual([
      'Line 3: exit, 59, is before entry, 60.',
      warning('Line 5, column "died": "maybe"'),
      warning('Line 6, column "count": "-2"'),
      warning('Line 7, column "entry": the blank'),
      warning('Line 8, column "died": the blank'),
    ]);
  });

  test('a unit in a heading is obeyed, and an unknown one is refused', async () => {
    expect(await read(['entry (months),exit_days,died', '720,22280.25,1'])).toMatchObject({
      rows: [[60, 61, 1]],
      warnings: [],
    });
    expect((await read(['entry,exit (months),died', '6,120,1'])).warnings).toEqual([warning('unit=entry:months')]);
    expect(await message(['exit (weeks),died', '52,1'])).toContain('other units');
  });

  test('a censoring flag is named, with a remedy that works', async () => {
    const lines = ['entry,exit,cens', '60,70,1', '60,71,0'];
    expect(await message(lines)).toMatch(/has no died.*map=died:cens&diedValue=0/);
    expect((await read(lines, { map: ['died:cens'], diedValue: '0' })).rows.map((row) => row[2])).toEqual([0, 1]);
    expect((await read(lines, { map: ['died:cens'] })).warnings).toEqual([warning('"1" was read as a death')]);
  });

  test('beside an entry, "time" is the exit until it is mapped', async () => {
    expect(await message(['entry,time,died', '60,2.5,1'])).toContain('map=time:time');
    const lines = ['entry,time,died', '1,2.5,1'];
    expect(await read(lines)).toMatchObject({ rows: [[1, 2.5, 1]], warnings: [warning('map=time:time')] });
    expect(await read(lines, { map: ['time:time'] })).toMatchObject({ rows: [[1, 3.5, 1]], warnings: [] });
  });

  test('a layout is followed', async () => {
    const layout = {
      ...{ map: ['time:m', 'died:why'], set: ['entry:60'], unit: ['time:months'], only: ['plan:A'] },
      ...{ recode: ['died:X:dead', 'died:W:alive'], factor: ['sex'] },
    };
    expect(await read(['m,why,plan,sex,name', '6,X,A,F,a', '9,X,B,F,b', '18,W,A,M,c'], layout)).toMatchObject({
      rows: [
        [60, 60.5, 1],
        [60, 61.5, 0],
      ],
      factors: [{ name: 'sex', levels: ['F', 'M'] }],
      warnings: [warning('not used: "name"')],
    });
  });

  test.each([
    ['A,60,62,1', 'A,63,64,1', [warning('dies twice, at lines 2 and 4')]],
    ['A,62,64,1', 'A,60,63,0', [warning('overlap, at lines 2 and 4')]],
    ['A,60,62,1', 'A,63,64,0', [warning('after its death')]],
    ['A,62,64,1', 'A,60,62.00000000000001,0', []],
    [',60,62,1', ',60,62,1', []],
  ])('the rows %s and %s', async (first, second, warnings) => {
    expect((await read(['id,entry,exit,died', first, 'B,60,65,1', second])).warnings).toEqual(warnings);
  });

  test.each([
    ['t0,exit,died', 'every life is observed from 0'],
    ['weight,exit,died', 'If "weight" says how many'],
    ['number,exit,died', '"number" was read as id'],
  ])('%s warns of the column that might have mattered', async (header, text) => {
    expect((await read([header, '60,70,1'])).warnings).toContainEqual(warning(text));
  });
});

describe('times that differ by rounding alone', () => {
  const LATE = 0.1 + 0.2;
  const lives = async (...rows) => livesOf(await read(['entry,exit,died', ...rows]), []);
  const curve = (of, from?) => new SurvivalCurve(estimateSteps(of, 'KAPLAN_MEIER', from));

  test('a life that leaves at a death is at risk, and one that enters is not', async () => {
    expect(curve(await lives(`0,${LATE},1`, '0,0.3,0', '0,2,0', '0,2,0')).at(1).survival).toBe(3 / 4);
    expect(curve(await lives(`0,${LATE},1`, '0,2,0', '0.3,2,0')).at(1).survival).toBe(1 / 2);
  });

  test('a time that is asked for is the one observed', async () => {
    const two = await lives(`0,${LATE},1`, '0,2,0');
    expect(curve(two).at(0.3).survival).toBe(1 / 2);
    expect(curve(two, 0.3).at(1).survival).toBe(1);
    expect(atRiskAt(two, 2.0000000000000004)).toBe(1);
  });

  test('an age is whole, a stay of no length is left out, and seconds apart are apart', async () => {
    const lines = [
      'entry,exit,died',
      '59.99999999999999,70.00000000000001,1',
      `${LATE},0.3,1`,
      '0.5,0.5000001,1',
      '60,90,0',
    ];
    expect(await read(lines)).toMatchObject({
      rows: [
        [60, 70, 1],
        [60, 90, 0],
      ],
      warnings: [warning('2 rows were left out')],
    });
    expect(curve(await lives('0,1.5,1', '0,1.5000001,1')).length).toBe(2);
  });
});

describe('death flags', () => {
  const file = (flags, heading = 'died') => [`exit;${heading}`, ...flags.map((flag, k) => `${k + 1};${flag}`)];
  const deaths = async (flags, diedValue?) => (await read(file(flags), { diedValue })).rows.map((row) => row[2]);

  test.each([
    '1 0',
    '1.0 0.0',
    '1,00 0,00',
    'yes no',
    'Y N',
    'TRUE FALSE',
    'T F',
    'Dead Alive',
    'D A',
    'sí no',
    'SI NO',
    'S N',
    'Fallecida Viva',
    'Death Lapsed',
  ])('%s', async (pair) => expect(await deaths(pair.split(' '))).toEqual([1, 0]));

  test.each(['-1', '0.5', '3', '?', 'W'])('%s is unreadable', async (flag) => {
    expect(await message(file(['1', flag]))).toMatch(/^Line 3.*diedValue/);
  });

  test.each(['1 2', '0 1 2', 'D S', 'A F', 'A D T'])(
    '%s is refused with the parameter that settles it',
    async (flags) => {
      expect((await refusal(deaths(flags.split(' ')))).details.parameter).toBe('diedValue');
    },
  );

  test.each([
    ['2', '2.0 1 0'],
    ['1', '01 2 2'],
    ['0', '0 1 1'],
    ['d', 'D S T'],
    ['F', 'f A S'],
    ['100', '100 10 1'],
    ['-1', '-1 1 0'],
    ['D1', 'd1 D2 L1'],
    ['+', '+ - ?'],
  ])('diedValue %s picks the first of %s', async (diedValue, flags) => {
    expect(await deaths(flags.split(' '), diedValue)).toEqual([1, 0, 0]);
  });

  test('the values that diedValue leaves alive are listed', async () => {
    expect((await read(file(['2', '1', '1']), { diedValue: '2' })).warnings).toEqual([
      warning('"1" was read as an exit alive'),
    ]);
  });

  test('a diedValue that cannot be right is refused', async () => {
    expect(await message(file(['1', '2']), { diedValue: '3' })).toContain('No row has the diedValue "3"');
    expect(await message(file(['1', '0']), { diedValue: '' })).toContain('blank');
    expect(await message(file(['claim', 'dead']), { diedValue: 'claim' })).toContain('Line 3');
  });

  test.each([
    ['status (0=dead, 1=alive)', '0 1'],
    ['event (1=censored)', '0 1'],
    ['status (1=censored, 2=dead)', '2 1'],
    ['status [dead = 0 / alive = 1]', '0 1'],
    ['status (1: alive 2: dead)', '2 1'],
    ['died (1=no)', '0 1'],
    ['status (F=fallecido, A=vivo)', 'F A'],
  ])('the legend of "%s" is obeyed', async (heading, flags) => {
    expect(await read(file(flags.split(' '), heading))).toMatchObject({
      rows: [
        [0, 1, 1],
        [0, 2, 0],
      ],
      warnings: [],
    });
  });

  test('diedValue wins over a legend, and an unknown meaning is named', async () => {
    const lines = file([2, 1], 'status (1=transplant, 2=dead)');
    expect((await read(lines)).warnings).toContainEqual(warning('"1" was read as an exit alive'));
    expect((await read(lines, { diedValue: '1' })).rows.map((row) => row[2])).toEqual([0, 1]);
  });

  test.each(['status', 'died (1=claim)'])('under "%s", the value taken as a death is named', async (heading) => {
    expect((await read(file(['1', '0'], heading))).warnings).toContainEqual(warning('"1" was read as a death'));
  });
});

describe('dates', () => {
  const HEADER = 'birth_date,entry_date,exit_date,died';
  const WINDOW = { windowStart: '2017-01-01', windowEnd: '2018-12-31' };

  test.each([
    [HEADER, '1950-01-01,2015-01-11,2019-12-31,1'],
    ['dob,entry,exit,dead', '01/01/1950,11/01/2015,31/12/2019,yes'],
    ['dob,start,end,death', '19500101,20150111,,20191231'],
    ['birth_date,entry_date,death_date', '1950-01-01,2015-01-11,2019-12-31'],
    [`${HEADER},exit_age`, '1950-01-01,2015-01-11,2019-12-31,1,69'],
  ])('%s: a life is observed to the end of its last day', async (...lines) => {
    expect((await read(lines, { dateOrder: 'dmy' })).rows).toEqual([[65 + 10 / 365, 70, 1]]);
  });

  test('a death on the day of entry has a day of exposure', async () => {
    expect((await read([HEADER, '1950-01-01,2016-01-01,2016-01-01,1'])).rows).toEqual([[66, 66 + 1 / 366, 1]]);
  });

  test('a window cuts lives to it, and counts only the deaths within it', async () => {
    const { rows, warnings } = await read(
      [
        HEADER,
        '1960-01-01,2010-01-01,2017-01-01,1',
        '1950-01-01,2010-01-01,2018-12-31,1',
        '1940-01-01,2018-01-01,2019-01-01,1',
        '1930-01-01,2010-01-01,,0',
        '1950-01-01,2010-01-01,2016-12-31,1',
        '1950-01-01,2019-01-01,,0',
      ],
      WINDOW,
    );
    expect(rows).toEqual([
      [57, 57 + 1 / 365, 1],
      [67, 69, 1],
      [78, 79, 0],
      [87, 89, 0],
    ]);
    expect(warnings).toEqual([warning('2 rows were left out')]);
  });

  test('asAt ends observation, unless windowEnd does', async () => {
    const lines = [HEADER, '1950-01-01,2010-01-01,,0'];
    expect((await read(lines, { asAt: '2019-12-31' })).rows).toEqual([[60, 70, 0]]);
    expect((await read(lines, { asAt: '2019-12-31', windowEnd: '2018-12-31' })).rows).toEqual([[60, 69, 0]]);
  });

  test('diedValue may match only deaths outside the window', async () => {
    const { rows } = await read([HEADER, '1950-01-01,2010-01-01,2020-01-01,2'], { ...WINDOW, diedValue: '2' });
    expect(rows).toEqual([[67, 69, 0]]);
  });

  test.each([
    ['1950-01-01,1949-01-01,2019-01-01,0,', 'before the birth date'],
    ['1950-01-01,2015-01-01,2014-12-31,0,', 'before the entry'],
    ['1950-01-01,2015-01-01,,0,', 'set windowEnd'],
    ['1950-01-01,2015-01-01,,1,', 'needs an exit date'],
    ['1950-01-01,2015-01-01,2019-01-01,0,2018-01-01', 'does not agree'],
    ['1950-01-01,2015-02-30,2019-01-01,0,', 'real date'],
  ])('%s is refused', async (line, text) => {
    expect(await message([`${HEADER},death_date`, line])).toMatch(new RegExp(`^Line 2.*${text}`));
  });

  test('a parameter that the file cannot use is refused', async () => {
    const lines = ['birth_date,entry_date,death_date', '1950-01-01,2010-01-01,2012-01-01'];
    expect(await message(['entry,exit,died', '60,70,1'], WINDOW)).toContain('which a window needs');
    expect(await message(lines, { diedValue: '2' })).toContain('which diedValue needs');
    expect(await message(lines, WINDOW)).toContain('No life was observed between');
    expect(await message(lines, { ...WINDOW, windowEnd: '2016-01-01' })).toContain('windowEnd must not');
  });

  test.each([
    ['exit_date', '2400-01-01,', {}, 'yet to come'],
    ['exit_date', '2018-01-01,2018-01-05', {}, 'date of death after the exit date'],
    ['lapsed on', '2018-01-01,', WINDOW, '"lapsed on" were not used'],
  ])('%s and death_date as %s give a warning', async (heading, cells, options, text) => {
    const lines = [`birth_date,entry_date,${heading},death_date`, `1950-01-01,2015-01-01,${cells}`];
    expect((await read(lines, options)).warnings).toEqual([warning(text)]);
  });
});
