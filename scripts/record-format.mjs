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

const BASIS = `table { id } interestRate yieldCurve { terms spotRates } lapseRates rating { rateMultiplier } improvement { baseYear year scale { id } }
  classTables { riskClass table { id } } expenses { perClaim renewal { perPolicy } } margins { profit }`;
const QUERY = `{
  tables(search: "Recorded") { nodes { id name createdAt warnings selectPeriod rows(selectedAt: 60) { qx } } }
  table(id: "sult") { life(age: 40) { survival(years: 25) } }
  scales { nodes { id firstAge rates } }
  curveSets { nodes { id curves { nodes { name terms spotRates } } } }
  bases(search: "Recorded") { nodes { id ${BASIS} } }
  products(search: "annuity") { nodes { id kind guarantee benefitFrequency } }
  portfolios(search: "Recorded") { nodes { id warnings policies { nodes { number issueAge issueDate duration sumAssured premium riskClass count product { name kind term } } } } }
  deleted: scenario(id: "example-stress") { id }
  example: scenario(id: "example-base") { result { reserve } }
  scenarios(search: "Recorded") { nodes { id history { nodes { version notes savedAt release author basis { ${BASIS} } result { reserve lossStandardDeviation } } } } }
  studies(search: "Recorded") { nodes { id groups(by: ["sex"]) { levels estimates { centralExposure kaplanMeier { at(time: 63.5) { survival } } } } } }
  runs { nodes { id status author result { mean variations { nodes { interestShift mortalityLevel curveName reserve } } } } }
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
  await ask('mutation { deleteScenario(id: "example-stress") deleteStudy(id: "example-study") }');
  while ((await ask('{ runs { nodes { status } } }')).runs.nodes.some(({ status }) => status === 'RUNNING'))
    await setTimeout(50);

  const exports = Object.keys(createRequire(import.meta.url)('../dist/src/actuarial/index.js'));
  writeFileSync(
    join(target, 'results.json'),
    `${JSON.stringify({ token, exports, query: QUERY, data: await ask(QUERY) }, null, 1)}\n`,
  );
  await backUp(database, join(folder, 'copy'));
  writeFileSync(join(target, 'graunt.sqlite.gz'), gzipSync(readFileSync(join(folder, 'copy'))));
  copyFileSync('schema/schema.graphql', join(target, 'schema.graphql'));
} finally {
  await server.stop();
  rmSync(folder, { recursive: true });
}
