import { strToU8, zipSync } from 'fflate';

const LINK = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const STYLES = `<styleSheet><numFmts>
  <numFmt numFmtId="164" formatCode="dd\\/mm\\/yyyy;@"/><numFmt numFmtId="165" formatCode="0.000%"/>
  <numFmt numFmtId="166" formatCode="[Red]#,##0\\ &quot;dm&quot;"/></numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${[0, 14, 164, 165, 166].map((id) => `<xf numFmtId="${id}"><alignment/></xf>`).join('')}</cellXfs></styleSheet>`;

export const raw = (attributes, body) => ({ attributes, body });
export const date = (serial) => raw('s="1"', `<v>${serial}</v>`);
export const customDate = (serial) => raw('s="2"', `<v>${serial}</v>`);
export const percent = (value) => raw('s="3"', `<v>${value}</v>`);
export const money = (value) => raw('s="4"', `<v>${value}</v>`);

/** `sheets` gives rows by each sheet's name. Null is a cell, and [] a row, that the file leaves out. */
export function workbookParts(sheets, properties = '') {
  const strings = [];
  const cellXml = (cell, address) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
    if (typeof cell === 'string') return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${address}" ${cell.attributes}>${cell.body}</c>`;
  };
  const rowXml = (cells, k) =>
    cells.length
      ? `<row r="${k + 1}">${cells.map((cell, c) => cellXml(cell, String.fromCharCode(65 + c) + (k + 1))).join('')}</row>`
      : '';
  const links = (list) =>
    `<Relationships>${list.map(([type, target], k) => `<Relationship Id="r${k}" Type="${LINK}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const names = Object.keys(sheets);
  return {
    '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<?xml version="1.0"?><workbook xmlns:r="${LINK}"><workbookPr ${properties}/><sheets>${names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links([
      ...names.map((_, k) => ['worksheet', `worksheets/sheet${k + 1}.xml`]),
      ['styles', '/xl/styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    'xl/styles.xml': STYLES,
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/sheet${k + 1}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
  };
}

export const zip = (parts, options = {}) =>
  Buffer.from(zipSync(Object.fromEntries(Object.keys(parts).map((name) => [name, strToU8(parts[name])])), options));

export const workbook = (rows, properties?) => zip(workbookParts({ Sheet1: rows }, properties));
