// From a part's geometry and stretch to a shape.
import {
  Ball,
  Capsule,
  Cone,
  ConvexHull,
  Cuboid,
  Cylinder,
  HalfSpace,
  Rounded,
  type Shape,
  TriMesh,
} from '../../geometry/3d/index.js';
import { cos, Mat3, sin, Vec3 } from '../../math/index.js';
import { Budget, MESH_ELEMENTS } from '../limits.js';
import { remembered } from '../remembered.js';
import type { Geometry, MeshGeometry, Part, RoundGeometry, Triangles } from '../scene/description.js';
import { axisScales } from '../scene/placement.js';
import { moveVertices, sizeOf } from '../scene/triangles.js';

type Solid = Exclude<Geometry, MeshGeometry | { type: 'plane' }>;
/** A circle about the Y axis. */
type Ring = readonly [radius: number, y: number];

/** Of a hull that stands in for a round shape. Its faces lie within 1.4% of the radius of the true surface. */
const SIDES = 32;
const LATITUDES = 12;
/** Half the side, in metres, of the sheet that stands in for an endless plane where a half-space cannot. */
const ENDLESS = 5000;

function revolve(rings: readonly Ring[]): Vec3[] {
  const angles = Array.from({ length: SIDES }, (_, side) => (2 * Math.PI * side) / SIDES);
  return rings.flatMap(([radius, y]) => angles.map((angle) => new Vec3(radius * cos(angle), y, radius * sin(angle))));
}

function sphereRings(radius: number, y: number): Ring[] {
  if (radius === 0) return [[0, y]];
  const angles = Array.from({ length: LATITUDES - 1 }, (_, ring) => (Math.PI * (ring + 1)) / LATITUDES);
  return [
    [0, y - radius],
    [0, y + radius],
    ...angles.map((angle): Ring => [radius * sin(angle), y + radius * cos(angle)]),
  ];
}

/** Points whose hull is the solid, or close to it. */
function outline(solid: Solid): Vec3[] {
  if (solid.type === 'sphere') return revolve(sphereRings(solid.radius, 0));
  if (solid.type === 'box') {
    const halves = [-0.5, 0.5];
    return halves.flatMap((x) => halves.flatMap((y) => halves.map((z) => new Vec3(x, y, z).mul(solid.size))));
  }
  const { type, height, radiusTop, radiusBottom } = solid;
  const end = (radius: number, y: number): Ring[] => (type === 'capsule' ? sphereRings(radius, y) : [[radius, y]]);
  return revolve([...end(radiusTop, height / 2), ...end(radiusBottom, -height / 2)]);
}

function roundShape(round: RoundGeometry): Shape {
  const { type, height, radiusTop, radiusBottom } = round;
  if (radiusTop === radiusBottom) return new (type === 'capsule' ? Capsule : Cylinder)(height / 2, radiusTop);
  if (type === 'cylinder') return radiusTop === 0 ? new Cone(height / 2, radiusBottom) : new ConvexHull(outline(round));
  // The smaller radius is a true rounding, so only the difference between the radii has facets.
  const radius = Math.min(radiusTop, radiusBottom);
  const core = new ConvexHull(
    outline({ ...round, radiusTop: radiusTop - radius, radiusBottom: radiusBottom - radius }),
  );
  return radius > 0 ? new Rounded(core, radius) : core;
}

function solidShape(solid: Solid, stretch: Mat3): Shape {
  const scales = axisScales(stretch);
  if (!scales || Math.min(scales.x, scales.y, scales.z) === 0) {
    return new ConvexHull(outline(solid).map((point) => stretch.mulVec3(point)));
  }
  if (solid.type === 'box') return new Cuboid(solid.size.mul(scales).scale(0.5));
  const shape = solid.type === 'sphere' ? new Ball(solid.radius) : roundShape(solid);
  return stretch.equals(Mat3.IDENTITY) ? shape : shape.scaled(scales);
}

function meshShape(type: MeshGeometry['type'], triangles: Triangles, stretch: Mat3): Shape {
  const { positions, indices } = moveVertices(triangles, stretch.determinant() < 0, (point) =>
    stretch.mulVec3(point, point),
  );
  return type === 'hull' ? new ConvexHull(positions) : new TriMesh(positions, indices);
}

function planeShape(sizeX: number, sizeZ: number, doubleSided: boolean, stretch: Mat3): Shape {
  if (sizeX === Infinity && sizeZ === Infinity && !doubleSided)
    return new HalfSpace(stretch.col(2).cross(stretch.col(0)));
  const [x, z] = [sizeX, sizeZ].map((size) => (size === Infinity ? ENDLESS : size / 2));
  const positions = Float64Array.of(-x, 0, -z, -x, 0, z, x, 0, z, x, 0, -z);
  return meshShape('mesh', { positions, indices: Uint32Array.of(0, 1, 2, 0, 2, 3) }, stretch);
}

function isMesh(geometry: Geometry): geometry is MeshGeometry {
  return 'triangles' in geometry;
}

/** Whether a mesh has nothing to collide with. */
export function isEmpty(geometry: Geometry): boolean {
  return isMesh(geometry) && geometry.triangles[geometry.type === 'hull' ? 'positions' : 'indices'].length === 0;
}

/** Makes each shape once, however many nodes use it at the same scale. */
export class Shapes {
  private readonly known = new Map<Triangles | undefined, Map<string, Shape>>();
  private readonly budget = new Budget(MESH_ELEMENTS);

  of({ geometry, stretch }: Part): Shape {
    const variants = remembered(this.known, isMesh(geometry) ? geometry.triangles : undefined, () => new Map());
    const key = `${isMesh(geometry) ? geometry.type : Object.values(geometry)} ${stretch.toArray()}`;
    return remembered(variants, key, () => this.create(geometry, stretch));
  }

  private create(geometry: Geometry, stretch: Mat3): Shape {
    if (isMesh(geometry)) {
      this.budget.spend(sizeOf(geometry.triangles));
      return meshShape(geometry.type, geometry.triangles, stretch);
    }
    // Implicit shapes take the absolute value of the scale.
    const signs = [stretch.xx, stretch.yy, stretch.zz].map((factor) => (factor < 0 ? -1 : 1));
    const unmirrored = stretch.mul(Mat3.fromDiagonal(Vec3.fromArray(signs)));
    if (geometry.type === 'plane') return planeShape(geometry.sizeX, geometry.sizeZ, geometry.doubleSided, unmirrored);
    const shape = solidShape(geometry, unmirrored);
    if (shape instanceof ConvexHull || shape instanceof Rounded) this.budget.spend(SIDES * LATITUDES);
    return shape;
  }
}
