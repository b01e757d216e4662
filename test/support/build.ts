// Brings dist/ and build/ up to date before the tests run, however Vitest was started, so that none reads a stale build.
import { execFileSync } from 'node:child_process';

export default function setup(project) {
  const flags = project.vite.config.mode === 'unit' ? [] : ['--cloud'];
  const build = () => void execFileSync(process.execPath, ['tools/build/build.ts', ...flags], { stdio: 'inherit' });
  build();
  project.onTestsRerun(build);
}
