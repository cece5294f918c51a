import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** Made by `npm run build`. */
export const CLI = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

/** A folder that is removed after the calling file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'jointspace-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built command, whose words are separated by spaces. */
export function runCommand(
  line: string,
  { cwd, input, script = CLI }: { cwd?: string; input?: string; script?: string } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...line.split(' ')], {
    cwd,
    input,
    encoding: 'utf8',
    timeout: 60_000,
    maxBuffer: 1 << 28,
  });
  return {
    status,
    stdout,
    stderr,
    objects: () =>
      stdout
        .trimEnd()
        .split('\n')
        .map((text) => JSON.parse(text)),
  };
}
