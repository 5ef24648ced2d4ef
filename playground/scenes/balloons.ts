import { Ball, type Body, World } from 'dunlin/3d';
import { icoSphere, subdivide } from 'dunlin/mesh';
import { BufferAttribute, BufferGeometry, Mesh } from 'three';
import { Figures, shaded } from '../look/figures.js';
import { matte } from '../look/materials.js';
import { COLORS } from '../look/palette.js';
import { BalloonConstraint } from './balloon-constraint.js';
import { addBlock, addFloor } from './parts.js';
import type { Page, Scene, SceneEntry } from './scene.js';

const RADIUS = 0.9;
const BEAD_RADIUS = 0.16;
const INFLATION = 1.5;

interface Balloon {
  readonly constraint: BalloonConstraint;
  readonly skin: Mesh;
}

/** Each balloon has a layer, so that its beads pass one another. */
function addBalloon(world: World, center: number[], color: number, layer: number): Balloon {
  const sphere = subdivide(icoSphere, 2);
  const bead = { shape: new Ball(BEAD_RADIUS), layers: { memberships: layer, filters: ~layer } };
  const beads = sphere.vertexData(({ x, y, z }): Body => {
    const position = [x, y, z].map((offset, axis) => center[axis] + RADIUS * offset);
    const lockedAxes = { rotation: 'xyz' };
    return world.addBody({
      position,
      colliders: [bead],
      mass: 0.02,
      linearDamping: 0.3,
      lockedAxes,
      userData: { finish: 'none' },
    });
  });
  const constraint = new BalloonConstraint(beads, sphere.indices, sphere.lineIndices());
  constraint.inflation = INFLATION;
  world.addConstraint(constraint);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(sphere.positions, 3))
    .setIndex(new BufferAttribute(sphere.indices, 1));
  return { constraint, skin: Object.assign(shaded(new Mesh(geometry, matte(color))), { frustumCulled: false }) };
}

/** The skin lies over the beads, not through their centres. */
function drawSkin({ constraint, skin: { geometry } }: Balloon): void {
  const { position } = geometry.attributes;
  for (const [index, bead] of constraint.bodies.entries())
    bead.interpolatedPose().position.toArray(position.array, 3 * index);
  geometry.computeVertexNormals();
  const normals = geometry.attributes.normal.array;
  for (let index = 0; index < normals.length; index++) position.array[index] += BEAD_RADIUS * normals[index];
  position.needsUpdate = true;
}

function build({ settings }: Page): Scene {
  const world = new World({ sleep: false });
  addFloor(world);
  for (let stair = 0; stair < 4; stair++) {
    const height = 0.7 * (stair + 1);
    addBlock(world, [-1 - 1.2 * stair, height / 2, 0], [1.2, height, 7], COLORS.stone);
  }
  const balloons = [
    addBalloon(world, [-3.6, 6, -2], COLORS.clay, 2),
    addBalloon(world, [-2.5, 7.5, 1.6], COLORS.teal, 4),
    addBalloon(world, [2.5, 4, 0.5], COLORS.honey, 8),
  ];
  settings.add({ inflation: INFLATION }, 'inflation', 0.3, 2.5, 0.01).onChange((inflation: number): void => {
    for (const { constraint } of balloons) constraint.inflation = inflation;
  });
  return {
    world,
    figures: new Figures().draw(world.bodies()).add(...balloons.map(({ skin }) => skin)),
    viewpoint: { target: [0, 1.8, 0], distance: 17, yaw: 0.55, pitch: 0.35 },
    draw: (): void => balloons.forEach(drawSkin),
    facts: () => ({
      Volumes: balloons.map(({ constraint }) => `${Math.round(100 * constraint.fullness())}%`).join(', '),
    }),
  };
}

export const balloons: SceneEntry = {
  title: 'User constraint',
  about: 'Each balloon is 92 beads. One constraint, written in TypeScript, holds their skin and volume.',
  build,
};
