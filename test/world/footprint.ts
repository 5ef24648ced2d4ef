// The programs of footprint.test.ts.
import { getHeapStatistics } from 'node:v8';

function busyWorld({ World, Ball, Cuboid }) {
  const world = new World({ sleep: false });
  const v = (x, y, z) => (world.dimension === 3 ? [x, y, z] : [x, y]);
  const floor = world.addBody({ type: 'static', position: v(0, -1, 0), colliders: [new Cuboid(v(50, 1, 50))] });
  const colliders = [{ shape: new Ball(0.5), restitution: 1, restitutionCombine: 'max' }];
  const [body] = [1, 2, 3].map((x) => world.addBody({ position: v(2 * x, x + 0.1, 0), colliders }));
  const joint = world.addJoint({ type: 'distance', body1: floor, body2: body, limits: [0, 9], collideConnected: true });
  return { world, v, body, joint, colliders };
}

function measure(call) {
  const rounds = Array.from({ length: 8 }, () => {
    const before = getHeapStatistics().used_heap_size;
    for (let turn = 0; turn < 4000; turn++) call();
    return (getHeapStatistics().used_heap_size - before) / 4000;
  });
  // The first rounds are not yet optimised, and the median leaves out one with a collection in it.
  return rounds.slice(3).sort((a, b) => a - b)[2];
}

export function bytesPerCall(dunlin) {
  const { world, v, body, joint } = busyWorld(dunlin);
  const lift = world.addBody({ type: 'kinematic', position: v(-9, 5, 0) });
  const [collider] = body.colliders();
  const [vector, pose, small, down] = [body.position(), body.pose(), v(1e-6, 1e-6, 0), v(0, -1.5, 0)];
  const [place, hit, options] = [body.position(), {}, { exclude: collider, maxDistance: 50.5 }];
  const [bodies, poses, moved] = [world.bodies(), new Float32Array(35), []];
  const kept = [];
  const calls = {
    control: () => kept.push(body.pose()),
    step: () => world.step(),
    advance: () => world.advance(0.02),
    readers: () => body.position(vector) && body.linearVelocity(vector) && body.worldCenterOfMass(vector),
    poses: () => body.pose(pose) && body.interpolatedPose(pose) && collider.worldPose(pose),
    velocityAtPoint: () => body.velocityAtPoint(place, vector),
    jointForce: () => joint.force(vector),
    setPosition: () => body.setPosition(place),
    setPose: () => body.setPose(pose),
    setLinearVelocity: () => body.setLinearVelocity(small),
    moveTo: () => lift.moveTo(pose),
    applyForce: () => body.applyForce(small),
    applyLinearImpulseAtPoint: () => body.nonWaking().applyLinearImpulseAtPoint(small, place),
    castRay: () => world.castRay(place, down, options, hit),
    readPoses: () => world.readPoses(bodies, poses),
    movedBodies: () => world.movedBodies(moved),
  };
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, measure(call)]));
}

export async function survivors(dunlin) {
  const shape = new dunlin.Ball(1);
  const kept = new dunlin.World();
  function dropped() {
    const { world, v, body, joint } = busyWorld(dunlin);
    body.addCollider({ shape, filterPair: () => true });
    world.addJoint({ type: 'fixed', body1: joint.body1, body2: body, userData: body });
    world.addConstraint({ bodies: [body], solve() {} });
    world.on('collisionStart', () => {});
    world.step();
    world.castRay(v(0, 9, 0), v(0, -1, 0));
    world.overlapShape(shape, {});
    return { world: new WeakRef(world), memory: new WeakRef(world.core.kernel.memory), kept: new WeakRef(kept) };
  }
  const references = dropped();
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc();
  }
  kept.addBody({ colliders: [shape] });
  return Object.keys(references).filter((name) => references[name].deref());
}
