export const HELP = `Solves Luogu P8888: the greatest energy of a two-player weapon battle.

Usage
  p8888 solve [FILE...] [--json] [--schedule] [--strict] [--audit] [--svg OUT]
  p8888 batch ARCHIVE|FOLDER [--out FOLDER] [--json] [--strict] [--audit]
  p8888 submit FILE|FOLDER... --bucket NAME [--prefix PREFIX] [--out FOLDER] [--json]
               [--schedule] [--strict] [--audit] [--timeout SECONDS]
  p8888 --help | --version

Commands
  solve    Each input, plain or gzip; from standard input without FILE
  batch    Every input of a zip, tar, tar.gz or folder, checked against its answer files
  submit   Uploads to a deployed solver's bucket, and waits for the result

Options
  --json       Print the whole result, a rejected one too
  --schedule   Also give an optimal battle, second by second
  --strict     Refuse whatever a judge's validator would
  --audit      Explain wrong answers, and say what a test set fails to catch
  --svg OUT    Draw the battle into the file OUT
  --out        Where to save result.json and the files beside it
  --prefix     The solver's \`prefix\` in a shared bucket
  --timeout    How long to wait for a result (default 900)

Examples
  p8888 solve 1.in
  p8888 solve 1.in --schedule --svg battle.svg
  p8888 batch tests.zip --audit --out checked
  p8888 submit 1.in tests.zip --bucket my-bucket --out results

Exit status
  0  All is well
  1  An input was rejected, an answer differs, or a file of a set was not checked
  2  Wrong usage
  3  The environment failed
`;
