// Each rule gives one line for each import that breaks it.
import type { Graph, Import } from './graph.js';

/** The folders of src/, from the top. Imports point down. */
const LAYERS: string[] = [
  'cli',
  'three',
  'gltf',
  'ecs',
  'character',
  'world',
  'geometry',
  'assets',
  'mesh',
  'math',
  'input',
  'errors',
];

/** These must suit any game's bundle, so they reach no Node module and only the small packages below. */
const LIGHT_ENTRY_POINTS: string[] = [
  './2d',
  './3d',
  './assets',
  './character',
  './ecs',
  './ecs/2d',
  './ecs/3d',
  './math',
  './mesh',
];
const LIGHT_PACKAGES: string[] = ['earcut', 'fflate', 'robust-predicates'];

const isOurName = (name: string): boolean => name === 'dunlin' || name.startsWith('dunlin/');

function wrongDirection(file: string, { target, isPackage }: Import): string | undefined {
  const [[area, layer], [targetArea, targetLayer]] = [file.split('/'), target.split('/')];
  if (area === 'kernel') {
    return (isPackage ? isOurName(target) : targetArea !== 'kernel') ? 'the kernel imports only itself' : undefined;
  }
  if (area === 'playground' || area === 'examples') {
    return !isPackage && ['src', 'kernel'].includes(targetArea) ? `${area} may use only the public names` : undefined;
  }
  if (area === 'bench') return !isPackage && targetArea === 'playground' ? 'bench lies below playground' : undefined;
  if (isPackage) return isOurName(target) ? 'imports within src/ are relative' : undefined;
  if (targetArea === 'kernel') return layer === 'world' ? undefined : 'only world touches the kernel';
  if (targetArea !== 'src') return 'src/ imports nothing from the rest of the project';
  const targetDepth = LAYERS.indexOf(targetLayer);
  return targetDepth >= 0 && targetDepth < LAYERS.indexOf(layer) ? `${layer} lies below ${targetLayer}` : undefined;
}

export function checkLayers(graph: Graph): string[] {
  const faults: string[] = [];
  for (const [file, imports] of graph) {
    const [area, layer] = file.split('/');
    if (area === 'src' && !LAYERS.includes(layer)) faults.push(`${file} is in none of the layers`);
    for (const entry of imports) {
      const reason = wrongDirection(file, entry);
      if (reason) faults.push(`${file}:${entry.line} imports ${entry.target}, but ${reason}`);
    }
  }
  return faults;
}

/** In a circle of value imports, what works depends on which module happens to load first. */
export function checkCircles(graph: Graph): string[] {
  const faults = new Set<string>();
  const finished = new Set<string>();
  const visit = (file: string, trail: string[]): void => {
    if (trail.includes(file)) {
      faults.add(`a circle of imports: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`);
    } else if (file.startsWith('src/') && !finished.has(file)) {
      for (const { target, kind } of graph.get(file) ?? []) if (kind === 'value') visit(target, [...trail, file]);
      finished.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return [...faults];
}

/** `entryPoints` is the `exports` of package.json. */
export function checkWeight(graph: Graph, entryPoints: Record<string, string>): string[] {
  const faults: string[] = [];
  for (const name of LIGHT_ENTRY_POINTS.filter((name) => name in entryPoints)) {
    const reached = new Set([entryPoints[name].replace('./dist/', 'src/').replace(/\.js$/, '.ts')]);
    for (const file of reached) {
      for (const { target, isPackage, kind, line } of graph.get(file) ?? []) {
        if (kind === 'type') continue;
        if (!isPackage) reached.add(target);
        else if (!LIGHT_PACKAGES.includes(target.split('/')[0])) {
          faults.push(`${file}:${line} imports ${target}, but dunlin${name.slice(1)} reaches it and must stay light`);
        }
      }
    }
  }
  return faults;
}
