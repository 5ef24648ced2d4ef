import { Vec3 } from 'dunlin/math';
import {
  cubeSphere,
  icoSphere,
  linear,
  normIcoSphere,
  spherical,
  squarePlane,
  subdivide,
  tetraSphere,
  trianglePlane,
} from 'dunlin/mesh';
import { BufferAttribute, BufferGeometry, IcosahedronGeometry, Mesh, Ray, Raycaster, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { ConvexHull, TriMesh } from '../../src/geometry/3d/index.js';
import { direction, expectNear, forAll } from '../math/samples.js';

const SPHERES = { icoSphere, normIcoSphere, tetraSphere, cubeSphere };
const PLANES = { trianglePlane, squarePlane };
const LEVELS = [0, 1, 2, 3, 4, 5, 6, 13];

const groups = (list, size) =>
  Array.from({ length: list.length / size }, (_, i) => [...list.subarray(size * i, size * i + size)]);
const vectors = (list) => groups(list, 3).map((triple) => Vec3.fromArray(triple));
const sides = (polygon) => polygon.map((from, index) => [from, polygon[(index + 1) % polygon.length]]);
const key = ([a, b]) => `${Math.min(a, b)} ${Math.max(a, b)}`;
function triangles({ positions, indices }) {
  const points = vectors(positions);
  return groups(indices, 3).map((triangle) => triangle.map((vertex) => points[vertex]));
}
const areaVector = ([a, b, c]) => b.sub(a).cross(c.sub(a)).scale(0.5);
const area = (mesh) => triangles(mesh).reduce((sum, triangle) => sum + areaVector(triangle).length(), 0);

describe.each(Object.entries({ ...SPHERES, ...PLANES }))('%s', (name, base) => {
  const closed = name in SPHERES;
  const outward = (point) => (closed ? point.normalize() : Vec3.Y);
  const windsOutward = (mesh) =>
    triangles(mesh).every((triangle) => areaVector(triangle).dot(outward(triangle[0])) > 0);
  const meshes = LEVELS.map((level) => subdivide(base, level));

  test('is one surface, wound outward, with no vertex repeated', () => {
    for (const mesh of meshes) {
      const directed = groups(mesh.indices, 3).flatMap(sides);
      const edges = new Set(directed.map(key));
      expect(mesh.triangleCount).toBe(base.triangles().length * (mesh.level + 1) ** 2);
      expect(mesh.vertexCount - edges.size + mesh.triangleCount).toBe(closed ? 2 : 1);
      expect(new Set(directed.map(String)).size).toBe(directed.length);
      expect(new Set(mesh.indices).size).toBe(mesh.vertexCount);
      expect(
        new Set(mesh.vertexData((point) => String(point.toArray().map((x) => Math.round(x * 1e4) + 0)))).size,
      ).toBe(mesh.vertexCount);
      expect(Math.max(...mesh.vertexData((point) => Math.abs(closed ? point.length() - 1 : point.y)))).toBeLessThan(
        1e-7,
      );
      expect(windsOutward(mesh)).toBe(true);
    }
    expect(windsOutward(subdivide(base, 60))).toBe(true);
  });

  test('has a wireframe with each edge once', () => {
    for (const mesh of meshes) {
      const edges = groups(mesh.indices, 3).flatMap(sides).map(key);
      expect(groups(mesh.lineIndices(), 2).map(key).sort()).toEqual([...new Set(edges)].sort());
      const borders = base.triangles().flatMap((_, face) => {
        const own = groups(mesh.faceIndices(face), 3).flatMap(sides).map(key);
        return own.filter((edge) => own.indexOf(edge) === own.lastIndexOf(edge));
      });
      expect(groups(mesh.baseLineIndices(), 2).map(key).sort()).toEqual([...new Set(borders)].sort());
    }
  });

  test('lists neighbours in winding order', () => {
    for (const mesh of meshes) {
      const corners = groups(mesh.indices, 3).flatMap(([a, b, c]) =>
        [
          [a, b, c],
          [b, c, a],
          [c, a, b],
        ].map(String),
      );
      const known = new Set(corners);
      const found = mesh.vertexData((_, vertex) => {
        const fan = sides(mesh.neighbors(vertex)).map((pair) => String([vertex, ...pair]));
        return closed || known.has(fan.at(-1)) ? fan : fan.slice(0, -1);
      });
      expect(found.flat().sort()).toEqual(corners.sort());
    }
  });

  test('has the normals of the true surface', () => {
    for (const mesh of meshes)
      expectNear(mesh.normals(), mesh.vertexData((point) => outward(point).toArray()).flat(), 1e-5);
  });

  test('has a tiling in which tiles border where vertices are neighbours', () => {
    for (const mesh of meshes.slice(0, 5)) {
      const tiling = mesh.tiling();
      const tiles = mesh.vertexData((_, tile) => sides(tiling.corners(tile)));
      const owners = new Map(tiles.flatMap((tile, index) => tile.map((side) => [String(side), index])));
      const bordering = tiles.map((tile) => tile.flatMap(([a, b]) => owners.get(String([b, a])) ?? []).sort());
      expect(bordering).toEqual(mesh.vertexData((_, vertex) => mesh.neighbors(vertex).sort()));
      expect(tiling.indices.length / 3).toBe(tiles.flat().length - 2 * tiling.tileCount);
      expect(windsOutward(tiling)).toBe(true);
      if (closed) for (const corner of vectors(tiling.positions)) expectNear(corner.length(), 1, 1e-6);
      else expectNear(area(tiling), name === 'squarePlane' ? 4 : Math.sqrt(27) / 4, 1e-6);
    }
  });
});

test('vertices come as corners, then edge points, then interiors', () => {
  const mesh = subdivide(icoSphere, 4);
  expect(mesh.position(0)).toEqual(Vec3.Y);
  expect(Math.max(...mesh.baseLineIndices())).toBe(12 + 30 * 4 - 1);
  expect(mesh.vertexData((_, vertex) => mesh.neighbors(vertex).length)).toEqual([
    ...Array(12).fill(5),
    ...Array(240).fill(6),
  ]);
});

test('a flat icosahedron has the area of the solid, and its dual is a regular dodecahedron', () => {
  expectNear(area(subdivide({ ...icoSphere, ...linear }, 7)), (5 * Math.sqrt(3)) / Math.sin(0.4 * Math.PI) ** 2, 1e-5);
  const tiling = subdivide(icoSphere, 0).tiling();
  const corners = vectors(tiling.positions);
  for (let tile = 0; tile < 12; tile++) {
    for (const [a, b] of sides(tiling.corners(tile)))
      expectNear(corners[a].distance(corners[b]), (Math.sqrt(5) - 1) / Math.sqrt(3), 1e-5);
  }
});

test('a normalised icosphere of level 1 has the area of the one in three.js', () => {
  const positions = new IcosahedronGeometry(1, 1).attributes.position.array;
  const indices = Uint32Array.from({ length: positions.length / 3 }, (_, index) => index);
  expectNear(area(subdivide(normIcoSphere, 1)), area({ positions, indices }), 1e-5);
});

test.each(Object.entries(SPHERES))('the face of %s under a direction holds the triangle that a ray hits', (_, base) => {
  const mesh = subdivide(base, 3);
  const all = triangles(mesh).map((triangle) => triangle.map((point) => new Vector3().copy(point)));
  forAll([direction], (aim) => {
    const ray = new Ray(new Vector3(), new Vector3().copy(aim));
    const hit = all.findIndex((triangle) => ray.intersectTriangle(...triangle, false, new Vector3()));
    expect(mesh.faceAt(aim.scale(1e-250))).toBe(Math.floor(hit / 16));
  });
  for (const [corner, point] of base.initialPoints().entries())
    expect(base.triangles()[mesh.faceAt(point)]).toContain(corner);
});

test('a direction that meets no face gives null', () => {
  const raised = subdivide(
    { ...trianglePlane, initialPoints: () => trianglePlane.initialPoints().map((point) => point.add(Vec3.Y)) },
    1,
  );
  expect(
    [
      [0, 1, 0],
      [0, -1, 0],
      [1, 0, 0],
    ].map((aim) => raised.faceAt(aim)),
  ).toEqual([0, null, null]);
  expect(subdivide(squarePlane, 1).faceAt([0, 1, 0])).toBeNull();
});

test('the output feeds TriMesh, ConvexHull and three.js as it is', () => {
  const { positions, indices } = subdivide(icoSphere, 6);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
  const [{ distance }] = new Raycaster(new Vector3(0.1, 3, 0.2), new Vector3(0, -1, 0)).intersectObject(
    new Mesh(geometry),
  );
  expectNear(distance, 3 - Math.sqrt(0.95), 0.01);
  const volume = triangles({ positions, indices }).reduce((sum, [a, b, c]) => sum + a.dot(b.cross(c)) / 6, 0);
  for (const shape of [new TriMesh(positions, indices), new ConvexHull(positions)]) {
    expectNear(shape.massProperties(1).mass, volume, 1e-6);
  }
});

describe("a user's base shape", () => {
  const own = {
    initialPoints: () => tetraSphere.initialPoints().flatMap((point) => point.scale(5).toArray()),
    triangles: () => Uint8Array.from(tetraSphere.triangles().flat()),
    interpolate: (a, b, p) => spherical.interpolate(a, b, p).toArray(),
  };

  test('needs only three functions, and may give flat lists and plain arrays', () => {
    expectNear(
      subdivide(own, 7).positions,
      subdivide(tetraSphere, 7).positions.map((x) => 5 * x),
      1e-6,
    );
  });

  test('may change the points that it is lent, and use this', () => {
    const inPlace = {
      ...squarePlane,
      family: linear,
      interpolate(a, b, p) {
        return b.copy(this.family.interpolate(a, b, p, a));
      },
    };
    expect(subdivide(inPlace, 5).positions).toEqual(subdivide(squarePlane, 5).positions);
  });

  test('is not overruled by the shortcuts of the shape that it was spread from', () => {
    expect(subdivide({ ...icoSphere, interpolate: linear.interpolate }, 5).positions).toEqual(
      subdivide({ ...icoSphere, ...linear }, 5).positions,
    );
  });

  test('has its own shortcuts used', () => {
    const quick = {
      ...own,
      interpolate: () => expect.unreachable(),
      interpolateHalf: (a, b) => spherical.interpolateHalf(a, b),
      interpolateMultiple: (a, b, count) => spherical.interpolateMultiple(a, b, count),
    };
    expect(subdivide(quick, 7).positions).toEqual(subdivide(own, 7).positions);
  });

  test.each([
    ['meet at a point', [0, 1, 2, 0, 3, 4], [1, 2, 3, 4]],
    ['disagree in winding', [0, 1, 2, 0, 3, 2], [1, 2, 3]],
    ['are three to an edge', [0, 1, 2, 0, 2, 3, 0, 3, 2], [1, 2, 3]],
  ])('has neighbours but no tiling where faces %s', (_, faces, neighbors) => {
    const mesh = subdivide({ ...icoSphere, edges: undefined, triangles: () => faces }, 0);
    expect([mesh.neighbors(0).sort(), mesh.neighbors(11)]).toEqual([neighbors, []]);
    expect(() => mesh.tiling()).toThrow(/vertex 0 has no tile/);
  });

  test.each([
    [{ edges: 29 }, /edges is 29, but the triangles have 30/],
    [{ triangles: () => [[0, 1, 12]] }, /triangles\(\)\[0\].*0 to 11.*12/],
    [{ triangles: () => [0, 1, 1.5] }, /whole number/],
    [{ triangles: () => [[0, 1, 1]] }, /three different corners/],
    [{ triangles: () => [[0, 1, 2, 3]] }, /three corner indices/],
    [{ triangles: () => [0, 1] }, /triangles\(\) must be/],
    [{ triangles: () => [] }, /not empty/],
    [{ initialPoints: () => [[0, NaN, 0]] }, /initialPoints\(\)\[0\].*NaN/],
    [{ initialPoints: [] }, /initialPoints must be a function/],
    [{ interpolate: undefined }, /interpolate must be a function/],
    [{ interpolate: () => [NaN, 0, 0] }, /point from base.interpolate.*NaN/],
    [{ interpolate: () => [1e39, 0, 0] }, /Float32Array/],
    [{ interpolateHalf: () => undefined }, /interpolateHalf/],
    [{ interpolateMultiple: () => [] }, /list of 2 points/],
  ])('is refused when it has a mistake: %#', (change, message) => {
    expect(() => subdivide({ ...icoSphere, ...change }, 2)).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringMatching(message) }),
    );
  });
});

test('bad levels, vertices and directions are refused', () => {
  for (const level of [-1, 1.5, NaN, Infinity, '2', undefined])
    expect(() => subdivide(icoSphere, level)).toThrow(/level must be/);
  for (const level of [1000, 1e9, 1e300]) {
    expect(() => subdivide(icoSphere, level)).toThrow(
      expect.objectContaining({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining('level 999') }),
    );
  }
  const mesh = subdivide(icoSphere, 0);
  expect(() => subdivide(null, 1)).toThrow(/base must be/);
  expect(() => mesh.neighbors(12)).toThrow(/vertex must be/);
  expect(() => mesh.position(-1)).toThrow(/vertex must be/);
  expect(() => mesh.faceIndices(20)).toThrow(/face must be/);
  expect(() => mesh.tiling().corners(12)).toThrow(/tile must be/);
  expect(() => mesh.faceAt([0, 0, 0])).toThrow(/direction must be/);
});
