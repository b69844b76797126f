import { Router } from 'express';
import { keysOf } from '../actuarial/records';
import { isList, isNumber, type Layout } from '../files/layout';
import { IMPORTERS, importFile, previewFile } from '../services/imports';
import type { Services } from '../services/services';
import { Parameters } from './parameters';
import { requestScope } from './request-scope';
import { withUpload } from './upload';

export function importRoutes(services: Services): Router {
  const router = Router();
  for (const kind of keysOf(IMPORTERS)) {
    router.post(`/${kind}`, async (request, response) => {
      const { parameters } = IMPORTERS[kind];
      const given = new Parameters(request, ['name', 'fileName', 'like', 'preview', ...parameters]);
      const layout: Layout = Object.fromEntries(
        parameters.map((name) => [
          name,
          isList(name) ? given.all(name) : isNumber(name) ? given.number(name) : given.text(name),
        ]),
      );
      const options = { layout, name: given.text('name'), fileName: given.text('fileName'), like: given.text('like') };
      const isPreview = given.oneOf('preview', ['true', 'false']) === 'true';
      const scope = requestScope(services, response, 'import');
      scope.checkMayWrite();
      const answer = await withUpload<object>(request, (path) =>
        (isPreview ? previewFile : importFile)(scope, kind, { ...options, file: { path } }),
      );
      response.status(isPreview ? 200 : 201).json(answer);
    });
  }
  return router;
}
