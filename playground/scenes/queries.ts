import {
  Ball,
  type Body,
  Capsule,
  Compound,
  Cone,
  ConvexHull,
  ConvexShape,
  Cuboid,
  Cylinder,
  castShapes,
  closestPoints,
  contact,
  distance,
  intersects,
  Rounded,
  type Shape,
  Tetrahedron,
  World,
} from 'dunlin/3d';
import { type Isometry3, Quat, Vec3 } from 'dunlin/math';
import { geometryFromShape, shapeFromGeometry } from 'dunlin/three';
import type GUI from 'lil-gui';
import { DodecahedronGeometry, Mesh, TorusGeometry } from 'three';
import { Figures } from '../look/figures.js';
import { Arrow, Dot } from '../look/marks.js';
import { glass } from '../look/materials.js';
import { COLORS } from '../look/palette.js';
import { addFloor } from './parts.js';
import type { Facts, Page, Scene, SceneEntry } from './scene.js';

const DEGREE = Math.PI / 180;

/** A shape of our own: all that it needs is its farthest point in each direction. */
class Ellipsoid extends ConvexShape {
  private readonly radii = new Vec3(1.4, 0.7, 0.9);

  support(direction: Vec3): Vec3 {
    return direction.mul(this.radii).normalize().mul(this.radii);
  }
}

function makeShapes(): Record<string, Shape> {
  const weights = [-1, 1].map((y) => ({ shape: new Ball(0.55), position: [0, y, 0] }));
  return {
    ball: new Ball(1),
    cuboid: new Cuboid([1, 0.8, 0.7]),
    capsule: new Capsule(0.7, 0.6),
    cylinder: new Cylinder(0.9, 0.8),
    cone: new Cone(1, 0.9),
    tetrahedron: new Tetrahedron([0.9, 0.9, 0.9], [0.9, -0.9, -0.9], [-0.9, 0.9, -0.9], [-0.9, -0.9, 0.9]),
    hull: new ConvexHull(new DodecahedronGeometry(1.1).attributes.position.array),
    rounded: new Rounded(new Cuboid([0.6, 0.6, 0.6]), 0.3),
    compound: new Compound([{ shape: new Cylinder(1, 0.15) }, ...weights]),
    mesh: shapeFromGeometry(new TorusGeometry(1, 0.35, 12, 28)),
    custom: new Ellipsoid(),
  };
}

/** The queries need no world. A body that floats and meets nothing is only a handle for the pointer. */
class Exhibit {
  readonly mesh: Mesh;
  private readonly body: Body;
  private readonly shapes = makeShapes();
  private readonly choice: { shape: string; yaw: number; roll: number };

  constructor(world: World, figures: Figures, panel: GUI, first: string, position: number[], color: number) {
    const collider = { shape: this.shapes[first], layers: { memberships: 2, filters: 4 } };
    const lockedAxes = { rotation: 'xyz' };
    this.body = world.addBody({ position, colliders: [collider], mass: 1, linearDamping: 12, lockedAxes });
    this.mesh = new Mesh(geometryFromShape(collider.shape), glass(color, 0.75));
    this.mesh.castShadow = true;
    figures.follow(this.mesh, this.body);
    this.choice = { shape: first, yaw: 30, roll: 20 };
    panel.add(this.choice, 'shape', Object.keys(this.shapes)).onChange((name: string): void => {
      this.mesh.geometry.dispose();
      this.mesh.geometry = geometryFromShape(this.shapes[name]);
    });
    for (const angle of ['yaw', 'roll'] as const) panel.add(this.choice, angle, -180, 180, 1);
  }

  /** The panel has the last word on the shape and how it is turned, even after a rewind. */
  read(): [Isometry3, Shape] {
    const { body, choice, mesh } = this;
    const [collider] = body.colliders();
    const rotation = Quat.fromYawPitchRoll(choice.yaw * DEGREE, 0, choice.roll * DEGREE);
    if (collider.shape() !== this.shapes[choice.shape]) collider.setShape(this.shapes[choice.shape]);
    if (!body.rotation().absDiffEq(rotation, 1e-4)) body.setRotation(rotation);
    mesh.quaternion.fromArray(rotation.toArray());
    return [body.interpolatedPose(), collider.shape()];
  }
}

function build({ settings }: Page): Scene {
  const world = new World({ gravity: [0, 0, 0] });
  const figures = new Figures().draw([addFloor(world)]);
  const first = new Exhibit(world, figures, settings.addFolder('First'), 'cuboid', [-1.9, 1.9, 0], COLORS.teal);
  const second = new Exhibit(world, figures, settings.addFolder('Second'), 'cone', [2.4, 2.3, 0], COLORS.honey);
  const cast = { direction: 180 };
  settings.add(cast, 'direction', 0, 360, 1).name('cast direction');

  const ghost = new Mesh(second.mesh.geometry, glass(COLORS.honey, 0.25));
  const [dot1, dot2, gap] = [new Dot(COLORS.ink), new Dot(COLORS.ink), new Arrow(COLORS.ink)];
  const [impact, path] = [new Dot(COLORS.clay), new Arrow(COLORS.clay)];
  figures.add(ghost, dot1, dot2, gap, impact, path);
  let facts: Facts = {};

  function draw(): void {
    const [[pose1, shape1], [pose2, shape2]] = [first.read(), second.read()];
    const pair = [pose1, shape1, pose2, shape2] as const;
    const nearest = contact(...pair, 1e6);
    dot1.showAt(nearest?.point1);
    dot2.showAt(nearest?.point2);
    gap.showBetween(nearest?.point2, nearest?.point1);

    const velocity = Quat.fromRotationZ(cast.direction * DEGREE).mulVec3(Vec3.X);
    const hit = castShapes(pose1, Vec3.ZERO, shape1, pose2, velocity, shape2);
    const end = pose2.position.addScaled(velocity, hit?.timeOfImpact ?? 3);
    ghost.visible = hit?.status === 'converged';
    ghost.geometry = second.mesh.geometry;
    ghost.position.copy(end);
    ghost.quaternion.copy(second.mesh.quaternion);
    impact.showAt(ghost.visible ? hit?.point1 : undefined);
    path.showBetween(pose2.position, end);

    facts = {
      intersects: `${intersects(...pair)}`,
      distance: distance(...pair).toFixed(3),
      closestPoints: closestPoints(...pair).kind,
      'contact, dist': nearest?.dist.toFixed(3) ?? 'none',
      castShapes: hit ? `hit after ${hit.timeOfImpact.toFixed(3)}` : 'miss',
    };
  }

  return {
    world,
    figures,
    viewpoint: { target: [0, 2, 0], distance: 12, yaw: 0, pitch: 0.22 },
    draw,
    facts: () => facts,
  };
}

export const queries: SceneEntry = {
  title: 'Pair queries',
  about: 'Drag the shapes. The dark arrow joins their closest or deepest points, and the red one casts the second.',
  build,
};
