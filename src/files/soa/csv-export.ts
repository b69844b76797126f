import { badInput, GrauntError } from '../../actuarial/errors';
import { excerpt } from '../messages';
import { parseNumber } from '../tabular/number-text';
import { nameKey, type Sheet, textOf } from '../tabular/sheet';
import { checkDistinct, contentTypeNamed, type SoaDocument, type SoaTable, type SoaValue } from './document';

const MAX_CELLS = 500_000;
const AXIS = 'rowcolumnifapplicable';

/** The file's opening facts, or one table's: lines of "Label:,value", and then any grid. */
interface Section {
  readonly facts: Map<string, string[]>;
  readonly values: SoaValue[];
  columns?: number[];
}

export function isSoaExport(sheet: Sheet): boolean {
  let seen = 0;
  try {
    for (const { cells } of sheet.rows()) {
      if (nameKey(textOf(cells.find(textOf))) === 'tableidentity' && cells.length > 1) return true;
      if (++seen === 20) break;
    }
  } catch (error) {
    // Under the wrong delimiter, quotes seem broken.
    if (!(error instanceof GrauntError)) throw error;
  }
  return false;
}

/** Reads the structure of the CSV file that mort.soa.org exports, and gives its values no meaning. */
export function readSoaExport(sheet: Sheet): SoaDocument {
  const [{ facts }, ...tables] = readSections(sheet);
  if (!tables.length) throw badInput('The file has no line "Table # ,1", with which a table starts.');
  const fact = (label: string) => facts.get(label)?.at(0)?.replace(/\s+/g, ' ');
  return {
    classification: {
      identity: numberIn(fact('tableidentity')),
      name: fact('tablename'),
      reference: fact('tablereference'),
      contentType: contentTypeNamed(fact('contenttype')),
    },
    tables: tables.map(toTable),
  };
}

function readSections(sheet: Sheet): Section[] {
  const sections: Section[] = [{ facts: new Map(), values: [] }];
  let [margin, size] = [Infinity, 0];
  for (const { line, cells } of sheet.rows()) {
    if ((size += cells.length) > MAX_CELLS)
      throw new GrauntError('LIMIT_EXCEEDED', `A table file may have at most ${MAX_CELLS} cells.`);
    const texts = cells.map(textOf);
    if (!texts.some(Boolean)) continue;
    margin = Math.min(margin, texts.findIndex(Boolean));
    const [label, ...rest] = texts.slice(margin, texts.findLastIndex(Boolean) + 1);
    const section = sections[sections.length - 1];
    if (nameKey(label) === 'table') sections.push({ facts: new Map(), values: [] });
    else if (nameKey(label) === 'rowcolumn') section.columns = rest.map((text) => toNumber(text, line));
    else if (!section.columns) section.facts.set(nameKey(label), rest);
    else if (rest.length > section.columns.length)
      throw badInput(`Line ${line} has more values than its table has columns.`);
    else {
      const row = toNumber(label, line);
      section.columns.forEach((column, k) => {
        section.values.push({ at: [row, column], value: rest.at(k) ? toNumber(rest[k], line) : null, line });
      });
    }
  }
  return sections;
}

function toTable({ facts, values }: Section): SoaTable {
  const axes = (facts.get(`${AXIS}axisname`) ?? []).map((name, k) => ({
    name,
    min: numberIn(facts.get(`${AXIS}minscalevalue`)?.at(k)),
    max: numberIn(facts.get(`${AXIS}maxscalevalue`)?.at(k)),
  }));
  if (axes.length > 2)
    throw badInput(`A table has ${axes.length} axes, but its grid can show two. Use the XTbML file.`);
  // The one column of a table by age is always headed 1, whatever point of a second axis it stands for.
  const { min, max } = axes.at(1) ?? {};
  const placed = values.map(({ at: [row, column], ...value }) => ({
    ...value,
    at: [row, min !== undefined && min === max ? min : column].slice(0, axes.length),
  }));
  checkDistinct(placed, axes);
  const scaling = facts.get('scalingfactor')?.at(0);
  return {
    description: facts.get('tabledescription')?.join(', ') ?? '',
    scalingFactor: scaling ? (numberIn(scaling) ?? NaN) : 0,
    axes,
    values: placed,
  };
}

/** The export has no thousands separators, so a mark is a decimal mark, whichever a spreadsheet saved it with. */
function numberIn(text = ''): number | undefined {
  const { point, comma } = parseNumber(text) ?? {};
  return text.includes(',') ? comma : point;
}

function toNumber(text: string, line: number): number {
  const value = numberIn(text);
  if (value !== undefined) return value;
  throw badInput(`Line ${line}: "${excerpt(text)}" must be a number such as 12 or 0.001.`);
}
