import Ajv from 'ajv/dist/2020.js';
import { expect } from 'vitest';

/** A user's ways with a cloud's HTTP API. */
export async function apiOf(cloud) {
  // The document leaves room for later fields, but must list all of today's.
  const closed = (_, value) =>
    value?.type === 'object' && value.properties ? { additionalProperties: false, ...value } : value;
  const openApi = JSON.parse(await (await fetch(`${cloud.apiUrl}/openapi.json`)).text(), closed);
  const ajv = new Ajv.default({ strict: false, validateFormats: false });
  const validators = new Map();

  /** Every reply is held to the OpenAPI document on its way to the test. */
  async function call(method, path, body, headers = {}) {
    const response = await fetch(cloud.apiUrl + path, { method, body, headers });
    if (response.status === 204) return { status: 204 };
    const [type] = response.headers.get('content-type').split(';');
    const content = type === 'application/json' ? await response.json() : await response.text();
    const operation =
      openApi.paths[path.split('?')[0].replace(/^\/jobs\/[^/]+$/, '/jobs/{id}')]?.[method.toLowerCase()];
    const schema = operation
      ? operation.responses[response.status].content[type].schema
      : openApi.components.schemas.Error;
    const validate = validators.get(schema) ?? ajv.compile({ ...schema, components: openApi.components });
    validators.set(schema, validate);
    expect(validate(content) || validate.errors).toBe(true);
    return { status: response.status, body: content, headers: response.headers };
  }
  const post = (path, body, headers) => call('POST', path, body, headers);

  async function runJob(input, { ignore = [], ...options } = {}) {
    const query = new URLSearchParams(ignore.map((pattern) => ['ignore', pattern]));
    const {
      status,
      body: { id, upload },
    } = await post(`/jobs?${query}`, Object.keys(options).length > 0 ? JSON.stringify(options) : undefined);
    expect(status).toBe(201);
    expect((await call('GET', `/jobs/${id}`)).body).toEqual({ version: 1, status: 'pending', stage: 'upload' });
    expect((await fetch(upload.url, { method: upload.method, headers: upload.headers, body: input })).status).toBe(200);
    await cloud.quiet();
    return { id, upload, result: (await call('GET', `/jobs/${id}`)).body };
  }
  return { call, post, runJob };
}
