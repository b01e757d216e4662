// `p8888 solve` without the picture.
import { run } from '../run.ts';
import { solveCommand } from '../solve.ts';

export const main = (language: string, args: string[]): Promise<void> => run(language, () => solveCommand(args));
