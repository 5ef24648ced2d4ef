import { Ball, type Body, Cuboid, type World } from 'dunlin/3d';
import type GUI from 'lil-gui';
import { BufferGeometry, Line, LineBasicMaterial, Vector3 } from 'three';
import { buildScene } from '../../bench/dunlin/3d.js';
import { ragdolls } from '../../bench/scenes/ragdolls.js';
import { Figures } from '../look/figures.js';
import { COLORS, mixedColor } from '../look/palette.js';
import { addBlock, addClock, addFloor } from './parts.js';
import type { Page, Scene, SceneEntry } from './scene.js';
import { addLive } from './settings.js';

const BONES = 11;
const LOOSE = { type: 'dynamic' } as const;

/** The benchmark's ragdolls, out of their bin: one over each place. */
function worldWithRagdolls(places: number[][]): World {
  const { world, bodies } = buildScene({ ...ragdolls(places.length, places.length, 0, 0), sleep: true });
  for (const body of bodies) if (body.type() === 'static') body.remove();
  for (const [index, [x, y, z]] of places.entries()) {
    const bones = bodies.filter((body) => !body.isRemoved()).slice(BONES * index, BONES * (index + 1));
    const shift = new Vector3(x, y, z).sub(bones[0].position());
    for (const bone of bones) {
      bone.setPosition(shift.clone().add(bone.position()));
      bone.colliders()[0].setDensity(4);
      bone.setUserData({ color: [COLORS.clay, COLORS.plum, COLORS.teal][index % 3] });
    }
  }
  return world;
}

/** Revolute joints in a chain. */
function addBridge(world: World): void {
  const [left, right] = [-4.6, 2.6].map((x) => addBlock(world, [x, 1, 2.5], [1.2, 2, 2], COLORS.stone));
  let last = left;
  for (let index = 0; index <= 12; index++) {
    const x = -4 + index / 2;
    const sag = (at: number): number => 1.9 - 0.04 * (at + 4) * (2 - at);
    const next =
      index < 12 ? addBlock(world, [x + 0.25, sag(x + 0.25), 2.5], [0.44, 0.1, 1.8], COLORS.honey, LOOSE) : right;
    world.addJoint({ type: 'revolute', body1: last, body2: next, anchor: [x, sag(x), 2.5], axis: [0, 0, 1] });
    last = next;
  }
}

/** A revolute joint with a motor. */
function addWindmill(world: World, settings: GUI): void {
  const tower = addBlock(world, [-5, 2, -3.5], [0.5, 4, 0.5], COLORS.stone);
  const sails = world.addBody({
    position: [-5, 3.6, -3.1],
    colliders: [new Cuboid([2, 0.22, 0.06]), new Cuboid([0.22, 2, 0.05])],
    userData: { color: COLORS.teal },
  });
  const motor = { targetVelocity: 1.2, maxForce: 40 };
  const axle = world.addJoint({ type: 'revolute', body1: tower, body2: sails, axis: [0, 0, 1], motor });
  const setSpeed = (targetVelocity: number): void => axle.setMotor({ ...motor, targetVelocity });
  addLive(settings, 'windmill, rad/s', () => axle.motor()?.targetVelocity ?? 0, setSpeed, -8, 8, 0.1);
}

/** A prismatic joint with limits, and a motor that seeks a position. */
function addLift(world: World): void {
  const post = addBlock(world, [-1, 2, -4.4], [0.3, 4, 0.3], COLORS.stone);
  const deck = addBlock(world, [-1, 0.3, -3.4], [1.7, 0.16, 1.7], COLORS.sage, LOOSE);
  const rail = world.addJoint({ type: 'prismatic', body1: post, body2: deck, axis: [0, 1, 0], limits: [0, 3] });
  addBlock(world, [-1, 0.7, -3.4], [0.6, 0.6, 0.6], COLORS.honey, LOOSE);
  addClock(world, (time) => rail.setMotor({ targetPosition: 1.4 - 1.4 * Math.cos(time), frequency: 4 }));
}

/** A ball on a distance joint, which swings into a column of fixed joints that break. */
function addWreckingBall(world: World): { ball: Body; hook: Vector3 } {
  const hook = new Vector3(5, 6, -2);
  addBlock(world, [5, 3.1, -4.5], [0.4, 6.2, 0.4], COLORS.stone);
  const beam = addBlock(world, [5, 6.1, -3.1], [0.3, 0.3, 2.6], COLORS.stone);
  const ball = world.addBody({
    position: [9, 4.5, -2],
    colliders: [{ shape: new Ball(0.5), density: 6 }],
    userData: { color: COLORS.slate },
  });
  world.addJoint({
    type: 'distance',
    body1: beam,
    body2: ball,
    anchor: hook,
    anchor2: ball.position(),
    limits: [0, 4.3],
  });
  let below = addBlock(world, [4, 0.1, -2], [1, 0.2, 1], COLORS.stone);
  for (let level = 0; level < 6; level++) {
    const block = addBlock(world, [4, 0.45 + level / 2, -2], [0.6, 0.5, 0.6], mixedColor(level), LOOSE);
    world.addJoint({ type: 'fixed', body1: below, body2: block, anchor: [4, 0.2 + level / 2, -2], breakTorque: 20 });
    below = block;
  }
  return { ball, hook };
}

function build({ settings }: Page): Scene {
  const world = worldWithRagdolls([
    [-1.8, 4, 2.5],
    [0.2, 5.5, 2.4],
    [5.5, 1.6, 2.5],
  ]);
  addFloor(world);
  addBridge(world);
  addWindmill(world, settings);
  addLift(world);
  const { ball, hook } = addWreckingBall(world);
  const rope = new Line(new BufferGeometry(), new LineBasicMaterial({ color: COLORS.ink }));
  rope.frustumCulled = false;
  return {
    world,
    figures: new Figures().draw(world.bodies()).add(rope),
    viewpoint: { target: [0.3, 2, 0], distance: 20, yaw: 0.25, pitch: 0.33 },
    draw: (): void => void rope.geometry.setFromPoints([hook, new Vector3().copy(ball.interpolatedPose().position)]),
    facts: () => ({ Joints: `${world.stats().joints}` }),
  };
}

export const joints: SceneEntry = {
  title: 'Joints and ragdolls',
  about: 'Hinges, sockets, motors, a slider, a rope, and welds that break. Pick up a ragdoll.',
  build,
};
