// Installs the locked packages unless they are all there already, so that a fresh clone needs only `npm start`.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

const missing = Object.entries(readJson('package-lock.json').packages).some(([folder, locked]) => {
  if (folder === '' || locked.optional) return false;
  const manifest = `${folder}/package.json`;
  return !existsSync(manifest) || readJson(manifest).version !== locked.version;
});

if (missing) {
  console.error('Installing packages…');
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: ['ignore', 2, 2] });
}
