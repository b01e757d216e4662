// Packs invented sets with the standard tools, over their options. Each archive must give the folder's result.
// Needs Debian's zip, tar, libarchive-tools, p7zip-full and python3.
import { execSync } from 'node:child_process';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { folderSource } from '../../cli/folder.ts';
import { asRejected } from '../../core/result.ts';
import { checkSet } from '../../core/test-set/check.ts';
import { check } from '../support/archives.ts';
import { scratchFolder } from '../support/cases.ts';
import { fitsOnDisk, messySets } from '../support/invented-sets.ts';
import { setAsFolder } from '../support/sets.ts';

const root = scratchFolder((remove) => afterAll(remove));

/** Every way to take one from each list. `#` is the archive. */
const product = (...lists) =>
  lists.reduce((all, list) => all.flatMap((start) => list.map((each) => `${start} ${each}`)));
const python = (module, open, add) =>
  `python3 -c "import ${module},os,sys; a=${open}; [${add} for d,_,fs in os.walk('.') for f in fs for p in [os.path.join(d,f)]]; a.close()"`;
const PIPED = ['> #', '| cat > #'];

const TOOLS = {
  zip: [
    ...product(['zip -qr'], ['', '-0', '-9', '-D', '-X', '-fd', '-UN=UTF8'], ['# .', '- . | cat > #', '-fz # .'])
      // With both, zip writes a file that no tool can read.
      .filter((command) => !command.includes('-fd -fz')),
    'zip -qr # . && echo a comment | zip -qz #',
    'zip -qr # . && (echo before; cat #; echo after) > #.new && mv #.new #',
    'zip -qr -fz # . && (echo before; cat #; echo after) > #.new && mv #.new #',
    'zip -qr # . && (echo before; cat #) > #.new && mv #.new # && zip -qA #',
  ],
  'GNU tar': [
    ...product(
      ['tar -c'],
      ['-H gnu', '-H oldgnu', '-H pax', '-H pax --xattrs'],
      ['', '-z', '-S', '-b 1', '-b 200', '-V label'],
      ['-f # .'],
    ),
    'tar -cf # . && echo >> #',
    'tar -cf # -- * && printf "\\r\\n" >> #',
  ],
  bsdtar: [
    ...product(['bsdtar -c --format'], ['pax', 'paxr', 'gnutar'], ['', '-z'], ['-f # .', '-f - . | cat > #']),
    ...product(
      ['bsdtar -c --format zip'],
      ['', '--options zip:zip64', '--options zip:compression=store', '--options zip:hdrcharset=UTF-8'],
      ['-f # .', '-f - . | cat > #'],
    ),
  ],
  '7-Zip': [
    ...product(['7z a -tzip'], ['', '-mx=0', '-mm=Deflate64', '-mcu=on', '-mtc=off'], ['# .']),
    '7z a -ttar # .',
    '7z a -ttar -so x . | gzip > #',
  ],
  Python: [
    ...[0, 8].flatMap((method) =>
      ['False', 'True'].flatMap((zip64) =>
        product(
          [
            python(
              'zipfile',
              `zipfile.ZipFile(sys.stdout.buffer,'w',${method})`,
              `(lambda w: (w.write(open(p,'rb').read()), w.close()))(a.open(p[2:],'w',force_zip64=${zip64}))`,
            ),
          ],
          PIPED,
        ),
      ),
    ),
    ...['GNU', 'PAX'].flatMap((format) =>
      ['w|', 'w|gz'].map(
        (mode) =>
          `${python('tarfile', `tarfile.open(fileobj=sys.stdout.buffer,mode='${mode}',format=tarfile.${format}_FORMAT)`, 'a.add(p)')} > #`,
      ),
    ),
  ],
};

let archives = 0;
function packed(command, cwd) {
  const path = join(root, `${++archives}.archive`);
  execSync(command.replaceAll('#', path), { cwd, stdio: 'pipe', env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  return readFileSync(path);
}
const resultOf = (folder) => checkSet(folderSource(folder), {}).then(({ result }) => result, asRejected);

const LONG = `${'long name '.repeat(12)}/${'长'.repeat(50)}`;
const sets = await fc.sample(
  messySets.filter(fitsOnDisk).filter((files) => files.some(([, recipe]) => /^input/.test(recipe))),
  { numRuns: 6, unbiased: true },
);
const folders = sets.map((files, at) =>
  setAsFolder(
    at % 2 ? files : [...files, [`${LONG}.in`, 'input:7'], [`${LONG}.out`, 'wrong:7']],
    join(root, `set-${at}`),
  ),
);

test.for(Object.entries(TOOLS))('%s', async ([, commands]) => {
  for (const folder of folders) {
    const expected = await resultOf(folder);
    expect(expected.status).toBe('solved');
    for (const command of commands) expect.soft(await check(packed(command, folder)), command).toEqual(expected);
  }
});

test('zip, with a member from a pipe', async () => {
  const folder = setAsFolder({ '-': 'input:1', '2.in': 'input:2', '2.out': 'right:2' }, join(root, 'pipe'));
  expect(await check(packed('cat ./- | zip -q # - 2.in 2.out', folder))).toEqual(await resultOf(folder));
});

test.for([
  ...product(
    ['tar -cS'],
    ['-H gnu', '-H oldgnu', ...['0.0', '0.1', '1.0'].map((each) => `-H pax --sparse-version=${each}`)],
    ['-f # .'],
  ),
  'bsdtar -c --format pax -f # .',
])('%s names a sparse file, and checks the rest', async (command) => {
  const folder = setAsFolder(
    { '1.in': 'input:1', '1.out': 'right:1', 'z/3.in': 'input:3' },
    join(root, `sparse-${archives}`),
  );
  const name = `${'holes '.repeat(20)}.bin`;
  // So many holes that GNU's map needs two more blocks.
  for (let part = 1; part <= 30; part++) {
    writeFileSync(join(folder, name), 'data', { flag: 'a' });
    truncateSync(join(folder, name), part << 16);
  }
  const { cases, unchecked } = await check(packed(command, folder));
  expect(cases).toEqual((await resultOf(folder)).cases);
  expect(unchecked).toMatchObject([{ name, code: 'unreadable-member', message: expect.stringContaining('sparse') }]);
});
