import { t } from '../core/language/language.ts';
import { resultJson } from '../core/report/json.ts';
import { asRejected } from '../core/result.ts';
import { COMMON, existing, parse } from './arguments.ts';
import { checkPath, hintsFor, nameOf, SET_FLAGS } from './check-set.ts';
import { exitCodeOf, UsageError } from './exit.ts';
import { showSet } from './show-set.ts';
import { print } from './terminal.ts';

export async function batchCommand(args: string[]): Promise<number> {
  const { values, positionals: inputs } = parse(args, { ...COMMON, ...SET_FLAGS });
  const { out, json, force, ignore = [], ...options } = values;
  const [path] = inputs;
  if (inputs.length !== 1)
    throw new UsageError(t`batch takes one archive or folder; for several inputs, use p8888 solve`);
  existing(path);
  const save =
    out === undefined
      ? undefined
      : await (await import('./results.ts')).claimResults(out, { ...values, inputs, isSet: true });

  const checked = await checkPath(path, options, ignore).catch(asRejected);
  const result = 'result' in checked ? checked.result : checked;
  await save?.(result, nameOf(path));
  if (json) print(resultJson(result));
  else showSet(result, { out, ...('result' in checked && (await hintsFor(path, checked.result, values, checked))) });
  return exitCodeOf(result);
}
