// The files of a worker share one process. So a test, or a file, that leaves it changed fails itself, and not a later one.
import { afterAll, beforeEach, vi } from 'vitest';
import { language, useLanguage } from '../../core/language/language.ts';

const SHARED = {
  globalThis,
  'process.env': process.env,
  console,
  Date,
  JSON,
  Math,
  'Array.prototype': Array.prototype,
  'Object.prototype': Object.prototype,
  'String.prototype': String.prototype,
};

/** Libraries keep their own state under such names. */
const PRIVATE = /^_[_a-z]|^(awslambda|AWS_SDK_UA_APP_ID)$/;

const propertiesOf = (object) =>
  new Map(Object.entries(Object.getOwnPropertyDescriptors(object)).filter(([key]) => !PRIVATE.test(key)));

/** Gives a function that undoes all that has changed since, and lists it. */
function watch() {
  const objects = Object.entries(SHARED).map(([name, object]) => [name, object, propertiesOf(object)]);
  const [folder, chosen] = [process.cwd(), language];
  return () => {
    const changes = [];
    if (vi.isFakeTimers()) changes.push('the timers');
    if (process.cwd() !== folder) changes.push('the current folder');
    if (language !== chosen) changes.push('the language');
    vi.useRealTimers();
    process.chdir(folder);
    useLanguage(chosen);
    for (const [name, object, before] of objects) {
      const now = propertiesOf(object);
      for (const key of new Set([...before.keys(), ...now.keys()])) {
        const [old, current] = [before.get(key), now.get(key)];
        // Node loads some globals at their first use, and then puts the value in the getter's place.
        if (old?.get || (old && current && Object.is(old.value, current.value))) continue;
        changes.push(`${name}.${key}`);
        if (old) Object.defineProperty(object, key, old);
        else delete object[key];
      }
    }
    return changes;
  };
}

function requireNoChange(undo) {
  const changes = undo();
  // Vitest does this after a file. A spy on a fake timer then puts the fake back.
  vi.restoreAllMocks();
  changes.push(...undo());
  if (changes.length > 0) throw new Error(`Left changed for later tests: ${changes.join(', ')}`);
}

export function failOnLeaks() {
  const sinceFileStart = watch();
  afterAll(() => requireNoChange(sinceFileStart));
  beforeEach(({ onTestFinished }) => {
    const sinceTestStart = watch();
    // The first one to be added runs last, after the test's own clean-up.
    onTestFinished(() => requireNoChange(sinceTestStart));
  });
}
