// The members that are never tests, whatever they hold.

const HIDDEN = /(^|\/)(__MACOSX\/|\.)|~$|(^|\/)(thumbs\.db|desktop\.ini)$/i;
const VALIDATOR_TESTS = /^((in)?valid_outputs?|invalid_(inputs?|answers?)|(validator|checker)-tests)$/;

/** Folders that hold no tests, but only beside the file that marks their package: a setter may use such names too. */
const PACKAGE_FOLDERS: [folder: RegExp, markers: string[]][] = [
  [/^(files|statements|statement-sections|solutions|scripts|stresses)$/, ['problem.xml']], // Polygon
  [/^(gen|sol|att|statement)$/, ['task.yaml']], // CMS
  [/^(attachments|submissions|generators|statement|problem_statement|\w+_validators?)$/, ['problem.yaml']], // Kattis
];

/** Given all the names of a set, tells why a member is excluded, if it is. */
export function exclusionsIn(names: string[]): (name: string) => string | undefined {
  const lowerNames = new Set(names.map((name) => name.toLowerCase()));
  const kattisData = new Set([...lowerNames].map((name) => /^(.*\/|)(sample|secret)\//.exec(name)?.[1]));
  return (name) => {
    if (HIDDEN.test(name)) return 'a hidden, backup or system file';
    let parent = '';
    for (const folder of name.toLowerCase().split('/').slice(0, -1)) {
      // Below these, any folder is a group of tests.
      if (/(^|\/)data\/(sample|secret)\/$/.test(parent)) break;
      const isKattisBad =
        folder === 'bad' &&
        parent.endsWith('data/') &&
        (kattisData.has(parent) || lowerNames.has(`${parent.slice(0, -5)}problem.yaml`));
      if (VALIDATOR_TESTS.test(folder) || isKattisBad) return "a test of the problem's validators";
      const markers = PACKAGE_FOLDERS.flatMap(([pattern, files]) => (pattern.test(folder) ? files : []));
      if (markers.some((marker) => lowerNames.has(parent + marker)))
        return 'in a folder of the package that holds no tests';
      parent += `${folder}/`;
    }
    return undefined;
  };
}
