import type { ReadOptions } from '../core/input/read.ts';
import { t } from '../core/language/language.ts';
import { withRelease } from '../core/report/json.ts';
import { asRejected, type Solved } from '../core/result.ts';
import { solveChunks, solveRanges } from '../core/solve.ts';
import { COMMON, existing, FLAG, parse, TEXT } from './arguments.ts';
import { EXIT, exitCodeOf, UsageError } from './exit.ts';
import { fileRanges, readChunks } from './files.ts';
import { printJson, show } from './show.ts';
import { isTerminal, printError } from './terminal.ts';

type ClaimPicture = typeof import('./picture.ts').claimPicture;

/** The bundle for a plain `solve` has no `claimPicture`. */
export async function solveCommand(args: string[], claimPicture?: ClaimPicture): Promise<number> {
  const { values, positionals } = parse(args, { ...COMMON, schedule: FLAG, svg: TEXT });
  const { json, svg, force, ...options } = values;
  const files = positionals.length > 0 ? positionals : ['-'];
  if (files.length > 1 && svg !== undefined) throw new UsageError(t`--svg takes one input`);
  const folder = files.find((file) => file !== '-' && existing(file).isDirectory());
  if (folder) throw new UsageError(t`${folder} is a folder; use p8888 batch`);
  const draw = svg === undefined ? undefined : await claimPicture?.(svg, files, force);

  let exitCode: number = EXIT.ok;
  for (const file of files) {
    const result = await solveFile(file, { ...options, schedule: options.schedule || svg !== undefined }).catch(
      asRejected,
    );
    if (result.status === 'solved' && result.schedule && draw) {
      await draw(result.schedule);
      if (!options.schedule) result.schedule = undefined;
    }
    const label = files.length > 1 ? file : undefined;
    if (json) printJson(withRelease(result), label);
    else show(result, label);
    exitCode = Math.max(exitCode, exitCodeOf(result));
  }
  return exitCode;
}

function solveFile(file: string, options: ReadOptions): Promise<Solved> {
  if (file !== '-')
    return existing(file).isFile() ? solveRanges(fileRanges(file), options) : solveChunks(readChunks(file), options);
  if (isTerminal(0)) printError(t`Type or paste the input, then Ctrl-D (on Windows, Ctrl-Z and Enter).`);
  return solveChunks(readChunks(0), options);
}
