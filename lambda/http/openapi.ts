import * as z from 'zod';
import { VERSION } from '../../core/version.ts';
import { servesPage } from '../aws/settings.ts';
import * as schemas from './schemas.ts';

/** As `input`, an object allows fields that it does not list, so a field that we add breaks no generated client. */
function schemaOf(schema: z.ZodType): object {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io: 'input' });
  return rest;
}

const { Unsolved, Solved, JsonInput, JobOptions, Job, JobResult, Health, GatewayError } = schemas;
const NAMED = { Error: Unsolved, Solved, JsonInput, JobOptions, Job, JobResult, Health, GatewayError };

type Name = keyof typeof NAMED;
const json = (name: Name): object => ({ 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } });
const reply = (description: string, name: Name): object => ({ description, content: json(name) });
const error = (description: string): object => reply(description, 'Error');
const text = { schema: { type: 'string' } };
const binary = { schema: { type: 'string', format: 'binary' } };
const inQuery = (name: string, schema: z.ZodType): object => ({ name, in: 'query', schema: schemaOf(schema) });

/** `url` is where the caller has reached the API. */
export function openApiDocument(url: string): object {
  const switches = Object.entries(schemas.QUERY_SWITCHES).map(([name, schema]) => inQuery(name, schema));
  const jobId = { name: 'id', in: 'path', required: true, schema: schemaOf(schemas.JobId) };
  const seconds = { description: 'How many seconds to wait before you ask again', schema: { type: 'integer' } };
  const retryAfter = { headers: { 'Retry-After': seconds } };
  const throttled = { 429: reply('Too many requests', 'GatewayError') };
  const guarded = { 403: reply('Not authorised', 'GatewayError'), ...throttled, 500: error('An internal error') };
  const stored = { ...guarded, 503: error('Storage did not answer in time') };
  return {
    openapi: '3.1.0',
    info: {
      title: 'p8888-solver',
      version: VERSION,
      description: 'Solves Luogu P8888',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url }],
    security: [{ sigv4: [] }],
    components: {
      schemas: Object.fromEntries(Object.entries(NAMED).map(([name, schema]) => [name, schemaOf(schema)])),
      securitySchemes: {
        sigv4: { type: 'apiKey', in: 'header', name: 'Authorization', description: 'AWS Signature Version 4' },
      },
    },
    paths: {
      '/solve': {
        post: {
          operationId: 'solve',
          summary: 'Solve one input',
          parameters: switches,
          requestBody: {
            required: true,
            content: { ...json('JsonInput'), 'application/octet-stream': binary, 'text/plain': text },
          },
          responses: {
            200: {
              description: 'The result, only the answer, or a picture of the battle, as the Accept header asks',
              content: { ...json('Solved'), 'text/plain': text, 'image/svg+xml': text },
            },
            400: error('A bad request'),
            413: error('The input is past a size limit'),
            422: error('The input was rejected'),
            ...guarded,
          },
        },
      },
      '/jobs': {
        post: {
          operationId: 'createJob',
          summary: 'Get an upload address for a large input or an archive',
          parameters: [...switches, inQuery('ignore', schemas.Ignore)],
          requestBody: { content: json('JobOptions') },
          responses: { 201: reply('The job', 'Job'), 400: error('A bad request'), ...stored },
        },
      },
      '/jobs/{id}': {
        get: {
          operationId: 'getJob',
          summary: "Get a job's result",
          parameters: [jobId],
          responses: {
            200: { ...reply('The result, or `pending` if there is none yet', 'JobResult'), ...retryAfter },
            404: error('No such job'),
            ...stored,
          },
        },
        delete: {
          operationId: 'deleteJob',
          summary: "Remove a job's upload and results",
          parameters: [jobId],
          responses: {
            204: { description: 'The job is removed' },
            404: error('No such job'),
            409: { ...error('The upload is still being worked on'), ...retryAfter },
            ...stored,
          },
        },
      },
      ...(servesPage && {
        '/': {
          get: {
            operationId: 'getPage',
            summary: 'A page that solves and checks files in the browser',
            security: [],
            responses: { 200: { description: 'The page', content: { 'text/html': text } }, ...throttled },
          },
        },
      }),
      '/health': {
        get: {
          operationId: 'getHealth',
          summary: 'Check that the function runs',
          security: [],
          responses: { 200: reply('The function runs', 'Health'), ...throttled },
        },
      },
      '/openapi.json': {
        get: {
          operationId: 'getOpenApi',
          summary: 'This document',
          responses: {
            200: { description: 'The document', content: { 'application/json': { schema: { type: 'object' } } } },
            ...guarded,
          },
        },
      },
    },
  };
}
