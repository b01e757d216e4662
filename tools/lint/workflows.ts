// npm run test:slow -- workflows
import { lintWith, program } from './program.ts';

await lintWith(program('actionlint'), []);
