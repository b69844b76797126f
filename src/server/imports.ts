import { Router } from 'express';
import { keysOf } from '../actuarial/records';
import { IMPORTERS, importFile, type ImportOptions } from '../services/imports';
import type { Services } from '../services/services';
import { Parameters } from './parameters';
import { requestScope } from './request-scope';
import { withUpload } from './upload';

const NUMBERS: readonly (keyof ImportOptions)[] = ['part', 'scale'];

export function importRoutes(services: Services): Router {
  const router = Router();
  for (const kind of keysOf(IMPORTERS)) {
    router.post(`/${kind}`, async (request, response) => {
      const names = IMPORTERS[kind].parameters;
      const given = new Parameters(request, names);
      const options: ImportOptions = Object.fromEntries(
        names.map((name) => [
          name,
          name === 'factor' ? given.all(name) : NUMBERS.includes(name) ? given.number(name) : given.text(name),
        ]),
      );
      const scope = requestScope(services, response, 'import');
      scope.checkMayWrite();
      response.status(201).json(await withUpload(request, (path) => importFile(scope, kind, { path }, options)));
    });
  }
  return router;
}
