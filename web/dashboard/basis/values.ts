import { type Patch, patched, withoutNulls } from '../../../src/actuarial/patch';
import type { BasisInput, BasisInputs, SegmentInput, SegmentInputs } from '../../generated/operations';
import type { Values } from '../data/address';
import { TypingError } from '../data/typed';
import {
  changedInputs,
  differs,
  isTree,
  keysIn,
  prefixed,
  readInput,
  readNeeded,
  setAt,
  textsOf,
  type Tree,
  treeOf,
  valueAt,
  within,
} from './inputs';
import { BASIS_INPUTS, BASIS_LABELS, OWN_MORTALITY, PLAIN } from './specs';

// A form holds only what has been changed, as text. So a patch leaves alone whatever has not been touched.

export const CLASS = 'class.';
export const SEGMENT = 'segment.';
export const FILTER = 'where.';
export const BUILT_IN_FACTORS = ['product', 'riskClass', 'issueYear'];
export const BLANK_LEVEL = '(blank)';

type Part = Omit<BasisInputs, 'segments' | 'stress'>;

/** The risk classes that have a field. */
export const classesIn = (values: Values): string[] => Object.keys(within(CLASS, values));

/** The factors that the segments choose by, other than those that every policy has. */
export function factorsIn(values: Values): string[] {
  const names = keysIn(values.segments).flatMap((key) => {
    const segment = within(`${SEGMENT}${key}.`, values);
    return keysIn(segment.filters).map((filter) => segment[`${FILTER}${filter}.factor`]?.trim() ?? '');
  });
  return [...new Set(names)].filter((name) => name && !BUILT_IN_FACTORS.includes(name));
}

/** What the fields show of the basis that a form starts from. */
export function valuesOf(basis: BasisInputs | null | undefined): Values {
  if (!basis) return { interest: 'flat' };
  return { ...valuesOfPart(basis), ...listed('segments', SEGMENT, (basis.segments ?? []).map(valuesOfSegment)) };
}

function listed(name: string, prefix: string, members: readonly Values[]): Values {
  const fields = members.flatMap((member, k) => Object.entries(prefixed(`${prefix}${k}.`, member)));
  return { [name]: [...members.keys()].join(), ...Object.fromEntries(fields) };
}

function valuesOfPart(part: Part): Values {
  const { classTables, table, yieldCurve, interestRate, improvement } = part;
  return {
    ...textsOf(BASIS_INPUTS, part),
    ...Object.fromEntries((classTables ?? []).map((each) => [CLASS + each.riskClass, each.table.id])),
    table: table?.id ?? Object.keys(OWN_MORTALITY).find((path) => valueAt(part, path)),
    interest: yieldCurve ? 'curve' : interestRate === null ? '' : 'flat',
    improvement: improvement?.scale?.id ?? (improvement?.rate == null ? '' : 'flat'),
  };
}

function valuesOfSegment({ name, where, replace, basis }: SegmentInputs): Values {
  const filters = where.map(({ factor, levels }) => ({
    factor,
    levels: levels.map((level) => level || BLANK_LEVEL).join('; '),
  }));
  return {
    ...valuesOfPart(basis),
    ...listed('filters', FILTER, filters),
    name: name ?? '',
    replace: replace ? 'yes' : '',
    cleared: basis.cleared.join(),
  };
}

/** The patch that turns the basis that a form starts from into the one that it shows. */
export function patchOf(basis: BasisInputs | null | undefined, changes: Values): BasisInput {
  const start = valuesOf(basis);
  const values = { ...start, ...changes };
  const patch = patchOfPart(start, values);
  if (differs(start, values, 'improvement') && !values.improvement) patch.improvement = null;
  if (values.improvement) readNeeded(PLAIN['improvement.baseYear'], values['improvement.baseYear']);
  else if (patch.improvement) delete patch.improvement;
  if (anyDiffers(start, values, 'segment'))
    patch.segments = keysIn(values.segments).map((key, k) =>
      segmentOf(basis?.segments?.[Number(key)], within(`${SEGMENT}${key}.`, values), k + 1),
    );
  return patch;
}

const anyDiffers = (start: Values, values: Values, ...prefixes: string[]) =>
  Object.keys(values).some((name) => prefixes.some((each) => name.startsWith(each)) && differs(start, values, name));

function patchOfPart(start: Values, values: Values): Tree {
  const changed = (...prefixes: string[]) => anyDiffers(start, values, ...prefixes);
  const isNewMortality = changed('table', 'law.', 'rates.');
  const patch: Tree = {
    ...changedInputs(PLAIN, start, values),
    ...(isNewMortality && { table: null, law: null, rates: null, ...mortalityOf(values) }),
    // Giving any mortality clears the class tables, so they are sent with it.
    ...((isNewMortality || changed(CLASS)) && { classTables: classTablesOf(values) }),
    ...(changed('interest', 'yieldCurve.') && { interestRate: null, yieldCurve: null, ...interestOf(values) }),
  };
  if (differs(start, values, 'improvement') || changed('improvement.rate')) {
    const { improvement = '' } = values;
    setAt(patch, 'improvement.rate', improvement === 'flat' ? needed('improvement.rate', values) : null);
    setAt(patch, 'improvement.scale', ['', 'flat'].includes(improvement) ? null : improvement);
  }
  return patch;
}

const needed = (path: string, values: Values) => readNeeded(BASIS_INPUTS[path], values[path]);
export const pathsUnder = (prefix: string) => Object.keys(BASIS_INPUTS).filter((path) => path.startsWith(prefix));

function mortalityOf(values: Values): Tree {
  const { table } = values;
  if (!table) return {};
  if (!Object.hasOwn(OWN_MORTALITY, table)) return { table };
  const isNeeded = (path: string) =>
    table !== 'rates' || (path.startsWith('rates.select') && pathsUnder('rates.select').some((each) => values[each]));
  const given = pathsUnder(`${table}.`).filter((path) => isNeeded(path) || values[path]?.trim());
  if (!given.length) throw new TypingError('Give q or l by age.');
  return treeOf(given.map((path) => [path, needed(path, values)]));
}

function classTablesOf(values: Values) {
  const tables = Object.entries(within(CLASS, values)).flatMap(([riskClass, table]) =>
    table ? { riskClass, table } : [],
  );
  return tables.length ? tables : null;
}

function interestOf(values: Values): Tree {
  const { interest } = values;
  if (!interest) return {};
  if (interest === 'flat') return { interestRate: needed('interestRate', values) };
  if (interest !== 'curve') return { yieldCurveFrom: interest };
  const [terms, spotRates] = pathsUnder('yieldCurve.').map((path) => readInput(BASIS_INPUTS[path], values[path]));
  if (!Array.isArray(terms) || !Array.isArray(spotRates) || terms.length !== spotRates.length)
    throw new TypingError('Give some terms, and a spot rate for each.');
  return { yieldCurve: { terms, spotRates } };
}

/** The API replaces the list whole, so each segment is sent as it was read, with only its changes made. */
function segmentOf(stored: SegmentInputs | undefined, values: Values, position: number): SegmentInput {
  const start = stored ? valuesOfSegment(stored) : {};
  const where = keysIn(values.filters).map((key) => {
    const { factor = '', levels: text = '' } = within(`${FILTER}${key}.`, values);
    const kept = differs(start, values, `${FILTER}${key}.levels`) ? undefined : stored?.where[Number(key)]?.levels;
    const typed = text.split(';').flatMap((level) => level.trim() || []);
    const levels = kept ?? typed.map((level) => (level === BLANK_LEVEL ? '' : level));
    if (!factor.trim() || !levels.length) throw new TypingError(`Segment ${position} needs a factor and its levels.`);
    return { factor, levels };
  });
  const patch = patchOfPart(start, values);
  const own = stored ? inputOf(stored.basis) : {};
  // A law or typed rates are always sent whole.
  const basis = pruned(patched<Tree>(own, patch as Patch<Tree>, ['law', 'rates']), patch);
  for (const path of values.replace ? [] : keysIn(values.cleared)) {
    const label = BASIS_LABELS[path] ?? path;
    if (valueAt(basis, path) != null)
      throw new TypingError(`Segment ${position} both sets and takes away “${label}”. Choose one.`);
    setAt(basis, path, null);
  }
  return { name: values.name === '' ? null : values.name, where, replace: Boolean(values.replace), basis };
}

function inputOf({ table, classTables, improvement, ...rest }: SegmentInputs['basis']): Tree {
  return withoutNulls({
    ...rest,
    cleared: null,
    table: table?.id,
    classTables: classTables?.map((each) => ({ riskClass: each.riskClass, table: each.table.id })),
    improvement: improvement && { ...improvement, scale: improvement.scale?.id },
  }) as Tree;
}

/** Without the groups that the patch has left empty. */
function pruned(tree: Tree, patch: unknown): Tree {
  const entries = Object.entries(tree).flatMap(([key, value]) => {
    const changes = valueAt(patch, key);
    if (!isTree(value) || !changes) return [[key, value] as const];
    const left = pruned(value, changes);
    return Object.keys(left).length ? [[key, left] as const] : [];
  });
  return Object.fromEntries(entries);
}
