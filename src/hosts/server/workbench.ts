import { fileURLToPath } from 'node:url';
import type { RequestHandler } from 'express';
import { PACKAGE_ROOT } from '../../core/index.js';

const root = fileURLToPath(new URL('dist/web/', PACKAGE_ROOT));

/** The workbench for a browser, and a pointer to the API for any other client. */
export const sendHome: RequestHandler = (request, response) => {
  if (request.accepts('json', 'html') === 'html')
    response.vary('Accept').set('Cache-Control', 'no-cache').sendFile('index.html', { root });
  else response.vary('Accept').json({ name: 'LORI', docs: '/docs', openapi: '/openapi.json' });
};

/** An asset's name holds its hash, so a browser may keep it for ever. */
export const sendAsset: RequestHandler = (request, response, next) => {
  const options = { root: `${root}assets`, immutable: true, maxAge: '1y' };
  response.sendFile(String(request.params.name), options, (error) => {
    if (error && !response.headersSent) next('route');
  });
};
