import type { Request } from 'express';
import { WEIGHTS } from '../actuarial/estimation/experience';
import { parseFilters } from '../actuarial/levels';
import { experienceReport } from '../services/reports/experience';
import type { Report } from '../services/reports/report';
import type { Scope } from '../services/scope';
import { Parameters } from './parameters';

export function studyExperience(scope: Scope, request: Request<{ id: string }>): Promise<Report> {
  const given = new Parameters(request, ['by', 'exit', 'only', 'weight', 'basis', 'table']);
  const exit = given.text('exit');
  return experienceReport(scope, request.params.id, {
    by: given.all('by'),
    exits: exit === undefined ? undefined : [exit],
    only: parseFilters('only', given.all('only')),
    weight: given.oneOf('weight', WEIGHTS) ?? 'COUNT',
    basis: given.text('basis'),
    table: given.text('table'),
  });
}
