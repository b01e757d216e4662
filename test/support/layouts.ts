/** For each judge: its inputs with their answer files, and what else its archives hold. */
export const LAYOUTS = {
  Luogu: [
    { 'p1.in': 'p1.out', 'p2.in': 'p2.ans', 'P3.IN': 'p3.OUT' },
    ['config.yml', 'data.yml', 'info', 'checker.cpp'],
  ],
  'Hydro and DMOJ': [
    { 'a.txt': 'a.out', 'b.in.txt': 'b.out.txt', 'c.in1': 'c.out1', 'd.in2': 'd.ou2', 'e.in.1': 'e.out.1' },
    ['config.yaml', 'init.yml', 'testlib.h', 'README.txt', 'LICENSE.txt', '题目说明.txt'],
  ],
  'UOJ and HackerRank': [
    { 'input1.txt': 'output1.txt', 'input002.txt': 'output2.txt', 'ex_input1.txt': 'ex_output1.txt' },
    ['problem.conf'],
  ],
  CMS: [{ 't/input/input0.txt': 't/output/output0.txt' }, ['t/task.yaml', 't/gen/hand.txt', 't/sol/1.in']],
  AtCoder: [
    { 'in/sample_01': 'out/sample_01', 'in/02.txt': 'out/02.txt', 'in/03.in': 'out/03.in', 'in/04.in': 'out/04.out' },
    [],
  ],
  Polygon: [
    { 'tests/01': 'tests/01.a', 'tests/02': 'tests/02.a' },
    ['problem.xml', 'files/tests/validator-tests/01', 'statements/english/example.txt'],
  ],
  Kattis: [
    { 'p/data/sample/1.in': 'p/data/sample/1.ans', 'p/data/secret/g1/2.in': 'p/data/secret/g1/2.ans' },
    [
      'p/problem.yaml',
      'p/data/invalid_answer/1.ans',
      'p/data/sample/1.in.statement',
      'p/data/invalid_input/1.in',
      'p/data/invalid_output/1.in',
      'p/data/valid_output/1.in',
    ],
  ],
  USACO: [{ '1.in': '1.out', 'I.2': 'O.2' }, []],
  'macOS, with the tests in a folder': [
    { 'files/1.in': 'files/1.out' },
    ['__MACOSX/files/._1.in', 'files/.DS_Store', 'files/1.in~', 'files/.2.in'],
  ],
};

/** Every input is `input`, whose answer is `answer`, and nothing else is a valid input. */
export const membersOf = ([pairs, others], input, answer) => [
  ...Object.entries(pairs).flatMap(([name, answerName]) => [
    [name, input],
    [answerName, answer],
  ]),
  ...others.map((name) => [name, '999\n']),
];
