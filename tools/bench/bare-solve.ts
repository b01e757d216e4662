// What `POST /solve` is compared with: a handler that only calls the library.
import { solve } from '../../core/index.ts';

export const handler = async ({ body }: { body: string }): Promise<object> => ({
  statusCode: 200,
  body: JSON.stringify(await solve(Buffer.from(body, 'base64'))),
});
