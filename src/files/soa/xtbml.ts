import { badInput } from '../../actuarial/errors';
import { excerpt } from '../messages';
import type { XmlElement } from '../xml';
import {
  checkDistinct,
  contentTypeNamed,
  type SoaAxis,
  type SoaClassification,
  type SoaDocument,
  type SoaTable,
  type SoaValue,
} from './document';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads the structure of an XTbML file, and gives its values no meaning. */
export function readXtbml(root: XmlElement): SoaDocument {
  if (root.name !== 'XTbML') {
    throw badInput(`This XML is not an XTbML table file: its root is <${excerpt(root.name)}>, not <XTbML>.`);
  }
  const tables = all(root, 'Table').map(readTable);
  if (!tables.length) throw badInput('The file has no <Table>.');
  return { classification: readClassification(required(root, 'ContentClassification')), tables };
}

function readClassification(element: XmlElement): SoaClassification {
  const [type, label] = [required(element, 'ContentType'), textOf(element, 'ContentType')];
  return {
    identity: looseNumber(textOf(element, 'TableIdentity')),
    name: textOf(element, 'TableName'),
    reference: textOf(element, 'TableReference'),
    contentType: { code: contentTypeNamed(label).code ?? looseNumber(type.attributes.tc), label },
  };
}

function readTable(table: XmlElement): SoaTable {
  const metaData = required(table, 'MetaData');
  const scaling = optional(metaData, 'ScalingFactor');
  const axes = all(metaData, 'AxisDef').map(readAxis);
  const values = readValues(required(table, 'Values'), []).map((value) => placeOnAxes(value, axes));
  checkDistinct(values, axes);
  return {
    description: textOf(metaData, 'TableDescription') ?? '',
    scalingFactor: scaling?.text ? toNumber(scaling.text, 'ScalingFactor', scaling.line) : 0,
    axes,
    values,
  };
}

function readAxis(axis: XmlElement): SoaAxis {
  return {
    name: textOf(axis, 'AxisName') ?? axis.attributes.id ?? 'unnamed',
    min: looseNumber(textOf(axis, 'MinScaleValue')),
    max: looseNumber(textOf(axis, 'MaxScaleValue')),
  };
}

/** Each `t` on the way down to a <Y> is one of its coordinates. */
function readValues(parent: XmlElement, outer: readonly number[]): SoaValue[] {
  return parent.children.flatMap((element) => {
    const { name, attributes, children, text, line } = element;
    const at = attributes.t === undefined ? outer : [...outer, toNumber(attributes.t.trim(), 't', line)];
    if (name === 'Axis' && !text) return readValues(element, at);
    if (name !== 'Y' || at === outer || children.length) {
      throw badInput(`Line ${line}: values must be written as <Y t="40">0.001</Y>, inside <Axis>.`);
    }
    return { at, value: text ? toNumber(text, 'the value', line) : null, line };
  });
}

/** Values may leave out an axis that has a single point, as the duration of some ultimate tables. */
function placeOnAxes(value: SoaValue, axes: readonly SoaAxis[]): SoaValue {
  if (value.at.length === axes.length) return value;
  const given = [...value.at];
  const at = axes.map(({ min, max }) => (min !== undefined && min === max ? min : given.shift()));
  if (!given.length && at.every((coordinate) => coordinate !== undefined)) return { ...value, at };
  throw badInput(`Line ${value.line}: the value lies on ${value.at.length} of the table's ${axes.length} axes.`);
}

function toNumber(text: string, what: string, line: number): number {
  const value = looseNumber(text);
  if (value !== undefined) return value;
  throw badInput(`Line ${line}: ${what} must be a number such as 12 or 0.001, not "${excerpt(text)}".`);
}

/** For labels, which need not be numbers. */
function looseNumber(text = ''): number | undefined {
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function all(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.name === name);
}

function optional(parent: XmlElement, name: string): XmlElement | undefined {
  const found = all(parent, name);
  if (found.length > 1) throw badInput(`Line ${found[1].line}: <${parent.name}> has a second <${name}>.`);
  return found.at(0);
}

function required(parent: XmlElement, name: string): XmlElement {
  const found = optional(parent, name);
  if (!found) throw badInput(`Line ${parent.line}: <${parent.name}> has no <${name}>.`);
  return found;
}

function textOf(parent: XmlElement, name: string): string | undefined {
  const text = optional(parent, name)?.text.replace(/\s+/g, ' ');
  return text === '' ? undefined : text;
}
