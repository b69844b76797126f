import { FREQUENCIES, type InputSpecs, YES_NO } from './inputs';

const amount = (label: string) => ({ label, unit: 'number', blank: '0' }) as const;
const share = (label: string, blank = '0') => ({ label, unit: '%', blank }) as const;
const parameter = (label: string) => ({ label, unit: 'number' }) as const;

/** The inputs of a basis that are each changed alone. */
export const PLAIN = {
  'rating.rateMultiplier': share('Mortality level', '100'),
  'rating.ageShift': { label: 'Age shift', unit: 'whole', blank: '0' },
  'rating.forceMultiplier': share('Multiple of μ', '100'),
  'rating.extraForce': amount('Addition to μ'),
  select: { label: 'Select rates', choices: YES_NO, blank: 'Where the table has them' },
  fractionalAges: {
    label: 'Between ages',
    choices: { UDD: 'UDD', CONSTANT_FORCE: 'Constant force', BALDUCCI: 'Balducci' },
    blank: 'UDD, or the law itself',
  },
  'improvement.baseYear': { label: "Table's base year", unit: 'whole' },
  'improvement.year': { label: 'Present year', unit: 'whole' },
  lapseRates: {
    ...share('Lapse rates', 'None'),
    shape: 'list',
    hint: 'By policy year, such as 10, 7, 5; the last repeats. Net reserves ignore them.',
  },
  lapseTiming: {
    label: 'Lapse timing',
    choices: { ANNIVERSARY: 'At anniversaries', MONTHLY: 'Monthly' },
    blank: 'By default: at anniversaries',
  },
  'expenses.firstYear.perPolicy': amount('First year, per policy'),
  'expenses.renewal.perPolicy': amount('Renewal, per policy'),
  'expenses.firstYear.ofPremium': share('First year, of premium'),
  'expenses.renewal.ofPremium': share('Renewal, of premium'),
  'expenses.firstYear.ofSumAssured': share('First year, of sum'),
  'expenses.renewal.ofSumAssured': share('Renewal, of sum'),
  'expenses.acquisition': amount('Acquisition, per policy'),
  'expenses.perClaim': amount('Per claim'),
  'expenses.inflation': share('Expense inflation'),
  'expenses.frequency': { label: 'Expenses paid', choices: FREQUENCIES, blank: 'By default: yearly' },
  'expenses.commission': {
    ...share('Commission', 'None'),
    shape: 'list',
    hint: 'Of each premium, by policy year, such as 40, 2.5; the last repeats.',
  },
  'margins.contingency': share('Contingency margin'),
  'margins.profit': share('Profit margin'),
  'stress.interestShift': share('Interest shift'),
  'stress.mortalityLevel': share('Mortality stress', '100'),
  'stress.lapseLevel': share('Lapse stress', '100'),
  'stress.expenseLevel': share('Expense stress', '100'),
  'stress.inflationShift': share('Inflation shift'),
} as const satisfies InputSpecs;

/** Those that belong to one of several alternatives, and are sent with it. */
export const ALTERNATIVE = {
  interestRate: { label: 'Interest rate', unit: '%' },
  'yieldCurve.terms': { label: 'Terms', unit: 'number', shape: 'list', hint: 'In years, such as 1, 5, 10, 30.' },
  'yieldCurve.spotRates': { label: 'Spot rates', unit: '%', shape: 'list', hint: 'One for each term.' },
  'improvement.rate': { label: 'Yearly improvement', unit: '%' },
  'law.makeham.a': parameter("Makeham's a"),
  'law.makeham.b': parameter("Makeham's b"),
  'law.makeham.c': parameter("Makeham's c"),
  'law.gompertz.b': parameter("Gompertz's b"),
  'law.gompertz.c': parameter("Gompertz's c"),
  'law.weibull.k': parameter("Weibull's k"),
  'law.weibull.n': parameter("Weibull's n"),
  'law.deMoivre.omega': parameter("De Moivre's ω"),
  'law.deMoivre.alpha': parameter("De Moivre's α"),
  'law.constantForce.mu': parameter('Constant μ'),
  'rates.firstAge': { label: 'First age', unit: 'whole', blank: '0' },
  'rates.select.firstAge': { label: 'First age at selection', unit: 'whole' },
  'rates.qx': { label: 'q by age', unit: 'number', shape: 'list' },
  'rates.lx': { label: 'l by age', unit: 'number', shape: 'list', hint: 'In place of q.' },
  'rates.select.qx': {
    label: 'Select q',
    unit: 'number',
    shape: 'rows',
    hint: 'A row for each age at selection, with | between rows.',
  },
} as const satisfies InputSpecs;

export const BASIS_INPUTS: InputSpecs = { ...PLAIN, ...ALTERNATIVE };

/** Mortality that a basis holds itself, by its path. */
export const OWN_MORTALITY: Readonly<Record<string, string>> = {
  'law.makeham': "Makeham's law",
  'law.gompertz': "Gompertz's law",
  'law.weibull': "Weibull's law",
  'law.deMoivre': "De Moivre's law",
  'law.constantForce': 'A constant force',
  rates: 'Typed rates',
};

const GROUPS = {
  table: 'Table',
  law: 'Law',
  rates: 'Typed rates',
  classTables: 'Class tables',
  yieldCurve: 'Yield curve',
  rating: 'Rating',
  improvement: 'Improvement',
  'improvement.scale': 'Improvement scale',
  expenses: 'Expenses',
  'expenses.firstYear': 'First-year expenses',
  'expenses.renewal': 'Renewal expenses',
  margins: 'Margins',
};

/** Every input of a basis, and every group of them, by its path. */
export const BASIS_LABELS: Readonly<Partial<Record<string, string>>> = {
  ...GROUPS,
  ...Object.fromEntries(Object.entries(BASIS_INPUTS).map(([path, { label }]) => [path, label])),
};

/** What a segment may take away from the basis. */
export const CLEARABLE = [
  'classTables',
  'rating',
  'improvement',
  'expenses',
  'expenses.firstYear',
  'expenses.renewal',
  'margins',
  ...Object.keys(PLAIN).filter((path) => !path.startsWith('stress')),
];
