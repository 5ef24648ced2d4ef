// Checks that imports follow the architecture. Usage: tsx scripts/check-imports.ts [PROJECT]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readGraph } from './imports/graph.js';
import { checkCircles, checkLayers, checkWeight } from './imports/rules.js';

const root: string = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));
const graph = readGraph(root, ['src', 'kernel', 'bench', 'playground', 'examples']);
const entryPoints: Record<string, string> = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).exports;
const faults: string[] = [...checkLayers(graph), ...checkCircles(graph), ...checkWeight(graph, entryPoints)];

if (faults.length === 0) {
  console.log(`The imports of ${graph.size} files are in order.`);
} else {
  console.error(faults.join('\n'));
  process.exitCode = 1;
}
