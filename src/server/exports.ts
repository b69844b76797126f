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
import {
  breakdownReport,
  cashFlowReport,
  comparisonReport,
  groupChangeReport,
  projectionReport,
  type Report,
  runReport,
  tableReport,
} from '../services/exports';
import { policyReport } from '../services/policy-report';
import { getScenario, type ScenarioRef } from '../services/scenarios';
import type { Scope } from '../services/scope';
import type { Services } from '../services/services';
import { codeOf } from '../thrown';
import { Parameters } from './parameters';
import { requestScope } from './request-scope';

type IdRequest = Request<{ id: string }>;

export function exportRoutes(services: Services): Router {
  const download =
    (prepare: (scope: Scope, request: IdRequest) => Promise<Report>): RequestHandler<{ id: string }> =>
    async (request, response) => {
      const { header, rows } = await prepare(requestScope(services, response), request);
      // The path holds only an id that was found, so the file's name needs nothing that a user wrote.
      response.attachment(request.path.split('/').slice(-2).filter(Boolean).join('-'));
      await pipeline(takingTurns(writeCsv(header, rows)), response).catch((error: unknown) => {
        const clientLeft = codeOf(error) === 'ERR_STREAM_PREMATURE_CLOSE';
        if (!clientLeft) throw error;
      });
    };

  /** A report of one version of a scenario, or of a part of it. */
  const ofScenario = <Name extends string>(
    names: readonly Name[],
    report: (valuation: BookValuation, given: Parameters<Name>) => Promise<Report>,
  ) =>
    download(async (scope, request) => {
      const given = new Parameters(request, ['version', 'only', ...names]);
      const { definition } = await getScenario(scope, { id: request.params.id, version: given.number('version') });
      return report(await BookValuation.of(scope, definition).only(parseFilters('only', given.all('only'))), given);
    });

  return Router()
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
    .get(
      '/comparison.csv',
      download(async (scope, request) => {
        const given = new Parameters(request, ['scenario', 'by']);
        const comparison = await compare(scope, given.all('scenario').map(toRef));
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

function toRef(text: string): ScenarioRef {
  const parts = /^([^@]+)(?:@(\d{1,9}))?$/.exec(text);
  if (!parts) throw badInput('scenario must be an id, or an id and a version, as in example-base@1.');
  return { id: parts[1], version: parts.at(2) ? Number(parts[2]) : undefined };
}

/** A client that reads fast would otherwise keep other requests waiting. */
async function* takingTurns(pieces: Iterable<string>): AsyncGenerator<string> {
  for (const piece of pieces) yield await setImmediate(piece);
}
