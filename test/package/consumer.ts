// Folders outside the checkout, and the commands that a user would run in them.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findExamples, PROJECT } from '../docs/examples.js';

/** `npm run` leaves its settings and our tools in the environment, where they could hide what the package lacks. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$|NODE_PATH$)/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/** Gives the standard output. A failure throws, with all that was printed. */
export function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`, { cause: error });
  return stdout;
}

/** A new repository whose one commit is the working tree, so that changes are tested before they are committed. */
export function cloneWorkingTree(folder: string) {
  const files = run(PROJECT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter(
    (file) => file && !file.endsWith('node_modules') && existsSync(join(PROJECT, file)),
  )) {
    cpSync(join(PROJECT, file), join(folder, file));
  }
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '--all');
  run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Test',
  );
}

/** A project that holds the README's first example as main.js, and a page for it. */
export function createApp(folder: string, dependency: string) {
  const [{ code }] = findExamples(readFileSync(join(PROJECT, 'README.md'), 'utf8'));
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(folder, 'main.js'), code);
  writeFileSync(
    join(folder, 'index.html'),
    '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
  );
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', dependency);
}
