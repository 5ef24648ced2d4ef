import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const PROGRAM = `
  import { Ball, World } from './src/world/3d/index.ts';
  const world = new World({ threads: 3 });
  for (let index = 0; index < 300; index++) world.addBody({ position: [index, 0, 0], colliders: [new Ball(0.4)] });
  while (!world.core.kernel.calls.hasBeenHelped()) world.step();
  // A worker that sleeps on the bell is counted when it is rung. One that spun would never be.
  while (Atomics.notify(world.core.crew.bell, 0) < 2) await new Promise((done) => setTimeout(done, 20));
  console.log('asleep');
  globalThis.kept = world;
`;

test('idle workers sleep, and do not keep Node alive', () => {
  const stdin = { contents: PROGRAM, resolveDir: process.cwd() };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', platform: 'node', write: false }).outputFiles;
  const output = execFileSync(process.execPath, ['--input-type=module'], { input: text, timeout: 50_000 });
  expect(String(output)).toBe('asleep\n');
});
