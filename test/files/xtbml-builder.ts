/** Builds small XTbML files, a tag to a line. */

type Cell = number | string | null;

interface TableOptions {
  description?: string;
  scalingFactor?: number;
  step?: number;
}

export function xtbml(tables: string[], { identity = 9001, type = 4, label = 'Insured Lives Mortality' } = {}): string {
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    '<XTbML>',
    '<ContentClassification>',
    `<TableIdentity>${identity}</TableIdentity>`,
    '<TableReference>Smith &amp; Peña &#8211; 1990</TableReference>',
    `<ContentType tc="${type}">${label}</ContentType>`,
    '<TableName>Invented – Male</TableName>',
    '</ContentClassification>',
    ...tables,
    '</XTbML>',
  ].join('\n');
}

/** `onlyDuration` declares an axis of one point, which the values leave out. */
export function byAge(firstAge: number, cells: Cell[], options: TableOptions & { onlyDuration?: number } = {}): string {
  const { step = 1, onlyDuration } = options;
  const axes = [axis('Age', firstAge, cells.length, step)];
  if (onlyDuration !== undefined) axes.push(axis('Duration', onlyDuration, 1, 0));
  return table(axes, [line(firstAge, cells, step)], options);
}

export function byAgeAndDuration(
  firstAge: number,
  rows: Cell[][],
  options: TableOptions & { firstDuration?: number; axisName?: string } = {},
): string {
  const { step = 1, firstDuration = 1, axisName = 'Duration' } = options;
  return table(
    [axis('Age', firstAge, rows.length, step), axis(axisName, firstDuration, rows[0].length, 1)],
    rows.map((row, k) => `<Axis t="${firstAge + k * step}">\n${line(firstDuration, row, 1)}\n</Axis>`),
    options,
  );
}

function table(axes: string[], values: string[], { description = '', scalingFactor = 0 }: TableOptions): string {
  return [
    '<Table>',
    '<MetaData>',
    `<ScalingFactor>${scalingFactor}</ScalingFactor>`,
    `<TableDescription>${description}</TableDescription>`,
    ...axes,
    '</MetaData>',
    '<Values>',
    ...values,
    '</Values>',
    '</Table>',
  ].join('\n');
}

function axis(name: string, first: number, count: number, step: number): string {
  return [
    `<AxisDef id="${name}">`,
    `<AxisName>${name}</AxisName>`,
    `<MinScaleValue>${first}</MinScaleValue>`,
    `<MaxScaleValue>${first + (count - 1) * step}</MaxScaleValue>`,
    `<Increment>${step}</Increment>`,
    '</AxisDef>',
  ].join('\n');
}

function line(first: number, cells: Cell[], step: number): string {
  const values = cells.map((cell, k) => `<Y t="${first + k * step}"${cell === null ? ' />' : `>${cell}</Y>`}`);
  return ['<Axis>', ...values, '</Axis>'].join('\n');
}
