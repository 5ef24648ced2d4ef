// A sphere of 200,000 triangles against three.js's IcosahedronGeometry of the same size.
import { icoSphere, normIcoSphere, type StandardShape, subdivide } from 'dunlin/mesh';
import { IcosahedronGeometry } from 'three';
import type { Cell, Context, Table } from '../harness/table.js';
import { LEAD, lead, time } from '../harness/timing.js';

/** 20 × (99 + 1)² triangles, in both libraries. */
const LEVEL: number = 99;

interface Sphere {
  positions: Float32Array;
  indices?: Uint32Array;
  /** Whatever else was built. */
  extras: Float32Array[];
}

function ours(base: StandardShape, withNormals: boolean): Sphere {
  const mesh = subdivide(base, LEVEL);
  return { positions: mesh.positions, indices: mesh.indices, extras: withNormals ? [mesh.normals()] : [] };
}

function theirs(): Sphere {
  const { position, normal, uv } = new IcosahedronGeometry(1, LEVEL).attributes;
  return { positions: position.array as Float32Array, extras: [normal.array, uv.array] as Float32Array[] };
}

/** Triangles, vertices, megabytes, and the longest edge over the shortest. */
function quality({ positions, indices, extras }: Sphere): Cell[] {
  const slots = indices?.length ?? positions.length / 3;
  let [shortest, longest] = [Infinity, 0];
  for (let slot = 0; slot < slots; slot++) {
    const [a, b] = [slot, slot % 3 === 2 ? slot - 2 : slot + 1].map((end) => 3 * (indices?.[end] ?? end));
    const length = Math.hypot(...[0, 1, 2].map((axis) => positions[a + axis] - positions[b + axis]));
    [shortest, longest] = [Math.min(shortest, length), Math.max(longest, length)];
  }
  const bytes = [positions, indices, ...extras].reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
  return [String(slots / 3), String(positions.length / 3), bytes / 1e6, longest / shortest];
}

export function measure(context: Context): Table[] {
  const builders: Record<string, () => Sphere> = {
    'dunlin icoSphere': () => ours(icoSphere, false),
    'dunlin icoSphere with normals': () => ours(icoSphere, true),
    'dunlin normIcoSphere with normals': () => ours(normIcoSphere, true),
    'three.js': theirs,
  };
  const times = time(builders, context);
  const rows = Object.entries(builders).map(([name, build]): Cell[] => [
    name,
    times[name],
    build === theirs ? undefined : lead([times['three.js']], times[name]),
    ...quality(build()),
  ]);
  return [
    {
      title: 'Building a sphere',
      columns: ['', 'ms', LEAD, 'triangles', 'vertices', 'MB', 'longest / shortest edge'],
      rows,
      note: 'three.js always builds normals and texture coordinates, and shares no vertex. Dunlin builds no texture coordinates.',
    },
  ];
}
