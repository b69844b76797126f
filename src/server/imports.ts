import { Router } from 'express';
import type { SelectLayout } from '../files/tables/read-table';
import type { Services } from '../services/services';
import { importTable, tableWarnings } from '../services/tables';
import { Parameters } from './parameters';
import { requestScope } from './request-scope';
import { withUpload } from './upload';

export function importRoutes(services: Services): Router {
  return Router().post('/tables', async (request, response) => {
    const parameters = new Parameters(request, ['name', 'part', 'selectLayout']);
    const options = {
      part: parameters.number('part'),
      selectLayout: parameters.text('selectLayout') as SelectLayout | undefined,
    };
    const scope = requestScope(services, response);
    const stored = await withUpload(request, (path) => importTable(scope, parameters.text('name'), { path }, options));
    const { first, last } = stored.table.ages;
    response
      .status(201)
      .json({ id: stored.id, name: stored.name, rowCount: last - first + 1, warnings: tableWarnings(stored) });
  });
}
