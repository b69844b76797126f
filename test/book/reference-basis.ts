/** The reference's assumptions for one policy: its segments and stress, its lives and its discount. */

export const INSTANT = 1e-9;
export const yearOf = (time) => Math.floor(time + INSTANT);
/** Of a list by year whose last entry repeats. */
export const inYear = (list, year) => list[Math.min(year, list.length - 1)];

const keyOf = (text) => text.replace(/\s/g, '').toLowerCase();
const isRecord = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

export function levelOf(policy, factor) {
  const levels = [
    { name: 'product', level: policy.productName ?? policy.product.kind },
    { name: 'riskClass', level: policy.riskClass },
    { name: 'issueYear', level: policy.issueDate?.slice(0, 4) },
    ...(policy.factors ?? []),
  ];
  return levels.find(({ name }) => keyOf(name) === keyOf(factor))?.level ?? '';
}

export const meets = (policy, where) =>
  where.every(({ factor, levels }) => levels.map(keyOf).includes(keyOf(levelOf(policy, factor))));

const DISPLACED = { interestRate: 'yieldCurve', yieldCurve: 'interestRate', table: 'classTables' };

function changed(before, changes) {
  const after = { ...before };
  for (const field of Object.keys(changes)) if (changes[field] !== null) after[DISPLACED[field]] = undefined;
  for (const [field, value] of Object.entries(changes)) {
    after[field] = isRecord(value) && field !== 'table' ? changed(before?.[field], value) : (value ?? undefined);
  }
  return after;
}

/** A basis's `table`, and each class's, is plain rates: `{ firstAge, qx, select }`. */
export function basisFor(policy, { segments = [], stress = {}, ...whole }) {
  const basis = segments.reduce((now, each) => (meets(policy, each.where) ? changed(now, each.basis) : now), whole);
  const { interestShift = 0, mortalityLevel = 1, lapseLevel = 1, expenseLevel = 1, inflationShift = 0 } = stress;
  const { expenses = {}, margins = {} } = basis;
  return {
    ...basis,
    v: discountOf(basis, interestShift),
    multiple: mortalityLevel * (basis.rating?.rateMultiplier ?? 1),
    lapseRates: (basis.lapseRates ?? [0]).map((w) => Math.min(1, w * lapseLevel)),
    expense: (name, year) => expenseLevel * (expenses[year === 0 ? 'firstYear' : 'renewal']?.[name] ?? 0),
    expenseFrequency: expenses.frequency,
    perClaim: expenseLevel * (expenses.perClaim ?? 0),
    acquisition: expenseLevel * (expenses.acquisition ?? 0),
    commission: expenses.commission ?? [0],
    inflation: (expenses.inflation ?? 0) + inflationShift,
    margin: (margins.contingency ?? 0) + (margins.profit ?? 0),
  };
}

/** The log of the discount factor is linear between terms, and the last forward rate continues. */
function discountOf({ interestRate, yieldCurve }, shift) {
  if (!yieldCurve) return (time) => (1 + interestRate + shift) ** -time;
  const terms = [0, ...yieldCurve.terms];
  const factors = [1, ...yieldCurve.spotRates.map((rate, k) => (1 + rate + shift) ** -terms[k + 1])];
  return (time) => {
    let k = 1;
    while (k < terms.length - 1 && terms[k] < time) k++;
    return factors[k - 1] * (factors[k] / factors[k - 1]) ** ((time - terms[k - 1]) / (terms[k] - terms[k - 1]));
  };
}

/** For a fraction s of a year of age: the probability of surviving it, and the force of mortality then. */
const WITHIN_YEAR = {
  UDD: { p: (q, s) => 1 - s * q, force: (q, s) => q / (1 - s * q) },
  CONSTANT_FORCE: { p: (q, s) => (1 - q) ** s, force: (q) => -Math.log(1 - q) },
  BALDUCCI: { p: (q, s) => (1 - q) / (1 - (1 - s) * q), force: (q, s) => q / (1 - (1 - s) * q) },
};

/** A life by the policy's duration. `alive` is relative to its last birthday before issue. */
export function lifeOf({ issueAge, issueAgeMonths = 0, riskClass = '' }, ownMultiple, basis, timeZero) {
  const table = basis.classTables?.find((each) => keyOf(each.riskClass) === keyOf(riskClass))?.table ?? basis.table;
  const selectRates = (basis.select !== false && table.select?.qx[issueAge - table.select.firstAge]) || [];
  const sinceBirthday = selectRates.length ? 0 : issueAgeMonths / 12;
  const { rate = 0, baseYear = 0, year = 0 } = basis.improvement ?? {};

  const [rates, survivors] = [[], [1]];
  while (rates.at(-1) !== 1) {
    const k = rates.length;
    const q = selectRates[k] ?? table.qx[issueAge + k - table.firstAge] ?? 1;
    const improvement = (1 - rate) ** Math.max(0, year + k - yearOf(sinceBirthday + timeZero) - baseYear);
    rates.push(q === 1 ? 1 : Math.min(1, q * improvement * basis.multiple * ownMultiple));
    survivors.push(survivors[k] * (1 - rates[k]));
  }
  const at = (duration, figure) => {
    const k = yearOf(sinceBirthday + duration);
    if (k >= rates.length) return 0;
    const within = WITHIN_YEAR[rates[k] === 1 ? 'UDD' : (basis.fractionalAges ?? 'UDD')];
    return (figure === 'p' ? survivors[k] : 1) * within[figure](rates[k], Math.max(0, sinceBirthday + duration - k));
  };
  return {
    alive: (duration) => at(duration, 'p'),
    force: (duration) => at(duration, 'force'),
    /** A whole duration by which it has died. */
    end: rates.length,
  };
}
