// Runs every static check, even after one has failed. The package must have been built. With --bench it checks the
// benchmark's types too, which needs its peers.
import { spawnSync } from 'node:child_process';
import { installPeers } from '../bench/harness/setup.js';

const TYPED: string[] = [
  '.',
  'kernel/tsconfig.2d.json',
  'kernel/tsconfig.3d.json',
  'scripts',
  'playground/tsconfig.public.json',
];

const withBench: boolean = process.argv.includes('--bench');
if (withBench) installPeers();

const commands: string[] = [
  'biome check --error-on-warnings .',
  ...[...TYPED, ...(withBench ? ['bench'] : [])].map((project) => `tsc --noEmit --project ${project}`),
  'tsx scripts/check-imports.ts',
  'tsx scripts/check-interface.ts',
];
const failed: string[] = commands.filter((command) => {
  console.log(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status !== 0;
});

if (failed.length > 0) {
  console.error(['These checks failed:', ...failed].join('\n  '));
  process.exitCode = 1;
}
