#!/usr/bin/env node
import { exitAfter } from './exit.ts';
import { chosenLanguage } from './language.ts';
import { solveCommand } from './solve.ts';

const { tag, args } = chosenLanguage(process.argv.slice(2));

// `p8888 solve` in English is over so soon that loading the rest would be a large part of its time.
if (tag === 'en' && args[0] === 'solve' && !args.includes('--help') && !args.includes('-h')) {
  exitAfter(solveCommand(args.slice(1)));
} else {
  import('./commands.ts').then(({ main }) => main(args, tag));
}
