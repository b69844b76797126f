import { BY_SEX, engine, LOADED, PLAIN, PRODUCTS, SELECT, WIFE } from './support';

const { term, endowment, annuity } = PRODUCTS;
const policy = (product, more = {}) => ({
  product,
  issueAge: 60,
  riskClass: 'M',
  sumAssured: 10_000,
  duration: 1.5,
  premium: 4000,
  ...more,
});
const channel = (level) => ({ factors: [{ name: 'channel', level }] });
const where = (factor, ...levels) => [{ factor, levels }];
const [NET, GROSS] = [{ basis: PLAIN }, { basis: LOADED, method: 'GROSS' }];

const OVERLAPPING = [
  { name: 'Brokers', where: where('channel', 'broker'), basis: { lapseRates: [0.2] } },
  { name: 'Term', where: where('product', 'TERM'), basis: { lapseRates: [0.1] } },
];
const withSegments = (segments) => ({ ...GROSS, basis: { ...LOADED, segments } });

/** The warning concerns `doubtful`, which the book holds twice, and not `sound`. Each remedy must silence it. */
const CASES = {
  'a net premium above the contractual one': {
    ...{ doubtful: policy(endowment, { premium: 100 }), sound: policy(endowment), scenario: NET },
    names: ['capNetPremium'],
    remedies: [{ scenario: { ...NET, capNetPremium: true } }],
  },
  'an annuity bought on the valuation date': {
    ...{
      doubtful: policy(annuity, { duration: 0, premium: undefined }),
      sound: policy(annuity, { premium: undefined }),
      scenario: NET,
    },
    names: ['paymentsDueSettled'],
    remedies: [{ scenario: { ...NET, paymentsDueSettled: true } }],
  },
  'lapses that forfeit savings': {
    ...{ doubtful: policy(endowment), sound: policy(term), scenario: GROSS },
    names: ['surrenderShare', 'surrenderSchedule'],
    remedies: [{ surrenderShare: 0.9 }, { surrenderSchedule: [0.2] }].map((more) => ({
      doubtful: policy({ ...endowment, ...more }),
    })),
  },
  'NET on a basis with lapses': {
    ...{ doubtful: policy(term), sound: policy(annuity) },
    scenario: { basis: { ...PLAIN, segments: [OVERLAPPING[1]] } },
    names: ['GROSS'],
    remedies: [{ scenario: { basis: { ...PLAIN, segments: [OVERLAPPING[1]] }, method: 'GROSS' } }],
  },
  'NET on a basis with expenses': {
    ...{ doubtful: policy(term), sound: policy(annuity) },
    scenario: { basis: { ...PLAIN, segments: [{ ...OVERLAPPING[1], basis: { expenses: { commission: [0.1] } } }] } },
    names: ['GROSS'],
    remedies: [{ scenario: GROSS }],
  },
  'a gross premium that had to be priced': {
    ...{
      doubtful: policy(term, { premium: undefined }),
      sound: policy(annuity, { premium: undefined }),
      scenario: GROSS,
    },
    names: ['its premium'],
    remedies: [{ doubtful: policy(term) }],
  },
  'two segments that set one field': {
    ...{
      doubtful: policy(term, channel('broker')),
      sound: policy(term, channel('bank')),
      scenario: withSegments(OVERLAPPING),
    },
    names: ['Brokers', 'Term', 'lapseRates'],
    remedies: [{ scenario: withSegments([OVERLAPPING[0], { ...OVERLAPPING[1], basis: { interestRate: 0.03 } }]) }],
  },
};

test.each(Object.entries(CASES))('%s is a warning, with its count and its remedy', (_name, given) => {
  const warningsOf = ({ doubtful, sound, scenario }) => engine([doubtful, sound, doubtful], scenario).warnings;
  const warnings = warningsOf(given);
  expect(warnings).toEqual([expect.stringMatching(/\b2 policies\b/)]);
  for (const name of given.names) expect(warnings[0]).toContain(name);
  for (const remedy of given.remedies) expect(warningsOf({ ...given, ...remedy })).toEqual([]);
});

test('a segment that matches nothing, and months that a select life drops, are warnings', () => {
  expect(engine([policy(term, channel('bank'))], withSegments([OVERLAPPING[0]])).warnings).toEqual([
    expect.stringContaining('Brokers'),
  ]);
  expect(engine([policy(term, { issueAgeMonths: 3 })], { basis: { ...PLAIN, table: SELECT } }).warnings).toEqual([
    expect.stringMatching(/1 policy .*select/),
  ]);
});

test('a clean, ordinary valuation has no warning', () => {
  const policies = [
    policy(term, { secondLife: WIFE, mortalityMultiple: 1.5 }),
    policy(term, { duration: 0 }),
    policy({ ...endowment, surrenderSchedule: [0.1, 0.3] }, { issueAgeMonths: 5 }),
    policy({ ...annuity, survivorShare: 0.5, benefitGrowth: 0.03 }, { secondLife: WIFE, premium: undefined }),
  ];
  expect(engine(policies, GROSS).warnings).toEqual([]);
  expect(engine(policies, { basis: BY_SEX }).warnings).toEqual([]);
});

test.each([
  [
    "a second life's class with no table",
    policy(term, { secondLife: { ...WIFE, riskClass: 'X' } }),
    { basis: { ...BY_SEX, table: undefined } },
    ['P-7', 'secondLife', '"X"'],
  ],
  ['an annuity on two lives with no share', policy(annuity, { secondLife: WIFE }), NET, ['P-7', 'survivorShare']],
  [
    'a segment on an unknown factor',
    policy(term, channel('bank')),
    withSegments([{ where: where('region', 'north'), basis: { interestRate: 0.03 } }]),
    ['segments[0]', '"region"', '"channel"'],
  ],
])('%s is a coded error that says where', (_name, faulty, scenario, names) => {
  const value = () => engine([policy(term), { ...faulty, number: 'P-7' }], scenario).reserve;
  expect(value).toThrow(expect.objectContaining({ code: 'BAD_USER_INPUT' }));
  for (const name of names) expect(value).toThrow(name);
});
