// What a world costs the JavaScript heap and a bundle. The programs run bundled, in a process of their own.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function bundle(contents) {
  const options = { bundle: true, format: 'esm', platform: 'node', write: false } as const;
  return buildSync({ stdin: { contents, resolveDir: path('.') }, ...options }).outputFiles[0].text;
}

function ask(name, question) {
  const input = bundle(`
    import * as dunlin from '../../src/world/${name}/index.ts';
    import { ${question} } from './footprint.ts';
    console.log(JSON.stringify(await ${question}(dunlin)));`);
  // Optimising at once makes the result the same on a busy machine.
  const flags = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64', '--input-type=module'];
  return JSON.parse(execFileSync(process.execPath, flags, { input, encoding: 'utf8' }));
}

describe.skipIf(process.env.KERNEL === 'debug').each(['2d', '3d'])('in %s', (name) => {
  test('a step, and what a game calls for each body, allocate nothing', () => {
    const { control, ...bytes } = ask(name, 'bytesPerCall');
    expect(control).toBeGreaterThan(30);
    // The least that can be allocated is a number, of 12 bytes or more.
    expect(Object.entries(bytes).filter(([, size]) => size >= 4)).toEqual([]);
  });

  test('a dropped world is collected, though its shapes live on', () => {
    expect(ask(name, 'survivors')).toEqual(['kept']);
  });

  test('a bundle holds its own kernel and nothing of the other', () => {
    const text = bundle(`export * from '../../src/world/${name}/index.ts';`);
    const holds = (kernel) => {
      const source = readFileSync(path(`../../src/world/generated/kernel-${kernel}.ts`), 'utf8');
      return text.includes(/[\w+/]{2000}/.exec(source)[0]);
    };
    expect(['2d', '3d'].filter(holds)).toEqual([name]);
    expect(text).not.toContain(`/${name === '2d' ? '3d' : '2d'}/`);
  });
});
