import { columnLetters } from '../../../src/files/layout';
import { Card } from '../ui/layout';
import { columnName, type Entry, halves, namesColumn, valuesOf } from './draft';
import type { Kind } from './kinds';
import { wordsFor } from './remedies';
import { type Editing, fieldOf, layoutOf, samplesOf } from './rows';
import { hasFactors, unitsOf } from './settings';

const MOST_COLUMNS = 200;

/** What each of the file's columns is read as. */
export function Columns({ kind, ...editing }: Editing & { kind: Kind }) {
  const { preview } = editing;
  const indexes = [...preview.headings.keys()]
    .slice(0, MOST_COLUMNS)
    .filter((k) => preview.headings[k] || samplesOf(preview, k).length);
  return (
    <Card title="Columns" note={!indexes.length && 'They appear once the line of the headings is known.'}>
      {indexes.length > 0 && (
        <div className="scroller import-columns">
          <table>
            <thead>
              <tr>
                <th scope="col">Column</th>
                <th scope="col">Read as</th>
                <th scope="col">Unit</th>
                {hasFactors(kind) && <th scope="col">Factor</th>}
              </tr>
            </thead>
            <tbody>
              {indexes.map((k) => (
                <Column key={k} index={k} kind={kind} {...editing} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Card>
  );
}

function Column({ index, kind, ...editing }: Editing & { index: number; kind: Kind }) {
  const { preview, draft } = editing;
  const { headings, fields } = preview;
  const label = headings[index] || `Column ${columnLetters(index)}`;
  const name = columnName(headings, index);
  const field = fieldOf(editing, index);
  const isOfField =
    (...parameters: string[]) =>
    ([parameter, value]: Entry) =>
      parameters.includes(parameter) && halves(value)[0] === field;
  const unit = halves(layoutOf(editing).find(isOfField('unit'))?.[1] ?? '')[1];
  const units = unitsOf(field);
  // A study keeps every other column, until some are named.
  const stated = valuesOf(draft.entries, 'factor');
  const factors = stated.length ? stated : valuesOf(preview.recognised, 'factor');
  const isThis = (factor: string) => namesColumn(factor, headings, index);
  const keep = (isKept: boolean) => {
    const kept = isKept ? [...factors, name] : factors.filter((factor) => !isThis(factor));
    draft.edit(
      kept.map((factor) => ['factor', factor]),
      ([parameter]) => parameter === 'factor',
    );
  };
  return (
    <tr>
      <td>
        <strong>{label}</strong>
        <small className="muted">{samplesOf(preview, index).slice(0, 4).join(' · ')}</small>
      </td>
      <td>
        <select
          aria-label={`Read ${label} as`}
          data-empty={!field}
          value={field}
          onChange={({ target: { value } }) =>
            draft.edit([['map', value ? `${value}:${name}` : `${field}:`]], isOfField('map', 'unit', 'recode'))
          }
        >
          <option value="">{factors.some(isThis) ? 'A factor only' : 'Not read'}</option>
          {fields.map((each) => (
            <option key={each} value={each}>
              {wordsFor(each)}
            </option>
          ))}
        </select>
      </td>
      <td>
        {(units.length > 0 || unit) && (
          <select
            aria-label={`Unit of ${label}`}
            data-empty={!unit}
            value={unit}
            onChange={({ target: { value } }) =>
              draft.edit(value ? [['unit', `${field}:${value}`]] : [], isOfField('unit'))
            }
          >
            <option value="">As headed</option>
            {unit && !units.some(([each]) => each === unit) && <option>{unit}</option>}
            {units.map(([value, words]) => (
              <option key={value} value={value}>
                {words}
              </option>
            ))}
          </select>
        )}
      </td>
      {hasFactors(kind) && (
        <td>
          <input
            type="checkbox"
            aria-label={`Keep ${label} as a factor`}
            checked={factors.some(isThis)}
            onChange={({ target }) => keep(target.checked)}
          />
        </td>
      )}
    </tr>
  );
}
