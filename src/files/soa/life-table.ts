import { badInput, GrauntError, within } from '../../actuarial/errors';
import { closeRates } from '../../actuarial/mortality/rates';
import { type Choice, excerpt, needsChoice } from '../messages';
import type { SelectLayout, TableFile } from '../tables/table-file';
import { MORTALITY_TYPES, type SoaClassification, type SoaDocument } from './document';
import { findParts, isDescribedAsSelect, type Part } from './parts';
import { readSelectRates } from './select-rates';
import { readUltimateRates } from './ultimate-rates';

interface Choices {
  readonly part?: number;
  readonly selectLayout?: SelectLayout;
}

const LABEL_LENGTH = 300;

/** The life table in a document, or a fault that gives the cause and any `part` that can be read. */
export function readLifeTable({ classification, tables }: SoaDocument, options: Choices): TableFile {
  checkIsMortality(classification);
  const parts = findParts(tables);
  const attempts = parts.map((part) => attempt(() => readPart(part, classification, options)));
  const choices = parts.filter((_, k) => !(attempts[k] instanceof GrauntError)).map((part) => toChoice(part, parts));

  const isOneLifeTable = parts.length === (parts[0].ultimate ? 2 : 1);
  if (options.part === undefined && !isOneLifeTable && choices.length) {
    throw needsChoice(`The file holds ${parts.length} tables.`, 'part', choices);
  }
  const number = options.part ?? 1;
  const result = attempts.at(number - 1) ?? badInput(`There is no part ${number}: the file's last is ${parts.length}.`);
  if (result instanceof GrauntError) throw choices.length ? needsChoice(result.message, 'part', choices) : result;

  const { name } = classification;
  const isWholeFile = isOneLifeTable && number === 1;
  return {
    name: isWholeFile || name === undefined ? name : `${name}, part ${number}`,
    source: describeSource(classification, isWholeFile ? undefined : parts[number - 1]),
    ...result,
  };
}

function checkIsMortality({ contentType: { code, label } }: SoaClassification): void {
  if (code !== undefined && Object.values(MORTALITY_TYPES).includes(code)) return;
  throw badInput(
    `The file is not a life table: its content type is "${excerpt(label ?? 'unnamed')}" (code ${code ?? 'missing'}). ` +
      'A life table gives rates of death from all causes, or numbers of lives.',
  );
}

function readPart(
  { number, table, isSelect, ultimate, isAbridged }: Part,
  { identity, contentType }: SoaClassification,
  { selectLayout }: Choices,
): Pick<TableFile, 'rates' | 'warnings'> {
  return within(ultimate ? `Tables ${number} and ${number + 1}` : `Table ${number}`, () => {
    if (isAbridged) throw badInput('The file is abridged: its ages go on in steps, but a life table needs every age.');
    if (isSelect && !ultimate) throw badInput('These are select rates, and no table of ultimate rates follows them.');
    const read = readUltimateRates(ultimate ?? table, contentType.code === MORTALITY_TYPES['Life Table']);
    if (ultimate && read.rates.lx) throw badInput('A select table must give rates of death, not numbers of lives.');
    const selection = ultimate && readSelectRates(table, { ultimate, identity, selectLayout });
    const rates = selection ? { ...read.rates, select: selection.select } : read.rates;
    closeRates(rates);

    const warnings = [...(selection?.warnings ?? []), ...read.warnings];
    if (!selection && isDescribedAsSelect(table)) {
      warnings.push('The table is described as select, but has one rate for each age. It was read as ultimate.');
    }
    if (!selection && selectLayout) warnings.push('selectLayout was not used: the table has no select rates.');
    return { rates, warnings };
  });
}

function attempt<T>(work: () => T): T | GrauntError {
  try {
    return work();
  } catch (error) {
    if (error instanceof GrauntError) return error;
    throw error;
  }
}

function toChoice({ number, table, ultimate }: Part, parts: readonly Part[]): Choice {
  const description = excerpt(table.description, LABEL_LENGTH) || `table ${number}`;
  if (ultimate) return { value: number, label: `select and ultimate: ${description}` };
  const followsSelect = number > 1 && parts[number - 2].isSelect;
  return { value: number, label: followsSelect ? `ultimate rates alone: ${description}` : description };
}

export function describeSource(
  { identity, reference }: SoaClassification,
  part?: Pick<Part, 'number' | 'table'>,
): string | undefined {
  const facts = [
    identity !== undefined && `SOA table ${identity}.`,
    part && `Part ${part.number}: ${part.table.description}`,
    reference,
  ].filter(Boolean);
  return facts.length ? facts.join(' ') : undefined;
}
