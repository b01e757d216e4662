#!/usr/bin/env node
import { exitAfter } from './exit.ts';
import { chosenLanguage, setLanguage } from './language.ts';
import { withoutStrayQuotes } from './stray-quote.ts';

const { tag, args } = chosenLanguage(withoutStrayQuotes(process.argv.slice(2)));

// `p8888 solve` is over so soon that it has a bundle of its own, without the help and the picture.
if (args[0] === 'solve' && !args.some((each) => /^(--help|-h|--svg(=.*)?)$/.test(each))) {
  exitAfter(setLanguage(tag).then(async () => (await import('./solve.ts')).solveCommand(args.slice(1))));
} else {
  import('./commands.ts').then(({ main }) => main(args, tag));
}
