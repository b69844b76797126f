import { useState } from 'react';
import { columnLetters } from '../../../src/files/layout';
import { FiguresCard } from '../ui/downloads';
import { SelectField, TextField } from '../ui/fields';
import { Card } from '../ui/layout';
import { columnName, type Draft, type Entry, halves, same } from './draft';
import type { Fault } from './preview';
import { BLANK, describe, remediesIn, wordsFor } from './remedies';

const QUESTIONS: Partial<Record<string, string>> = {
  dateOrder: 'Which comes first in its dates?',
  decimal: 'Which way are its numbers written?',
  diedValue: 'Which code means a death?',
  column: 'Which column holds the rates?',
  sheet: 'Which sheet should be read?',
  part: 'Which of its tables should be read?',
};
const MOST_FAULTS = 20;

const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
/** Without the last sentence's parameters, for which there are controls. */
const withoutAdvice = (problem: string) => problem.split(/ (?:To say which it means|Name a column, or give one)/)[0];

/** A code that is no known flag may itself be the one for a death. */
const adviceOf = ({ problem, value = '' }: Fault) =>
  problem.replace(/set diedValue\.$/, () => `set diedValue=${encodeURIComponent(value)}.`);

interface Context {
  draft: Draft;
  headings: readonly string[];
}

/** Why a file would be refused, and what is doubtful in it, each with what would mend it. */
export function Messages({
  faults,
  warnings,
  ...context
}: Context & { faults: readonly Fault[]; warnings: readonly string[] }) {
  const ofRows = faults.filter(({ line }) => line !== undefined);
  const alike = new Map<string, Fault & { lines: string }>();
  for (const fault of ofRows) {
    const key = JSON.stringify([fault.column, fault.value, fault.problem]);
    const earlier = alike.get(key)?.lines;
    alike.set(key, { ...fault, lines: earlier ? `${earlier}, ${fault.line}` : `${fault.line}` });
  }
  const isFirstOfItsAdvice = (fault: Fault) =>
    [...alike.values()].find((each) => adviceOf(each) === adviceOf(fault)) === fault;
  return (
    <>
      {faults
        .filter(({ line }) => line === undefined)
        .map((fault) => (
          <Refusal key={fault.problem} fault={fault} {...context} />
        ))}
      {ofRows.length > 0 && (
        <div className="import-faults">
          <FiguresCard
            title="Faults"
            note={ofRows.length >= MOST_FAULTS && `Reading stopped after ${MOST_FAULTS}. More may follow.`}
            rows={[...alike.values()]}
            columns={[
              { label: 'Line', value: ({ lines }) => lines },
              { label: 'Column', value: ({ column }) => column },
              { label: 'Value', value: ({ value }) => (value === '' ? 'Blank' : value) },
              {
                label: 'Problem',
                value: ({ problem }) => problem,
                show: (fault) => (
                  <>
                    {capital(withoutAdvice(fault.problem))}
                    {isFirstOfItsAdvice(fault) && <Remedies message={adviceOf(fault)} {...context} />}
                  </>
                ),
              },
            ]}
          />
        </div>
      )}
      {warnings.length > 0 && (
        <ul className="notice warning import-warnings" aria-label="Warnings">
          {warnings.map((warning) => (
            <li key={warning}>
              {warning}
              <Remedies message={warning} {...context} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function Refusal({ fault: { problem, parameter, choices }, ...context }: Context & { fault: Fault }) {
  if (!parameter || !choices)
    return (
      <div className="notice problem">
        <p role="alert">{withoutAdvice(problem)}</p>
        <Remedies message={problem} {...context} />
      </div>
    );
  const goesByValue = parameter === 'column' || parameter === 'sheet';
  return (
    <Card title={QUESTIONS[parameter] ?? `Which ${parameter}?`} note={problem.split(` Set ${parameter} to`)[0]}>
      <div className="actions start">
        {choices.map(({ value, label }) => (
          <button key={value} onClick={() => context.draft.edit([[parameter, String(value)]])}>
            {goesByValue ? value : capital(label)}
          </button>
        ))}
      </div>
    </Card>
  );
}

function Remedies({ message, draft, headings }: Context & { message: string }) {
  const remedies = remediesIn(message).filter((entries) => !entries.every((entry) => draft.entries.some(same(entry))));
  // A guess at a code's meaning is only one of those that the message lists.
  const meanings = /one of ([A-Z_]+(?:, [A-Z_]+)+)/.exec(message)?.[1].split(', ') ?? [];
  const recode = remedies.flat().find(([name]) => name === 'recode')?.[1];
  const code = recode?.slice(0, recode.lastIndexOf(':'));
  return (
    remedies.length > 0 && (
      <div className="remedies">
        {remedies.map((entries) =>
          BLANK.test(entries[0][1]) ? (
            <Blank key={entries.join()} entry={entries[0]} draft={draft} headings={headings} />
          ) : (
            <button key={entries.join()} onClick={() => draft.edit(entries)}>
              {entries.map(describe).join('; ')}
            </button>
          ),
        )}
        {code && meanings.length > 0 && (
          <select
            aria-label={`Meaning of ${halves(code)[1]}`}
            value=""
            onChange={({ target }) => draft.edit([['recode', `${code}:${target.value}`]])}
          >
            <option value="">Or choose its meaning…</option>
            {meanings.map((meaning) => (
              <option key={meaning}>{meaning}</option>
            ))}
          </select>
        )}
      </div>
    )
  );
}

/** A remedy that needs a column, a value or a date. */
function Blank({ entry: [name, value], draft, headings }: Context & { entry: Entry }) {
  const [typed, setTyped] = useState('');
  const subject = wordsFor(halves(value)[0]);
  const apply = (given: string) => draft.edit([[name, value.replace(BLANK, () => given)]]);
  if (value.endsWith('HEADING')) {
    const choices = headings.map((text, k) => ({ id: columnName(headings, k), name: text || columnLetters(k) }));
    return <SelectField label={`Column of ${subject}`} choices={choices} value="" onChange={apply} />;
  }
  const isDate = !value.endsWith('VALUE');
  const labels: Partial<Record<string, string>> = {
    only: `Keep rows where ${subject} is`,
    set: `One ${subject} for all`,
    recode: `“${halves(value)[1].replace(/:VALUE$/, '')}” means`,
  };
  const label = labels[name] ?? describe([name, '']).replace(/: $/, '');
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        apply(typed);
      }}
    >
      <TextField label={label} type={isDate ? 'date' : 'text'} required value={typed} onChange={setTyped} />
      <button aria-label={`Apply: ${label}`}>Apply</button>
    </form>
  );
}
