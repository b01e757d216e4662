// The forms that a set's names show, and which other names fit them.
import { expect, test } from 'vitest';
import { formMatcher, formsOf, swappedAmong } from '../../core/test-set/forms.ts';

/** Tests are parted by commas, and an input from its answer by a space. */
const testsIn = (text) => text.split(', ').map((each) => each.split(' '));

function matcherFor(text) {
  const pairs = testsIn(text).filter((names) => names.length === 2);
  const lone = testsIn(text).flatMap((names) => (names.length === 1 ? names : []));
  return formMatcher(pairs, formsOf(pairs), lone);
}

test.for([
  ['day1/big_in.txt day1/big_out.txt', '*_in.txt *_out.txt'],
  ['entrada/07.txt salida/07.txt, entrada/08.txt salida/08.txt', '/entrada/*.txt /salida/*.txt'],
  ['duel.input.max duel.output.max', '*.input.* *.output.*'],
  ['1.txt 1.out', '*.txt *.out'],
  ['1.tst 1.key', '*.tst *.key'],
  ['in.max out.max, in.big out.big', '/in.* /out.*'],
  ['in/1.foo out/1.foo, in/2.foo out/2.foo', '/in/*.foo /out/*.foo'],
  ['in/1_foo out/1_foo, in/2_foo out/2_foo', '/in/* /out/*'],
  ['qbig abig', '/q* /a*'],
  ['bigq biga', '*q *a'],
  ['qmax1 amax1, qmax2 amax2', '/q* /a*'],
  ['1.entrada 1.salida, 2.entrada 2.salida', '*.entrada *.salida'],
  ['in/a-1/b.txt out/a-1/b.txt', '/in/*.txt /out/*.txt'],
  ['in_a/b.txt out_a/b.txt', '/in_*/*.txt /out_*/*.txt'],
])('%s shows %s', ([names, forms]) => {
  expect(formsOf(testsIn(names))[0].join(' ').replaceAll('\0', '*')).toBe(forms);
});

test.for([
  ['1.in 1.out, 2.out 2.in', [false, true]],
  ['1.q 1.r, 2.q 2.r, 3.r 3.q', [false, false, true]],
  ['1.q 1.r, 2.r 2.q', [true, true]],
  ['1.q 1.r', [false]],
  ['1.txt 01.txt', [false]],
])('of %s, these are swapped: %j', ([names, swapped]) => {
  expect(swappedAmong(formsOf(testsIn(names)))).toEqual(swapped);
});

const LONE = 'duel_entrada_1_final.txt, duel_entrada_2_final.txt, duel_entrada_big_final.txt';

test.for([
  ['1.q 1.r', 'deep/9.q', 'input'],
  ['1.q 1.r', '9.r.gz', 'answer'],
  ['1.q 1.r', '9.r.gpg', 'no side'],
  ['1.q 1.r', '9.in', 'input'],
  ['1.q 1.r', '9.out', 'none'],
  ['1.main 1.r', '9.out', 'none'],
  ['1.inx 1.r', '9.out', 'none'],
  ['1.q 1.r, 2.in', '9.ans', 'answer'],
  ['1.q 1.x.q', '9.x.q', 'answer'],
  ['q_1.txt a_1.txt', 'q_old/notes.txt', 'none'],
  ['q_1_q.txt a_1_a.txt', 'q_q.txt', 'none'],
  ['in/a_q/b.txt out/a_r/b.txt', 'x_q/in/c.txt', 'none'],
  ['in1.txt out1.txt', 'info.txt', 'input, by chance'],
  ['1in.txt 1out.txt', 'plugin.txt', 'input, by chance'],
  ['in/1 out/1', 'in/big', 'input'],
  ['1.txt 1.out', '3.txt', 'input, open'],
  ['1.txt 1.out', 'todo.txt', 'none'],
  ['big.txt big.out', 'todo.txt', 'none'],
  ['big.txt big.out, max.txt max.out', 'todo.txt', 'input, open'],
  ['big.txt big.out, max.txt max.out', '待办.txt', 'none'],
  ['a1.txt a1.out, b2.txt b2.out', '12.txt', 'none'],
  ['1.txt, 2.txt', '3.txt', 'no side, open'],
  ['1.txt, 2.txt', 'todo.txt', 'none'],
  ['1.txt, 2.txt', '3.out', 'answer'],
  ['1, 2', '3.out', 'no side, open'],
  [LONE, 'duel_entrada_max_final.txt', 'input'],
  [LONE, 'duel_salida_max_final.txt', 'none'],
  [LONE, 'duel_entrada_max_draft.txt', 'none'],
  ['a_1_x.txt, b_1_x.txt, c_2_x.txt', 'big_x.txt', 'input'],
  ['a_v1_x.txt, b_v1_x.txt', 'big_x.txt', 'input'],
])('beside %s, %s fits as: %s', ([names, path, expected]) => {
  const fit = matcherFor(names)(path);
  const words = fit ? [fit.side ?? 'no side', fit.isOpen && 'open', fit.touchesId && 'by chance'] : ['none'];
  expect(words.filter(Boolean).join(', ')).toBe(expected);
});

test('a set with more than 256 forms has no rule, so any name may be part of a test', () => {
  const word = (k) => String.fromCodePoint(0x4e00 + k);
  const names = (count) => Array.from({ length: count }, (_, k) => `1.${word(k)} 1.${word(k + 500)}`).join(', ');
  expect([127, 128].map((count) => matcherFor(names(count))('todo.txt'))).toEqual([undefined, { isOpen: true }]);
});
