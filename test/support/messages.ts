// Finds the messages in the product's source.
import { globSync, readFileSync } from 'node:fs';
import { parseAst } from 'vitest/node';
import { messageKeyOf } from '../../core/language/language.ts';
import { inProject } from './cases.ts';

function* nodesBelow(node) {
  if (typeof node !== 'object' || !node) return;
  yield node;
  for (const child of Object.values(node)) yield* nodesBelow(child);
}

/** Each use of the tags `t` and `english`, with its key in the catalogue and the source of its values. */
export const MESSAGES = globSync('{core,lambda,cli,web}/**/*.ts', { cwd: inProject('') })
  .sort()
  .flatMap((file) => {
    const source = readFileSync(inProject(file), 'utf8');
    const tree = /\b(t|english)`/.test(source) && parseAst(source, { lang: 'ts' });
    return [...nodesBelow(tree)]
      .filter(({ type, tag }) => type === 'TaggedTemplateExpression' && ['t', 'english'].includes(tag.name))
      .map(({ tag, quasi }) => ({
        file,
        tag: tag.name,
        key: messageKeyOf(quasi.quasis.map(({ value }) => value.cooked)),
        values: quasi.expressions.map(({ start, end }) => source.slice(start, end)),
      }));
  });
