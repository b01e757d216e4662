// The places whose files take no part in a set, whatever they hold.
import { fileOf, folderOf, withoutPlaceholder } from '../archive/names.ts';
import type { Finding, Ignore } from './finding.ts';
import { ourResultsAmong } from './our-output.ts';
import { anyOf, isRoleWord } from './words.ts';

const HIDDEN = /(^|\/)(\.|(__MACOSX|\$recycle\.bin|system volume information|thumbs\.db|desktop\.ini)(\/|$))|~$/i;

/** `.in` and `.out` are a test whose id was left empty. */
export function isHidden(name: string): boolean {
  const path = withoutPlaceholder(name);
  const file = fileOf(path);
  const isOnlyEnding = file.startsWith('.') && isRoleWord(file.slice(1));
  return HIDDEN.test(isOnlyEnding ? folderOf(path) : path);
}

const KATTIS = anyOf(`attachments submissions generators statement problem_statement \\w+_validators?
  data/((in)?valid_outputs?|invalid_(inputs?|answers?)|bad)`);

/** Folders that hold no tests, but only beside the file that marks their package: a setter may use such names too. */
const PACKAGES: [marker: string, folders: RegExp][] = [
  ['problem.xml', anyOf('files statements statement-sections solutions scripts stresses')], // Polygon
  ['task.yaml', anyOf('gen sol att statement')], // CMS
  ['problem.yaml', KATTIS],
  ['domjudge-problem.ini', KATTIS],
  ['*.cdf', anyOf('source src')], // Lemon
  ['data/dataconf.xml', anyOf('source src')], // Cena
];

/** Each marker's folder, with the folders below it that hold no tests. */
function packagesAmong(members: Finding[]): Map<string, RegExp[]> {
  const packages = new Map<string, RegExp[]>();
  for (const { name } of members) {
    // Without the look-behind, a long name takes quadratic time.
    const path = `/${name.toLowerCase().replace(/(?<![^/])[^/]+\.cdf$/, '*.cdf')}`;
    for (const [marker, folders] of PACKAGES.filter(([marker]) => path.endsWith(`/${marker}`))) {
      const root = path.slice(1, -marker.length);
      packages.set(root, [...new Set(packages.get(root)).add(folders)]);
    }
  }
  return packages;
}

function isInPackageFolder(name: string, packages: Map<string, RegExp[]>): boolean {
  const folders = packages.size > 0 ? name.toLowerCase().split('/').slice(0, -1) : [];
  let root = '';
  for (const [at, folder] of folders.entries()) {
    const paths = [folder, folders.slice(at, at + 2).join('/')];
    if (packages.get(root)?.some((pattern) => paths.some((path) => pattern.test(path)))) return true;
    root += `${folder}/`;
  }
  return false;
}

export interface PlaceFacts {
  file: Finding;
  isIgnored: boolean;
  isHidden: boolean;
  isOurResult: boolean;
  isInPackageFolder: boolean;
}

export function placeFactsOf(members: Finding[], isIgnored?: Ignore['has']): PlaceFacts[] {
  const packages = packagesAmong(members);
  const ourResults = ourResultsAmong(members);
  return members.map((file) => ({
    file,
    isIgnored: file.kind === 'ignored' || Boolean(isIgnored?.(file.name)),
    isHidden: isHidden(file.name),
    isOurResult: ourResults.has(file),
    isInPackageFolder: isInPackageFolder(file.name, packages),
  }));
}
