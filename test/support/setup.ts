import { enableCompileCache } from 'node:module';
import { fileURLToPath } from 'node:url';
import * as fc from 'fast-check';
import { goOffline } from '../../tools/local/offline.ts';
import { failOnLeaks } from './leaks.ts';

goOffline();
// The tests start Node over a thousand times. Each start would compile the same code again.
process.env.NODE_COMPILE_CACHE = fileURLToPath(new URL('../../build/compile-cache', import.meta.url));
enableCompileCache(process.env.NODE_COMPILE_CACHE);
fc.configureGlobal({ seed: 8888 });
// Under Stryker, a leak of its own would count as a change that the tests have noticed.
if (process.env.SUITE !== 'mutants') failOnLeaks();
