import * as D2 from 'dunlin/2d';
import * as D3 from 'dunlin/3d';
import { geometryFromShape } from 'dunlin/three';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';

/** Signed, so triangles that face inward fail. */
function volumeOf(geometry) {
  const { position } = (geometry.index ? geometry.toNonIndexed() : geometry).attributes;
  let volume = 0;
  for (let first = 0; first < position.count; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => new Vector3().fromBufferAttribute(position, first + corner));
    volume += a.dot(b.cross(c)) / 6;
  }
  return volume;
}

class Egg extends D3.ConvexShape {
  support({ x, y, z }) {
    const length = Math.hypot(2 * x, y, z);
    return [(4 * x) / length, y / length, z / length];
  }
}

const tetrahedron = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
const solids = [
  new D3.Ball(2),
  new D3.Cuboid([1, 2, 3]),
  new D3.Capsule(1, 0.5),
  new D3.Cylinder(1, 0.5),
  new D3.Cone(1, 0.5),
  new D3.Tetrahedron([0, 0, 0], [0, 1, 0], [1, 0, 0], [0, 0, 1]),
  new D3.ConvexHull([...tetrahedron, 1, 1, 1]),
  new D3.TriMesh(tetrahedron, [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3]),
  new D3.Rounded(new D3.Cuboid([1, 1, 1]), 0.2),
  new Egg(),
  new D3.Compound([
    { shape: new D3.Cone(1, 1), position: [3, 0, 1], rotation: [0, 0.6, 0.8, 1] },
    { shape: new D3.Compound([{ shape: new D3.ConvexHull(tetrahedron), position: [0, 4, 0] }]) },
  ]),
  new D2.Ball(2),
  new D2.Cuboid([1, 2]),
  new D2.Capsule(1, 0.5),
  new D2.Triangle([0, 0], [0, 1], [2, 0]),
  new D2.Polygon([0, 0, 2, 0, 2, 2, 1, 0.5, 0, 2]),
  new D2.TriMesh([0, 0, 1, 0, 1, 1, 0, 1], [0, 1, 2, 0, 3, 2]),
  new D2.Compound([{ shape: new D2.Cuboid([2, 0.5]), position: [1, 2], rotation: 0.5 }]),
];

test.each(solids)('a $dimension-dimensional $kind is drawn with its volume and bounds', (shape) => {
  const geometry = geometryFromShape(shape, { depth: 3 });
  const volume = shape.massProperties(shape.dimension === 2 ? 3 : 1).mass;
  expect(Math.abs(volumeOf(geometry) / volume - 1)).toBeLessThan(0.02);
  expect(geometry.attributes.normal.count).toBe(geometry.attributes.position.count);
  geometry.computeBoundingBox();
  for (const [end, z] of Object.entries({ min: -1.5, max: 1.5 })) {
    expect(geometry.boundingBox[end].distanceTo({ z, ...shape.aabb({})[end] })).toBeLessThan(0.02);
  }
});

test.each([
  new D3.HalfSpace([0, 1, 0]),
  new D3.HeightField({ heights: [0, 0, 0, 0], rows: 2, columns: 2, size: [100, 100] }),
  new D2.HalfSpace([0, 1]),
  new D2.HeightField({ heights: [0, 0, 0], size: 100 }),
  new D2.Polyline([-50, 0, 50, 0]),
  new D2.Segment([-50, 0], [50, 0]),
])('a level $dimension-dimensional $kind faces up', (shape) => {
  const geometry = geometryFromShape(shape);
  expect(geometry.attributes.normal.getY(0)).toBeCloseTo(1, 3);
  geometry.computeBoundingBox();
  expect(geometry.boundingBox.max.x).toBeCloseTo(50, 1);
});

test('bad input is named', () => {
  expect(() => geometryFromShape({})).toThrow(/shape must be/);
  expect(() => geometryFromShape(new D2.Ball(1), { depth: 0 })).toThrow(/depth must be/);
});
