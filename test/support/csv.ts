import { parse } from 'papaparse';

/** The rows of a CSV text, by heading. A cell that is a bare number becomes one, and an empty cell becomes null. */
export function csvRows(text) {
  const transform = (cell) => (cell === '' ? null : /^-?\d+(\.\d+)?(e[-+]\d+)?$/.test(cell) ? Number(cell) : cell);
  const { data, errors } = parse(text, { delimiter: ',', header: true, skipEmptyLines: true, transform });
  expect(errors).toEqual([]);
  return data;
}
