#!/usr/bin/env node
import { execute } from './command.ts';
// Loading code is a large part of an ordinary call. So this file holds all of a plain `solve`, and any other call loads one more.
import { chosenLanguage, flagsIn } from './language.ts';
import { solveCommand } from './solve.ts';
import { withoutStrayQuotes } from './stray-quote.ts';

const { tag, args } = chosenLanguage(withoutStrayQuotes(process.argv.slice(2)));
const command = flagsIn(args).some((flag) => flag === '--help' || flag === '-h') ? 'help' : args[0];

if (command === 'solve' && !args.some((each) => each.startsWith('--svg'))) {
  execute(tag, () => solveCommand(args.slice(1)));
} else {
  const needsAws = ['submit', 'status', 'retry'].includes(command);
  const bundle = needsAws ? import('./bundles/bucket.ts') : import('./bundles/commands.ts');
  bundle.then(({ main }) => main(tag, args.slice(1), command));
}
