import { t } from '../core/language/language.ts';

const [FILE, SET, FOLDER, PATTERN] = [() => t`FILE`, () => t`ARCHIVE|FOLDER`, () => t`FOLDER`, () => t`PATTERN`];

export const help = (): string => `${t`Solves Luogu P8888: the greatest energy of a two-player weapon battle.`}

${t`Usage`}
  p8888 solve [${FILE()}...] [--json] [--schedule] [--strict] [--audit] [--svg ${FILE()}.svg]
  p8888 batch ${SET()}... [--out ${FOLDER()}] [--json] [--strict] [--audit] [--complete]
               [--ignore ${PATTERN()}]...
  p8888 pack ${SET()} --out ${FILE()}.zip [--json] [--strict] [--audit] [--complete]
               [--ignore ${PATTERN()}]...
  p8888 submit ${FILE()}|${FOLDER()}... --bucket ${t`NAME`} [--prefix ${t`PREFIX`}] [--out ${FOLDER()}] [--json]
               [--schedule] [--strict] [--audit] [--complete] [--ignore ${PATTERN()}]... [--timeout ${t`SECONDS`}]
  p8888 submit s3://${t`NAME`}/inbox/${FOLDER()}/ [--out ${FOLDER()}] [--json] [--strict] [--audit] [--complete]
               [--ignore ${PATTERN()}]...
  p8888 status s3://${t`NAME`}/inbox/[${FOLDER()}/] [--json] [--out ${FOLDER()}]
  p8888 retry s3://${t`NAME`}/inbox/[${FOLDER()}/] [--before ${t`RELEASE`}] [--dry-run] [--timeout ${t`SECONDS`}]
               [--json] [--out ${FOLDER()}]
  p8888 --help | --version

${t`Commands`}
  solve    ${t`Solves each input, plain or gzip; with no file, reads standard input`}
  batch    ${t`Checks every input of a zip, tar, tar.gz or folder against its answer file`}
  pack     ${t`Checks a test set, and writes it as the zip that Luogu accepts`}
  submit   ${t`Uploads to a deployed solver's bucket, or checks a folder that is there, and waits for the result`}
  status   ${t`Says whether every upload in the bucket is done and right`}
  retry    ${t`Has each missing, stale or failed upload solved again, and waits`}

${t`Options`}
  --json       ${t`Print the whole result, a rejected one too`}
  --schedule   ${t`Also give an optimal battle, second by second`}
  --strict     ${t`Refuse whatever a judge's validator would; for pack, a wrong total, subtask or size`}
  --audit      ${t`Explain wrong answers, and find weak tests`}
  --complete   ${t`Fail a set if an input has no answer file`}
  --ignore     ${t`Leave out files that are not tests, by a name or a pattern as in .gitignore`}
  --svg        ${t`Draw the battle into this file`}
  --out        ${t`Where to save result.json and the reports; for pack, the zip; for status, status.csv`}
  --force      ${t`Let --out and --svg replace a file that p8888 did not write, but never an input`}
  --lang       ${t`The language of messages and reports: en or zh`}
  --prefix     ${t`The solver's prefix in a shared bucket`}
  --before     ${t`Also retry the results of releases before this one`}
  --dry-run    ${t`Only name what retry would do`}
  --timeout    ${t`How many seconds to wait for a result (default 900)`}

${t`Examples`}
  p8888 solve 1.in
  p8888 solve 1.in --schedule --svg battle.svg
  p8888 batch tests.zip --audit --out checked
  p8888 pack tests --out upload.zip --ignore old --ignore "*.zip"
  p8888 submit 1.in tests.zip --bucket my-bucket --out results
  p8888 status s3://my-bucket/inbox/ --out results

${t`Exit status`}
  0  ${t`All is well`}
  1  ${t`An input was rejected, an answer differs, or a file of a set was not checked`}
  2  ${t`Wrong usage, or a file of yours is in the way`}
  3  ${t`The environment failed`}
`;
