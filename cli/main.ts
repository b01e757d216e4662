#!/usr/bin/env node
// Chooses a bundle. Each is one file, since loading code is a large part of an ordinary run.
import { chosenLanguage, flagsIn } from './language.ts';
import { withoutStrayQuotes } from './stray-quote.ts';

const { tag, args } = chosenLanguage(withoutStrayQuotes(process.argv.slice(2)));
const command = flagsIn(args).some((flag) => flag === '--help' || flag === '-h') ? 'help' : args[0];

const bundle =
  command === 'solve' && !args.some((each) => each.startsWith('--svg'))
    ? import('./bundles/solve.ts')
    : command === 'submit'
      ? import('./bundles/submit.ts')
      : import('./bundles/commands.ts');
bundle.then(({ main }) => main(tag, args.slice(1), command));
