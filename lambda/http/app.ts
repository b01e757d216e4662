// The API's routes. Most calls are cold, so each loads only what it needs.
import { readFileSync } from 'node:fs';
import { servesPage } from '../aws/settings.ts';
import { json, reply } from './requests.ts';
import type { Routes } from './router.ts';
import { postSolve } from './solve.ts';

// The build puts the page beside the bundle. Its content security policy is in the file.
const page = (): string => readFileSync(new URL('p8888.html', import.meta.url), 'utf8');

export const ROUTES: Routes = {
  '/': servesPage
    ? { GET: async () => reply('text/html; charset=UTF-8', page(), 200, { 'cache-control': 'max-age=3600' }) }
    : undefined,
  '/health': { GET: async () => json({ status: 'ok' }) },
  '/openapi.json': { GET: async ({ server }) => json((await import('./openapi.ts')).openApiDocument(server)) },
  '/solve': { POST: postSolve },
  '/jobs': { POST: async (call) => (await import('./jobs.ts')).postJob(call) },
  '/jobs/{id}': {
    GET: async (call, id) => (await import('./jobs.ts')).getJob(call, id),
    DELETE: async (call, id) => (await import('./jobs.ts')).removeJob(call, id),
  },
};
