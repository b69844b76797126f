// Records today's database, schema and library exports as test/fixtures/formats/N, which every later release must honour.
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { pino } from 'pino';
import { startServer } from '../dist/src/server/server.js';
import { DEFAULT_SERVICE_SETTINGS } from '../dist/src/services/settings.js';
import { backUp } from '../dist/src/store/backup.js';

const FILES = {
  tables: 'age,q[x],q[x]+1,qx+2\n60,0.01,0.03,0.1\n61,0.02,0.05,0.2\n62,0.03,0.08,0.4\n63,,,0.8',
  portfolios:
    'number,product,issue_age,term,issue_date,duration,sum_assured,premium,sex,count\nñ-1,TERM,40,20,2020-02-29,,250000,410.5,F,\n,Life annuity,65,,,3.5,1200,,M,2.5',
  studies: 'entry,exit,died,count,sex\n60,62.5,1,1,F\n61,64,0,2,M\n60.5,63.25,1,1,M\n62,65,0,1,F',
  curves: 'curve,1,10\nlow,0.01,0.02\nhigh,0.05,0.06',
  scales: `<XTbML><ContentClassification><ContentType tc="22">Projection Scale</ContentType></ContentClassification>
    <Table><MetaData><AxisDef id="Age"/></MetaData><Values><Axis><Y t="60">0.02</Y><Y t="61">0.01</Y></Axis></Values></Table></XTbML>`,
};

const HEADINGS =
  'Policy,Plan,Start,birth_date,Term,Cover,premium,sex,escalation,mortality_multiple,surrender_schedule,second_birth_date,second_class,survivor_share,Channel,Status';
const extract = (...rows) => ['An extract', HEADINGS, ...rows].join('\n');
const STAYING = [
  'A,EN,15/03/2015,01/08/1974,20,100000,3900,F,,1.5,0 0.05 0.1,,,,Broker,In force',
  'B,TERM,20/07/2020,20/07/1975,25,250000,1500,M,0.03,,,25/02/1978,F,,Direct,In force',
  'C,ANNUITY,30/06/2021,13/01/1956,,12000,,M,0.02,,,30/09/1958,F,0.5,Broker,In force',
  'D,ANNUITY,,17/04/1950,,6000,,F,,,,,,,Direct,In force',
];
const LAYOUT = 'map=issue_date:Start&recode=product:EN:ENDOWMENT&only=Status:In force&factor=Channel&ageBasis=exact';
const OPENING = extract(...STAYING, 'E,TERM,15/01/2022,15/01/1972,10,80000,600,M,,,,,,,Direct,In force');
const CLOSING = extract(
  ...STAYING,
  'E,TERM,15/01/2022,15/01/1972,10,80000,600,M,,,,,,,Direct,Lapsed',
  'F,TERM,14/05/2026,14/05/1996,15,60000,200,F,,,,,,,Broker,In force',
  'G,TERM,14/02/2027,14/02/1992,15,90000,300,M,,,,,,,Broker,In force',
);
const CENSUS = `issue_date,issue_age,exit_date,status,amount,channel
2020-02-29,60,2023-05-17,Death,1000,Broker
2021-07-01,55,2022-07-01,Lapse,5000,Broker
2019-11-15,70,,In force,2500,Broker
2022-03-10,65,2024-09-30,Lapse,1500,Direct
2018-01-20,75,2024-02-02,Death,4000,Direct
2023-06-05,50,,In force,3000,Direct`;
const GROUPED = 'age,deaths,exposure,sex\n60,5,1000.5,F\n61,7,980,F\n60,9,1100,M\n61,12,1050.25,M';
/** Its rates are high enough to get a warning, which a basis that copies it keeps. */
const DOUBTFUL_CURVE = 'term,rate\n1,0.3\n10,0.4';

const FILE =
  'file { fileName sha256 layout { name value stated } totals { rowsRead rowsLeftOut policies sumAssured premium } }';
const SEGMENTS = `segments { name replace where { factor levels } basis { cleared table { id } interestRate lapseRates rating { rateMultiplier } } }`;
const BASIS = `table { id } interestRate yieldCurve { terms spotRates } lapseRates rating { rateMultiplier } improvement { baseYear year scale { id } }
  classTables { riskClass table { id } } expenses { perClaim renewal { perPolicy } } margins { profit }
  lapseTiming expenses { acquisition commission inflation } ${SEGMENTS} stress { interestShift mortalityLevel lapseLevel expenseLevel inflationShift } warnings`;
const queryOf = (ids) => `{
  tables(search: "Recorded") { nodes { id name createdAt warnings ${FILE} selectPeriod rows(selectedAt: 60) { qx } } }
  table(id: "sult") { life(age: 40) { survival(years: 25) } }
  scales { nodes { id firstAge rates ${FILE} } }
  curveSets { nodes { id warnings ${FILE} curves { nodes { name terms spotRates } } } }
  bases(search: "Recorded") { nodes { id ${BASIS} } }
  products(search: "annuity") { nodes { id kind guarantee benefitFrequency benefitGrowth survivorShare } }
  portfolios(search: "Recorded") { nodes { id warnings ${FILE} factors { name levels } policies { nodes { number issueAge issueDate duration sumAssured premium riskClass count
    issueAgeMonths inPayment mortalityMultiple secondLife { issueAge issueAgeMonths riskClass } factors { name level }
    product { name kind term benefitGrowth surrenderSchedule survivorShare } } } } }
  deleted: scenario(id: "example-stress") { id }
  deletedBook: portfolio(id: "example-closing-book") { id }
  example: scenario(id: "example-base") { result { reserve } }
  scenarios(search: "Recorded") { nodes { id history { nodes { version notes savedAt release author includeFutureIssues paymentsDueSettled capNetPremium basis { ${BASIS} } result { reserve lossStandardDeviation } } } } }
  studies(search: "Recorded") { nodes { id groups(by: ["sex"]) { levels estimates { centralExposure kaplanMeier { at(time: 63.5) { survival } } } } } }
  runs { nodes { id status author result { mean variations { nodes { interestShift mortalityLevel curveName reserve } } } } }
  closing: scenario(id: "${ids.closing}") { result {
    breakdown(by: ["Channel"]) { levels result { reserve } }
    cashFlows(period: QUARTER, periods: 6) { premiums deathBenefits maturities annuities surrenders expenses commission policyCount interest reserve }
    capital { mortality longevity lapseUp lapseDown massLapse expenses catastrophe total riskMargin }
  } }
  movement(opening: { id: "${ids.opening}" }, closing: { id: "${ids.closing}" }) {
    opening premiums benefits expenses interest owed exits policyChanges newBusiness assumptionChanges closing attribution { driver amount }
  }
  census: study(id: "${ids.census}") { kind exits deathExits hasAmounts ${FILE}
    deaths: experience(by: ["channel"], expected: { table: "sult" }, weight: AMOUNT) { levels actual expected centralExposure credibility }
    lapses: experience(by: ["policyYear"], exit: "Lapse") { levels actual initialExposure }
  }
  grouped: study(id: "${ids.grouped}") { kind experience(by: ["sex"], expected: { table: "sult" }) { levels actual expected centralExposure } }
}`;

const target = join('test/fixtures/formats', process.argv[2]);
mkdirSync(target);
const folder = mkdtempSync(join(tmpdir(), 'graunt-'));
const database = join(folder, 'graunt.sqlite');
const server = await startServer(
  { ...DEFAULT_SERVICE_SETTINGS, database, host: '127.0.0.1', port: 0, allowedOrigins: [] },
  pino({ level: 'warn' }),
);
try {
  const token = await server.services.tokens.create({ name: 'recorder', role: 'editor' });
  const post = async (path, body) => {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const answer = await (await fetch(server.url + path, { method: 'POST', headers, body })).json();
    if (answer.errors) throw new Error(JSON.stringify(answer.errors));
    return answer;
  };
  const ask = async (query) => (await post('/graphql', JSON.stringify({ query }))).data;
  const store = async (call) => (await ask(`mutation { stored: ${call} { id } }`)).stored.id;

  const ids = {};
  for (const [kind, text] of Object.entries(FILES)) ids[kind] = (await post(`/imports/${kind}?name=Recorded`, text)).id;
  const basis = await store(
    `saveBasis(name: "Recorded", basis: { from: "example-basis", table: "us-2014-male", classTables: [{ riskClass: "F", table: "us-2014-female" }] })`,
  );
  const scenario = await store(
    `saveScenario(name: "Recorded", scenario: { portfolio: "${ids.portfolios}", basis: { from: "${basis}" }, valuationDate: "2026-12-31", method: GROSS })`,
  );
  await store(`saveScenario(id: "${scenario}", name: "Recorded", notes: "Stressed", scenario: { from: "${scenario}", basis: {
    yieldCurve: { terms: [1, 10], spotRates: [0.02, 0.04] }, lapseRates: [0.1, 0.05], rating: { rateMultiplier: 1.1 }, improvement: { baseYear: 2014, scale: "${ids.scales}" } } })`);
  for (const variations of [
    `curveSet: "${ids.curves}"`,
    'draws: { count: 5, seed: 1, interestShiftDeviation: 0.01, mortalityLevelDeviation: 0.1 }',
  ]) {
    await store(`startRun(scenario: { id: "${scenario}" }, variations: { ${variations} })`);
  }

  const upload = async (kind, parameters, text) => (await post(`/imports/${kind}?${parameters}`, text)).id;
  ids.census = await upload('studies', 'name=Census&windowEnd=2024-12-31&diedValue=Death', CENSUS);
  ids.grouped = await upload('studies', 'name=Grouped', GROUPED);
  const curve = await upload('curves', 'name=Doubtful', DOUBTFUL_CURVE);
  await store(`saveBasis(name: "Recorded curve", basis: { table: "sult", yieldCurveFrom: "${curve}" })`);
  await store(
    `saveBasisFromStudy(name: "Recorded study", study: "${ids.census}", basis: { from: "example-basis" }, by: ["channel"], lapses: ["Lapse"])`,
  );
  await store(
    'saveProduct(name: "Joint annuity", product: { kind: ANNUITY, benefitGrowth: 0.02, survivorShare: 0.5 })',
  );
  const earlier = await upload(
    'portfolios',
    `name=Recorded opening&fileName=2025.csv&asAt=2025-12-31&${LAYOUT}`,
    OPENING,
  );
  const later = await upload(
    'portfolios',
    `name=Recorded closing&fileName=2026.csv&asAt=2026-12-31&like=${earlier}`,
    CLOSING,
  );
  ids.opening = await store(`saveScenario(name: "Recorded opening", scenario: {
    portfolio: "${earlier}", valuationDate: "2025-12-31", method: GROSS, includeFutureIssues: true, paymentsDueSettled: true, basis: {
      from: "${basis}", lapseRates: [0.1, 0.05], lapseTiming: MONTHLY, expenses: { acquisition: 100, commission: [0.5, 0.02], inflation: 0.03 }, segments: [
        { name: "Brokers", where: [{ factor: "Channel", levels: ["Broker"] }], basis: { rating: { rateMultiplier: 1.2 }, margins: null } }
        { where: [{ factor: "product", levels: ["ANNUITY"] }], basis: { table: "sult", interestRate: 0.04 } }
      ] } })`);
  ids.closing =
    await store(`saveScenario(name: "Recorded closing", scenario: { from: "${ids.opening}", portfolio: "${later}", valuationDate: "2026-12-31",
    basis: { stress: { interestShift: -0.005, mortalityLevel: 0.9, lapseLevel: 1.2, expenseLevel: 1.1, inflationShift: 0.01 } } })`);
  await store(`saveScenario(name: "Recorded net", scenario: { from: "${ids.closing}", method: NET, capNetPremium: true,
    basis: { segments: [{ where: [{ factor: "riskClass", levels: ["M"] }], replace: true, basis: { table: "sult", interestRate: 0.03 } }] } })`);
  await store(`startRun(scenario: { id: "${ids.closing}" }, variations: { grid: { interestShifts: [0, 0.01] } })`);

  // A deleted example must stay deleted. These are also the large ones.
  await ask(`mutation { deleteScenario(id: "example-stress") deleteStudy(id: "example-study") census: deleteStudy(id: "example-census")
    closing: deleteScenario(id: "example-closing") opening: deleteScenario(id: "example-opening")
    closingBook: deletePortfolio(id: "example-closing-book") openingBook: deletePortfolio(id: "example-opening-book") }`);
  while ((await ask('{ runs { nodes { status } } }')).runs.nodes.some(({ status }) => status === 'RUNNING'))
    await setTimeout(50);

  const query = queryOf(ids);
  const exports = Object.keys(createRequire(import.meta.url)('../dist/src/actuarial/index.js'));
  writeFileSync(
    join(target, 'results.json'),
    `${JSON.stringify({ token, exports, query, data: await ask(query) }, null, 1)}\n`,
  );
  await backUp(database, join(folder, 'copy'));
  writeFileSync(join(target, 'graunt.sqlite.gz'), gzipSync(readFileSync(join(folder, 'copy'))));
  copyFileSync('schema/schema.graphql', join(target, 'schema.graphql'));
} finally {
  await server.stop();
  rmSync(folder, { recursive: true });
}
