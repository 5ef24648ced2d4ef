// One of each kind of shape, all about a metre across.
import { times } from './context.js';

export function convexShapes({ dunlin, is3d, v, box, ball }) {
  const ring = (y, radius) =>
    times(6, (side) => [radius * Math.cos((side * Math.PI) / 3), y, radius * Math.sin((side * Math.PI) / 3)]);
  const shared = {
    ball: ball(0.4),
    cuboid: box(0.5, 0.3, 0.4),
    capsule: new dunlin.Capsule(0.3, 0.25),
    rounded: new dunlin.Rounded(box(0.3, 0.2), 0.1),
    hull: new dunlin.ConvexHull(
      is3d ? [...ring(-0.3, 0.5), ...ring(0.3, 0.4)] : [-0.5, -0.3, 0.5, -0.3, 0.6, 0, 0.3, 0.3, -0.4, 0.3],
    ),
  };
  if (!is3d) return { ...shared, triangle: new dunlin.Triangle(v(-0.5, -0.3), v(0.5, -0.3), v(0, 0.5)) };
  return {
    ...shared,
    cylinder: new dunlin.Cylinder(0.3, 0.4),
    cone: new dunlin.Cone(0.4, 0.4),
    tetrahedron: new dunlin.Tetrahedron([-0.5, -0.3, -0.3], [0.5, -0.3, -0.3], [0, -0.3, 0.5], [0, 0.5, 0]),
  };
}

/** A box as a mesh of triangles. */
export function meshBox({ dunlin, is3d }, x, y = x, z = x) {
  if (!is3d) return new dunlin.TriMesh([-x, -y, x, -y, x, y, -x, y], [0, 1, 2, 0, 2, 3]);
  const corners = times(8, (corner) => [corner & 1 ? x : -x, corner & 2 ? y : -y, corner & 4 ? z : -z]);
  const faces = ['0462', '1375', '0154', '2673', '0231', '4576'];
  return new dunlin.TriMesh(
    corners,
    faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d].map(Number)),
  );
}

/** Those that have a volume. */
export function solidShapes(space) {
  const { dunlin, is3d, v, box, ball } = space;
  const parts = [{ shape: box(0.4, 0.15) }, { shape: ball(0.2), position: v(0.1, 0.25) }];
  return {
    ...convexShapes(space),
    compound: new dunlin.Compound(parts),
    mesh: meshBox(space, 0.4, 0.3),
    ...(!is3d && { polygon: new dunlin.Polygon([-0.5, -0.3, 0.5, -0.3, 0.5, 0.3, 0, 0, -0.5, 0.3]) }),
  };
}

/** Those that have none. */
export function thinShapes({ dunlin, is3d, v, strip }) {
  const bent = [-0.5, 0, 0.5].map((x) => [x, Math.abs(x) / 2]);
  return {
    segment: new dunlin.Segment(v(-0.5, 0), v(0.5, 0)),
    strip: strip(bent, 0.4),
    ...(is3d && { triangle: new dunlin.Triangle([-0.5, 0, -0.3], [0.5, 0, -0.3], [0, 0, 0.5]) }),
  };
}

/** Thin, long, hollow or lopsided: each has little or nothing around the middle of its bounds. */
export function awkwardShapes(space) {
  const { dunlin, is3d, v, box, strip } = space;
  const circle = (sides, radius) =>
    times(sides + 1, (side) => [
      radius * Math.cos((2 * Math.PI * side) / sides),
      radius * Math.sin((2 * Math.PI * side) / sides),
    ]);
  const tray = [-0.5, 0.2, -0.4, 0, 0.4, 0, 0.5, 0.2];
  const sliver = is3d ? [0, 0, 0, 1, 0.6, 0.5, 1, 0.62, 0.5, 0.9, 0.5, 0.7] : [0, 0, 1, 0.6, 1, 0.63];
  return {
    ...thinShapes(space),
    plate: box(0.5, 0.002, 0.4),
    plank: box(1.5, 0.02, 0.1),
    needle: new dunlin.Capsule(0.5, 0.002),
    sliver: new dunlin.ConvexHull(sliver),
    tray: strip(
      times(4, (point) => tray.slice(2 * point, 2 * point + 2)),
      0.4,
    ),
    'flat mesh': strip(
      times(3, (point) => [point / 2 - 0.5, 0]),
      0.4,
    ),
    'thin closed mesh': meshBox(space, 0.5, 0.01, 0.4),
    tube: strip(circle(24, 0.4), 0.3),
    corner: new dunlin.Compound([
      { shape: box(0.5, 0.01, 0.3), position: v(0.5, 0) },
      { shape: box(0.01, 0.5, 0.3), position: v(0, 0.5) },
    ]),
    ...(is3d && { disc: new dunlin.Cylinder(0.003, 0.4), globe: globe(dunlin, 0.4) }),
  };
}

function globe(dunlin, radius) {
  const [rings, sides] = [8, 12];
  const point = (ring, side) => {
    const [down, around] = [(Math.PI * ring) / rings, (2 * Math.PI * (side % sides)) / sides];
    const out = ring % rings === 0 ? 0 : radius * Math.sin(down);
    return [out * Math.cos(around), radius * Math.cos(down), out * Math.sin(around)];
  };
  const quad = (ring, side) => ['00', '01', '11', '00', '11', '10'].map(([a, b]) => point(ring + +a, side + +b));
  const corners = times(rings, (ring) => times(sides, (side) => quad(ring, side))).flat(2);
  return new dunlin.TriMesh(corners, [...corners.keys()]);
}

/** Level ground at y = 0, at least 6 m to each side, as the options of a collider. */
export function grounds(space) {
  const { dunlin, is3d, v, box, strip, field } = space;
  const under = (shape) => ({ shape, position: v(0, -1) });
  const corners = times(8, (corner) => v(corner & 1 ? 9 : -9, corner & 2 ? 1 : -1, corner & 4 ? 9 : -9));
  const tiles = times(12, (tile) => ({ shape: box(0.5, 1, 6), position: v(tile - 5.5, 0) }));
  return {
    cuboid: under(box(9, 1)),
    hull: under(new dunlin.ConvexHull(corners)),
    rounded: under(new dunlin.Rounded(box(9, 0.8), 0.2)),
    compound: under(new dunlin.Compound(tiles)),
    'closed mesh': under(meshBox(space, 9, 1)),
    sheet: { shape: box(9, 0.001), position: v(0, -0.001) },
    'half-space': { shape: new dunlin.HalfSpace(v(0, 1)) },
    strip: { shape: strip(times(25, (point) => [point / 2 - 6, 0])) },
    'height field': { shape: field(24, 12) },
    ...(is3d
      ? {
          cylinder: under(new dunlin.Cylinder(1, 9)),
          triangle: { shape: new dunlin.Triangle([-20, 0, -9], [20, 0, -9], [0, 0, 20]) },
        }
      : {
          segment: { shape: new dunlin.Segment([-9, 0], [9, 0]) },
          polygon: { shape: new dunlin.Polygon([-9, 0, -9, -2, 0, -1, 9, -2, 9, 0]) },
        }),
  };
}
