import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readGraph } from '../../scripts/imports/graph.js';
import { checkCircles, checkLayers, checkWeight } from '../../scripts/imports/rules.js';

const exports = { './3d': './dist/world/3d/index.js', './gltf': './dist/gltf/index.js' };

function project(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'dunlin-imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, text] of Object.entries({ 'package.json': JSON.stringify({ exports }), ...files })) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  return root;
}

const graphOf = (files: Record<string, string>) => readGraph(project(files), ['src', 'kernel', 'bench', 'playground']);

test.each([
  ['src/math/a.ts', "import { b } from '../world/b.js';", 'math lies below world'],
  ['src/math/a.ts', "import type { B } from '../mesh/b.js';", 'math lies below mesh'],
  ['src/assets/a.ts', "export * from '../gltf/index.js';", 'assets lies below gltf'],
  ['src/input/a.ts', "type B = import('../math/b.js').B;", 'input lies below math'],
  ['src/errors/a.ts', "const b = () => import('../input/b.js');", 'errors lies below input'],
  ['src/world/a.ts', "import 'dunlin/math';", 'are relative'],
  ['src/cli/a.ts', "import '../../bench/scenes/index.js';", 'nothing from the rest'],
  ['src/geometry/a.ts', "import '../../kernel/a.js';", 'only world touches'],
  ['kernel/solver/a.ts', "import { b } from '../../src/math/b';", 'the kernel imports only itself'],
  ['kernel/a.ts', "import { b } from 'dunlin/math';", 'the kernel imports only itself'],
  ['bench/a.ts', "import '../playground/b.js';", 'bench lies below playground'],
  ['playground/a.ts', "import '../src/world/core.js';", 'only the public names'],
  ['src/utils/a.ts', '', 'none of the layers'],
])('%s may not hold %j', (file, text, reason) => {
  expect(checkLayers(graphOf({ [file]: text }))).toEqual([expect.stringContaining(reason)]);
});

test('imports that point down pass, and comments and strings are not imports', () => {
  const graph = graphOf({
    'src/world/a.ts': "import '../math/a.js'; import './b.js'; import '../../kernel/a.js';",
    'src/math/a.ts': `// import '../world/a.js';\nconst text = "import '../world/a.js'";`,
    'kernel/a.ts': "import './solver/b';",
    'bench/a.ts': "import 'dunlin/3d';",
  });
  expect(checkLayers(graph)).toEqual([]);
});

test.each([
  ["import { a } from './a.js';", true],
  ["import { type A } from './a.js';", true],
  ["import type { A } from './a.js';", false],
  ["export type { A } from './a.js';", false],
])('%s closes a circle: %s', (text, isCircle) => {
  const graph = graphOf({
    'src/math/a.ts': "import './b.js'; import './c.js';",
    'src/math/b.ts': "export * from './c.js';",
    'src/math/c.ts': text,
  });
  const circle = 'a circle of imports: src/math/a.ts → src/math/b.ts → src/math/c.ts → src/math/a.ts';
  expect(checkCircles(graph)).toEqual(isCircle ? [circle] : []);
});

test.each([
  ["import 'three';", 1],
  ["import 'node:fs';", 1],
  ["await import('@gltf-transform/core');", 1],
  ["import type { Mesh } from 'three';", 0],
  ["import 'earcut'; import 'robust-predicates/esm/orient2d.js';", 0],
])('%s, two imports below a light entry point, makes %i faults', (text, count) => {
  const graph = graphOf({
    'src/gltf/index.ts': "import '@gltf-transform/core';",
    'src/world/3d/index.ts': "export * from '../../geometry/index.js';",
    'src/geometry/index.ts': "export * from './hull.js';",
    'src/geometry/hull.ts': text,
  });
  expect(checkWeight(graph, exports)).toHaveLength(count);
});

test('the command names each fault and fails, or else succeeds', () => {
  const run = (files: Record<string, string>) =>
    spawnSync(process.execPath, ['--import', 'tsx', 'scripts/check-imports.ts', project(files)], { encoding: 'utf8' });
  const bad = run({
    'src/math/a.ts': "\nimport '../world/3d/index.js';",
    'src/world/3d/index.ts': "import 'three'; import '../../math/a.js';",
  });
  expect(bad.status).toBe(1);
  expect(bad.stderr).toContain('src/math/a.ts:2 imports src/world/3d/index.ts, but math lies below world');
  expect(bad.stderr).toContain('a circle of imports');
  expect(bad.stderr).toContain('dunlin/3d reaches it');
  expect(run({ 'src/math/a.ts': '' }).status).toBe(0);
});
