// Thousands of seeded edits and steps. On the debug kernel, its validators check every structure on the way.
import { expect, test } from 'vitest';
import { inBothDimensions, randomOf, times, validate } from './context.js';
import { solidShapes, thinShapes } from './shapes.js';

const TYPES = ['dynamic', 'dynamic', 'dynamic', 'kinematic', 'static'];
const SEEDS = times(Number(process.env.SEEDS ?? 2), (index) => index + 1);

function editsOf(space, world, random) {
  const { is3d, v, anyVector, anyRotation } = space;
  const { between, chance, pick } = random;
  const shapes = [...Object.values(solidShapes(space)), ...Object.values(thinShapes(space))];
  const place = () => v(between(-4, 4), between(0, 4), between(-1, 1));
  const turning = (reach) => (is3d ? anyVector(random, reach) : between(-reach, reach));
  const layers = () => ({ memberships: pick([1, 2, 3]), filters: pick([1, 3, 3]) });
  const hook = (self, other) => self.friction() + other.friction() > 0.7;
  const collider = () => ({
    shape: pick(shapes),
    position: anyVector(random, 0.3),
    sensor: chance(0.1),
    restitution: pick([0, 0, 0.7]),
    friction: between(0, 1),
  });
  const movable = () => world.bodies().slice(1);
  const on = (listOf, edit) => () => {
    const item = pick(listOf());
    if (item) edit(item);
  };
  const onBody = (edit) => on(movable, edit);
  const onCollider = (edit) => on(() => world.colliders().slice(1), edit);
  const onJoint = (edit) => on(() => world.joints(), edit);
  const withNeighbor = (edit) =>
    onBody((body) => {
      const other = world.projectPoint(body.position(), { exclude: body, maxDistance: 3 })?.body;
      if (other) edit(body, other);
    });
  const jointKinds = [
    { type: 'fixed' },
    { type: 'distance', limits: [0, 3] },
    { type: 'prismatic', axis: v(1, 1), limits: [-1, 1] },
    { ...space.hinge, motor: { targetVelocity: 2, maxForce: 5 } },
    { type: 'generic', limits: [{ linearAxes: [0, 1], max: 1 }] },
    is3d ? { type: 'spherical', axis: v(0, 1), swingLimit: 1 } : space.hinge,
  ];
  const add = () =>
    world.bodies().length < 40 &&
    world.addBody({
      type: pick(TYPES),
      position: place(),
      rotation: anyRotation(random),
      bullet: chance(0.1),
      colliders: times(pick([0, 1, 1, 1, 2]), collider),
    });
  return [
    ...[add, add, add],
    onBody((body) => body.remove()),
    onBody((body) => body.setType(pick(TYPES))),
    onBody((body) => body.setEnabled(chance(0.8))),
    onBody((body) => body.setPose({ position: place(), rotation: anyRotation(random) })),
    onBody(
      (body) =>
        body.type() === 'kinematic' &&
        body.moveTo({ position: body.position().add(space.vector(anyVector(random, 0.1))) }),
    ),
    onBody((body) => body.type() === 'dynamic' && body.setLinearVelocity(anyVector(random, pick([1, 10, 100])))),
    onBody((body) => body.applyForceAtPoint(anyVector(random, 20), body.position())),
    onBody((body) => body.nonWaking().applyAngularAcceleration(turning(50))),
    onBody((body) => body.setMass(pick([null, 0.1, 10]))),
    onBody((body) => body.setDominance(pick([0, 0, 1]))),
    onBody((body) => body.setLockedAxes(pick([{}, {}, { rotation: 'z' }, { translation: 'x' }]))),
    onBody((body) => body.colliders().length < 3 && body.addCollider(collider())),
    onCollider((item) => item.remove()),
    onCollider((item) => item.setShape(pick(shapes))),
    onCollider((item) => item.setPosition(anyVector(random, 0.5))),
    onCollider((item) => item.setSensor(chance(0.2))),
    onCollider((item) => item.setLayers(layers())),
    onCollider((item) => item.setOneWay(pick([null, null, v(0, 1)]))),
    onCollider((item) => item.setSurfaceVelocity(pick([v(0, 0), v(0, 0), v(1, 0)]))),
    onCollider((item) => item[pick(['setFilterPair', 'setModifyContacts'])](pick([null, null, hook]))),
    withNeighbor((body1, body2) =>
      world.addJoint({
        ...pick(jointKinds),
        body1,
        body2,
        breakForce: pick([20, 1000]),
        collideConnected: chance(0.3),
      }),
    ),
    withNeighbor(
      (...bodies) =>
        world.constraints().length < 4 &&
        world.addConstraint({ bodies, solve: ([body]) => body.translate(v(0, 1e-5)) }),
    ),
    on(
      () => world.constraints(),
      (constraint) => constraint.remove(),
    ),
    onJoint((joint) => chance(0.3) && joint.remove()),
    onJoint((joint) => joint.setEnabled(chance(0.7))),
    onJoint((joint) => joint.setCollideConnected(chance(0.5))),
    onJoint((joint) => joint.type() === 'revolute' && joint.setLimits(pick([null, [-9, 9]]))),
    () => world.castRayAll(place(), anyVector(random, 1)),
    () => world.setSubsteps(pick([2, 4, 4])),
  ];
}

inBothDimensions((space) => {
  function play(seed) {
    const random = randomOf(seed);
    const { world } = space.floored();
    const edits = editsOf(space, world, random);
    const open = new Set();
    const names = new Map();
    const nameOf = (collider) => names.get(collider) ?? names.set(collider, names.size).get(collider);
    const keyOf = ({ collider1, collider2 }) => [nameOf(collider1), nameOf(collider2)].sort().join();
    world.on('collisionStart', (event) => {
      if (open.has(keyOf(event))) throw new Error('a second start');
      open.add(keyOf(event));
      if (random.chance(0.05)) random.pick(edits)();
    });
    world.on('collisionEnd', (event) => {
      if (!open.delete(keyOf(event))) throw new Error('an end with no start');
    });

    for (let turn = 0; turn < 3000; turn++) {
      random.pick(edits)();
      if (turn % 3 > 0) continue;
      validate(world);
      // Now and then things get the time to fall asleep.
      for (let steps = turn % 600 === 0 ? 90 : 1; steps > 0; steps--) world.step();
      validate(world);
      if (turn % 30 === 0) expect(world.contacts.touching().map(keyOf).sort()).toEqual([...open].sort());
    }

    const poses = world.readPoses(world.bodies());
    expect([poses.every(Number.isFinite), names.size > 100]).toEqual([true, true]);
    for (const body of world.bodies()) body.remove();
    world.step();
    expect(world.stats()).toMatchObject({ awakeBodies: 0, colliders: 0, pairs: 0, contacts: 0, joints: 0 });
    expect([open.size, world.constraints()]).toEqual([0, []]);
    return poses;
  }

  test.each(SEEDS)('seed %d leaves the world whole, and every start gets one end', (seed) => {
    play(seed);
  });

  test('the same edits give the same bits', () => {
    expect(play(0)).toEqual(play(0));
  });
});
