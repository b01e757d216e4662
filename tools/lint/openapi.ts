// npm run test:slow -- openapi: Redocly's recommended rules on the document that the built function serves. A warning fails too.
import { writeFileSync } from 'node:fs';
import { startCloud } from '../local/cloud.ts';
import { lintWith } from './program.ts';

const REDOCLY = 'test/slow/node_modules/@redocly/cli/bin/cli.js';
const FILE = 'build/openapi.json';

const cloud = await startCloud({ workers: 0 });
writeFileSync(FILE, await (await fetch(`${cloud.apiUrl}/openapi.json`)).text());
await cloud.stop();
const quiet = { REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
await lintWith(process.execPath, [REDOCLY, 'lint', '--extends=recommended-strict', FILE], quiet);
