import { ApiError } from '../../common/api';
import { DataTable } from '../ui/data-table';
import { Card, Problem } from '../ui/layout';

const QUESTIONS: Partial<Record<string, string>> = {
  dateOrder: 'Which comes first in its dates?',
  decimal: 'Which way are its numbers written?',
  diedValue: 'Which code means a death?',
  column: 'Which column holds the rates?',
  sheet: 'Which sheet should be read?',
  part: 'Which of its tables should be read?',
};

/** Why a file was not stored: a question that would settle it, its faults by line, or else the message. */
export function Refusal({ error, onAnswer }: { error: Error; onAnswer: (parameter: string, value: string) => void }) {
  const { parameter, choices, faults } = error instanceof ApiError ? error.details : {};
  if (parameter && choices) {
    const goesByValue = parameter === 'column' || parameter === 'sheet';
    return (
      <Card title={QUESTIONS[parameter] ?? `Which ${parameter}?`} note={error.message.split(` Set ${parameter} to`)[0]}>
        <div className="actions start">
          {choices.map(({ value, label }, k) => (
            <button key={value} autoFocus={k === 0} onClick={() => onAnswer(parameter, String(value))}>
              {goesByValue ? value : label[0].toUpperCase() + label.slice(1)}
            </button>
          ))}
        </div>
      </Card>
    );
  }
  if (!faults) return <Problem error={error} />;
  return (
    <>
      <Problem
        error={
          new Error(
            `Nothing was stored. Mend ${faults.length < 20 ? 'these lines' : 'these lines, which are the first 20 with faults,'} and send the file again.`,
          )
        }
      />
      <Card title="Faults">
        <DataTable
          label="Faults"
          rows={faults}
          columns={[
            { label: 'Line', value: ({ line }) => line },
            { label: 'Column', value: ({ column }) => column },
            { label: 'Value', value: ({ value }) => (value === '' ? 'Blank' : value) },
            { label: 'Problem', value: ({ problem }) => problem[0].toUpperCase() + problem.slice(1) },
          ]}
        />
      </Card>
    </>
  );
}
