import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { type Request, type RequestHandler, Router } from 'express';
import { GROUPINGS } from '../actuarial/book/totals';
import { PERIODS } from '../actuarial/contracts/statement';
import { badInput } from '../actuarial/errors';
import { parseFilters } from '../actuarial/levels';
import { writeCsv } from '../files/csv';
import { BookValuation } from '../services/book-valuation';
import { compare } from '../services/comparison';
import { Movement } from '../services/movement';
import {
  breakdownReport,
  cashFlowReport,
  projectionReport,
  sensitivityReport,
  totalsReport,
} from '../services/reports/book';
import { comparisonReport, groupChangeReport } from '../services/reports/comparison';
import { valuationPack } from '../services/reports/pack';
import { policyReport } from '../services/reports/policies';
import { fileReport, inputReport, warningReport } from '../services/reports/record';
import type { Report } from '../services/reports/report';
import { type CapitalRequest, capitalRequest, parseScenarioRef } from '../services/reports/requests';
import { runReport } from '../services/reports/run';
import { tableReport } from '../services/reports/table';
import { capitalReport, movementReport, paymentReport, projectedCapitalReport } from '../services/reports/year-end';
import { getScenario, type ScenarioRef } from '../services/scenarios';
import type { Scope } from '../services/scope';
import type { Services } from '../services/services';
import type { ScenarioVersion } from '../store/scenario-repository';
import { codeOf } from '../thrown';
import { Parameters } from './parameters';
import { requestScope } from './request-scope';
import { studyExperience } from './study-exports';

type IdRequest = Request<{ id: string }>;

export function exportRoutes(services: Services): Router {
  const download =
    (prepare: (scope: Scope, request: IdRequest) => Promise<Report>): RequestHandler<{ id: string }> =>
    async (request, response) => {
      const { header, rows } = await prepare(requestScope(services, response), request);
      response.attachment(fileNameOf(request));
      await pipeline(takingTurns(writeCsv(header, rows)), response).catch((error: unknown) => {
        const clientLeft = codeOf(error) === 'ERR_STREAM_PREMATURE_CLOSE';
        if (!clientLeft) throw error;
      });
    };

  /** A report of one version of a scenario, or of a part of it. */
  const ofScenario = <Name extends string>(
    names: readonly Name[],
    report: (valuation: BookValuation, given: Parameters<Name>, scenario: ScenarioVersion) => Promise<Report>,
  ) =>
    download(async (scope, request) => {
      const { valuation, given, scenario } = await scenarioIn(scope, request, names);
      return report(valuation, given, scenario);
    });

  const pack: RequestHandler<{ id: string }> = async (request, response) => {
    const names = ['by', 'period', 'periods', 'opening', 'capital', ...CAPITAL] as const;
    const { valuation, given, scenario } = await scenarioIn(requestScope(services, response), request, names);
    const hasCapital = given.oneOf('capital', ['true', 'false']) === 'true';
    const idle = hasCapital ? undefined : CAPITAL.find((name) => given.all(name).length);
    if (idle) throw badInput(`${idle} needs capital=true.`);
    const workbook = await valuationPack(scenario, valuation, {
      by: given.all('by'),
      period: given.oneOf('period', PERIODS),
      periods: given.number('periods'),
      capital: hasCapital ? capitalIn(given) : undefined,
      movement: await movementTo(valuation, scenario, given.text('opening')),
    });
    response.attachment(fileNameOf(request)).send(workbook);
  };

  return Router()
    .get('/studies/:id/experience.csv', download(studyExperience))
    .get(
      '/runs/:id/variations.csv',
      download((scope, request) => runReport(scope, request.params.id)),
    )
    .get('/scenarios/:id/policies.csv', ofScenario([], policyReport))
    .get(
      '/scenarios/:id/projection.csv',
      ofScenario(['years'], (valuation, given) => projectionReport(valuation, given.number('years'))),
    )
    .get(
      '/scenarios/:id/cash-flows.csv',
      ofScenario(['period', 'periods'], (valuation, given) =>
        cashFlowReport(valuation, given.oneOf('period', PERIODS) ?? 'YEAR', given.number('periods')),
      ),
    )
    .get(
      '/scenarios/:id/breakdown.csv',
      ofScenario(['by'], (valuation, given) => breakdownReport(valuation, given.all('by'))),
    )
    .get('/scenarios/:id/pack.xlsx', pack)
    .get(
      '/scenarios/:id/inputs.csv',
      ofScenario([], (valuation, _, scenario) => inputReport(valuation.scope, scenario, valuation.request.only)),
    )
    .get(
      '/scenarios/:id/file.csv',
      ofScenario([], (valuation, _, scenario) => fileReport(valuation.scope, scenario)),
    )
    .get(
      '/scenarios/:id/warnings.csv',
      ofScenario(['opening'], async (valuation, given, scenario) =>
        warningReport(valuation, await movementTo(valuation, scenario, given.text('opening'))),
      ),
    )
    .get('/scenarios/:id/totals.csv', ofScenario([], totalsReport))
    .get('/scenarios/:id/sensitivities.csv', ofScenario([], sensitivityReport))
    .get(
      '/scenarios/:id/movement.csv',
      ofScenario(['opening'], async (valuation, given, scenario) => {
        const movement = await movementTo(valuation, scenario, given.text('opening'));
        if (!movement) throw badInput('movement.csv needs opening, the id of the earlier scenario.');
        return movementReport(movement);
      }),
    )
    .get(
      '/scenarios/:id/capital.csv',
      ofScenario(CAPITAL, (valuation, given) => capitalReport(valuation, capitalIn(given))),
    )
    .get(
      '/scenarios/:id/projected-capital.csv',
      ofScenario(['shock'], (valuation, given) =>
        projectedCapitalReport(valuation, capitalRequest(given.all('shock'), {})),
      ),
    )
    .get(
      '/scenarios/:id/payments.csv',
      ofScenario(['number', 'row'], (valuation, given) =>
        paymentReport(valuation, { number: given.text('number'), row: given.number('row') }),
      ),
    )
    .get(
      '/comparison.csv',
      download(async (scope, request) => {
        const given = new Parameters(request, ['scenario', 'by']);
        const comparison = await compare(
          scope,
          given.all('scenario').map((text) => parseScenarioRef('scenario', text)),
        );
        const by = given.oneOf('by', GROUPINGS);
        return by ? groupChangeReport(comparison, by) : comparisonReport(scope, comparison);
      }),
    )
    .get(
      '/tables/:id/columns.csv',
      download((scope, request) => {
        const given = new Parameters(request, ['interestRate', 'fromAge', 'toAge', 'selectedAt', 'radix']);
        const [fromAge, toAge, selectedAt, radix] = (['fromAge', 'toAge', 'selectedAt', 'radix'] as const).map((name) =>
          given.number(name),
        );
        return tableReport(scope, request.params.id, given.number('interestRate'), {
          fromAge,
          toAge,
          selectedAt,
          radix,
        });
      }),
    );
}

const CAPITAL = ['shock', 'costOfCapital', 'taper', 'taperFloor'] as const;

function capitalIn(given: Pick<Parameters<(typeof CAPITAL)[number]>, 'all' | 'number'>): CapitalRequest {
  return capitalRequest(given.all('shock'), {
    costOfCapital: given.number('costOfCapital'),
    taper: given.number('taper'),
    taperFloor: given.number('taperFloor'),
  });
}

/** From the scenario that `opening` names, if it names one. */
async function movementTo({ scope, request }: BookValuation, closing: ScenarioRef, opening: string | undefined) {
  if (opening === undefined) return undefined;
  return Movement.between(scope, parseScenarioRef('opening', opening), closing, request.only);
}

/** The valuation of one version of a scenario, or of a part of it. */
async function scenarioIn<Name extends string>(scope: Scope, request: IdRequest, names: readonly Name[]) {
  const given = new Parameters(request, ['version', 'only', ...names]);
  const scenario = await getScenario(scope, { id: request.params.id, version: given.number('version') });
  const valuation = await BookValuation.of(scope, scenario.definition).only(parseFilters('only', given.all('only')));
  return { given, scenario, valuation };
}

/** The path holds only an id that was found, so the file's name needs nothing that a user wrote. */
function fileNameOf(request: IdRequest): string {
  return request.path.split('/').slice(-2).filter(Boolean).join('-');
}

/** A client that reads fast would otherwise keep other requests waiting. */
async function* takingTurns(pieces: Iterable<string>): AsyncGenerator<string> {
  for (const piece of pieces) yield await setImmediate(piece);
}
