// The forms that a set's names show, and which other names fit them.
import { expect, test } from 'vitest';
import { formMatcher, formsOf, swappedAmong } from '../../../core/test-set/forms.ts';

/** Tests are parted by commas, and an input from its answer by a space. */
const testsIn = (text) => text.split(', ').map((each) => each.split(' '));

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
  expect(swappedAmong(formsOf(testsIn(names)), testsIn(names))).toEqual(swapped);
});

test.for([
  ['1.q 1.r', 'deep/9.q', 'input'],
  ['1.q 1.r', '9.r.gz', 'answer'],
  ['1.q 1.r', '9.r.gpg', 'none'],
  ['1.q 1.r', '9.in', 'input'],
  ['1.q 1.r', '9.ans', 'answer'],
  ['1.q 1.x.q', '9.x.q', 'answer'],
  ['q_1.txt a_1.txt', 'q_old/notes.txt', 'none'],
  ['q_1_q.txt a_1_a.txt', 'q_q.txt', 'none'],
  ['in/a_q/b.txt out/a_r/b.txt', 'x_q/in/c.txt', 'none'],
  ['in/1 out/1', 'in/big', 'input'],
  ['1.txt 1.out', 'todo.txt', 'input, open'],
  ['1 1.out', 'todo', 'none'],
])('beside %s, %s fits as: %s', ([names, path, expected]) => {
  const fit = formMatcher(formsOf(testsIn(names)))(path);
  expect(fit ? fit.side + (fit.isOpen ? ', open' : '') : 'none').toBe(expected);
});
