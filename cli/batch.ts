import { t } from '../core/language/language.ts';
import { withRelease } from '../core/report/json.ts';
import { asRejected } from '../core/result.ts';
import { COMMON, existing, parse } from './arguments.ts';
import { checkPath, hintsFor, SET_FLAGS } from './check-set.ts';
import { EXIT, exitCodeOf, UsageError } from './exit.ts';
import { printJson } from './show.ts';
import { showSet } from './show-set.ts';

export async function batchCommand(args: string[]): Promise<number> {
  const { values, positionals: inputs } = parse(args, { ...COMMON, ...SET_FLAGS });
  const { out, json, force, ignore = [], ...options } = values;
  if (inputs.length === 0) throw new UsageError(t`batch needs an archive or a folder`);
  inputs.forEach(existing);
  const isSets = inputs.map(() => true);
  const saves = out === undefined ? [] : await (await import('./results.ts')).claimEach(inputs, values, isSets);

  let exitCode: number = EXIT.ok;
  for (const [index, path] of inputs.entries()) {
    const checked = await checkPath(path, options, ignore).catch(asRejected);
    const result = withRelease('result' in checked ? checked.result : checked);
    await saves[index]?.save(result);
    const label = inputs.length > 1 ? path : undefined;
    const hints = !json && 'result' in checked && (await hintsFor(path, checked.result, values, checked));
    if (json) printJson(result, label);
    else showSet(result, { label, out: saves[index]?.folder, ...hints });
    exitCode = Math.max(exitCode, exitCodeOf(result));
  }
  return exitCode;
}
