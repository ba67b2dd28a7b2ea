import { FOLDERS } from '../../project/index.js';
import {
  gives,
  json,
  problem,
  replies,
  TEXT,
  textParameter,
  under,
  type Parameter,
  type Paths,
} from './api-operation.js';

// The routes that read, write and try out the project's files.

const files = under('Files');

export function filePaths(): Paths {
  const place: Parameter[] = [
    { name: 'folder', in: 'path', required: true, schema: { type: 'string', enum: FOLDERS } },
    textParameter('path', 'name', 'Its path within the folder.'),
  ];
  const ifMatch = textParameter('header', 'If-Match', 'The ETag that the file must still have.');
  const headers = { ETag: { description: 'The SHA-256 of the content.', ...TEXT } };
  const bytes = { 'application/octet-stream': {}, 'text/plain': TEXT };
  const [unknown, changed] = [
    problem('There is no such file.'),
    problem('The file is not as the headers require.'),
  ];
  const broken = problem('The project would have errors, or the name is not allowed. Nothing has changed.');
  return {
    '/v1/files': {
      get: files('listFiles', "List the project's files", {
        responses: gives('FileList', 'In order of name.'),
      }),
    },
    '/v1/files/{folder}/{name}': {
      get: files('getFile', 'Read a file', {
        parameters: [
          ...place,
          textParameter('header', 'If-None-Match', 'The ETag of a copy that the client has.'),
        ],
        responses: replies({
          200: { description: 'Its bytes.', headers, content: bytes },
          304: { description: 'It still has that ETag.', headers },
          404: unknown,
        }),
      }),
      put: files('putFile', 'Write a file', {
        description: 'The project is validated with the new file before it lands, and serves it at once.',
        parameters: [
          ...place,
          ifMatch,
          textParameter('header', 'If-None-Match', '* refuses to replace a file.'),
        ],
        requestBody: { required: true, content: bytes },
        responses: replies({
          200: { description: 'Replaced.', headers, content: json('SavedFile') },
          201: { description: 'Created.', headers, content: json('SavedFile') },
          400: broken,
          412: changed,
          413: problem('The file is larger than limits.uploadBytes.'),
        }),
      }),
      delete: files('deleteFile', 'Delete a file', {
        parameters: [...place, ifMatch],
        responses: replies({ 204: { description: 'Deleted.' }, 400: broken, 404: unknown, 412: changed }),
      }),
    },
    '/v1/data/{name}': {
      post: files('append', 'Append to a data file', {
        description:
          'Whole or not at all. A table takes CSV with a header, a JSON array of objects, or JSON Lines. An RDF file takes Turtle or N-Triples.',
        parameters: [
          textParameter('path', 'name', 'Its path within data/. It is made if need be.'),
          textParameter(
            'header',
            'Idempotency-Key',
            'A repeat with the same key adds nothing, and gets the first reply.',
          ),
        ],
        requestBody: {
          required: true,
          content: json('Rows'),
          'x-other-content': Object.fromEntries(
            ['text/csv', 'application/jsonl', 'text/turtle', 'application/n-triples'].map((type) => [
              type,
              TEXT,
            ]),
          ),
        },
        responses: replies({
          200: {
            description: 'It is on the disk, and counts in the next answer.',
            content: json('Appended'),
          },
          400: problem('A row is bad, or the file cannot be appended to. Nothing has changed.'),
          413: problem('The body is larger than limits.appendBytes.'),
          422: problem('The key was used for another append.'),
          507: problem('The disk is full. Nothing has changed.'),
        }),
      }),
    },
    '/v1/check': {
      post: files('check', 'Try a file without saving it', {
        requestBody: { required: true, content: json('CheckRequest') },
        responses: gives('Trial', 'Its errors and warnings, and the first rows that it would give.'),
      }),
    },
  };
}

export const definingPaths = (): Paths => ({
  '/v1/draft': {
    get: files('draft', 'Propose a mapping from the data', {
      parameters: [textParameter('query', 'file', 'Only the tables of this file, such as data/sales.csv.')],
      responses: gives('Draft', 'A predicate for each kind of dated event. Nothing is saved.'),
    }),
  },
  '/v1/shapes': {
    post: files('shapes', 'Sample the fuzzy sets of a membership file', {
      requestBody: { required: true, content: json('ShapesRequest') },
      responses: gives('Shapes', 'Points on the curve of each set.'),
    }),
  },
});
