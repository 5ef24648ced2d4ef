// The planet's ground: a subdivided icosahedron, pushed out into hills.
import { TriMesh } from 'dunlin/3d';
import { sin, type Vec3 } from 'dunlin/math';
import { icoSphere, subdivide } from 'dunlin/mesh';
import { BufferAttribute, BufferGeometry, Color, Mesh, Vector3 } from 'three';
import { shaded } from '../look/figures.js';
import { matte } from '../look/materials.js';
import { COLORS } from '../look/palette.js';

/** m. The shallows are level, and can be waded. */
export const SEA_LEVEL = 9;

/** The colour of the ground, up to each height above the sea. */
const ZONES: readonly [height: number, color: number][] = [
  [0.01, COLORS.teal],
  [0.17, 0xeadbb4],
  [0.6, COLORS.sage],
  [1, 0x86a988],
  [Infinity, COLORS.chalk],
];

/** m from the centre to the ground, in a unit direction. */
export function groundRadius({ x, y, z }: Vec3): number {
  const hills = 0.7 * sin(3.5 * x + 1) * sin(3 * y) + 0.45 * sin(5 * z + 2 * x + 3) + 0.15 * sin(9 * y + 7 * z);
  return SEA_LEVEL + Math.max(hills + 0.2, 0);
}

export function makeGround(): { shape: TriMesh; mesh: Mesh } {
  const { positions, indices } = raisedSphere();
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1))
    .toNonIndexed();
  geometry.computeVertexNormals();
  const colors = new Float32Array(3 * indices.length);
  const heightAt = (corner: number): number =>
    new Vector3().fromArray(positions, 3 * indices[corner]).length() - SEA_LEVEL;
  for (let first = 0; first < indices.length; first += 3) {
    const height = (heightAt(first) + heightAt(first + 1) + heightAt(first + 2)) / 3;
    const color = new Color(ZONES.find(([top]) => height < top)?.[1]);
    for (let corner = first; corner < first + 3; corner++) color.toArray(colors, 3 * corner);
  }
  geometry.setAttribute('color', new BufferAttribute(colors, 3));
  const material = Object.assign(matte(0xffffff), { vertexColors: true });
  return { shape: new TriMesh(positions, indices), mesh: shaded(new Mesh(geometry, material)) };
}

function raisedSphere(): { positions: Float32Array; indices: Uint32Array } {
  const sphere = subdivide(icoSphere, 15);
  const points = sphere.vertexData((direction) => direction.scale(groundRadius(direction)));
  for (const [vertex, point] of points.entries()) point.toArray(sphere.positions, 3 * vertex);
  return sphere;
}
