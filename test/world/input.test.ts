// Each mistake gets a DunlinError that names it, and changes nothing.
import { expect, test } from 'vitest';
import { inBothDimensions, near, refused, run, space2d, space3d } from './context.js';

const NAN = Number.NaN;

inBothDimensions((space) => {
  const { dunlin, is3d, v, cube, hinge, spin } = space;
  const other = is3d ? space2d : space3d;
  const [foreign, ownName] = [other.v(1, 1), new RegExp(`${space.dimension}D`, 'i')];

  function scene() {
    const { world, floor } = space.floored();
    const [body, twin, gone] = [0, 2, 4].map((x) => world.addBody({ position: v(x, 1), colliders: [cube] }));
    const joint = world.addJoint({ ...hinge, body1: body, body2: twin });
    const [goneJoint, [goneCollider]] = [world.addJoint({ ...hinge, body1: body, body2: gone }), gone.colliders()];
    gone.remove();
    const join = (options) => world.addJoint({ ...hinge, body1: body, body2: twin, ...options });
    const attach = (options) => world.addBody({ colliders: [cube, { shape: cube, ...options }] });
    return {
      world,
      floor,
      body,
      collider: body.colliders()[0],
      joint,
      gone,
      goneJoint,
      goneCollider,
      join,
      attach,
      stranger: space.world().addBody(),
    };
  }

  test.each([
    [/gravty/, () => space.world({ gravty: v(0, 0) })],
    [/timestep.*0/, () => space.world({ timestep: 0 })],
    [/substeps.*1\.5/, ({ world }) => world.setSubsteps(1.5)],
    [/lengthUnit.*-1/, () => space.world({ lengthUnit: -1 })],
    [/gravity.*NaN/, ({ world }) => world.setGravity(v(0, NAN))],
    [/seconds.*-1/, ({ world }) => world.step(-1)],
    [/seconds.*NaN/, ({ world }) => world.step(NAN)],
    [/frameSeconds.*Infinity/, ({ world }) => world.advance(Infinity)],
    [/collide/, ({ world }) => world.on('collide', () => {})],
    [/listener/, ({ world }) => world.on('collisionEnd')],

    [/a body.*null/, ({ world }) => world.addBody(null)],
    [/postion/, ({ world }) => world.addBody({ postion: v(0, 0) })],
    [/type.*fixed/, ({ world }) => world.addBody({ type: 'fixed' })],
    [/position.*1e\+?30/, ({ world }) => world.addBody({ position: v(1e30, 0) })],
    [/position/, ({ world }) => world.addBody({ position: v('1', 0) })],
    [/rotation/, ({ world }) => world.addBody({ rotation: is3d ? [0, 0, 0, 0] : NAN })],
    [/mass.*-1/, ({ world }) => world.addBody({ mass: -1, colliders: [cube] })],
    [/mass.*0/, ({ body }) => body.setMass(0)],
    [/mass/, ({ body }) => body.setMass()],
    [/inertia/, ({ body }) => body.setInertia(is3d ? [1, -1, 1] : -1)],
    [/linearDamping.*-1/, ({ body }) => body.setLinearDamping(-1)],
    [/dominance.*200/, ({ body }) => body.setDominance(200)],
    [/lockedAxes.*w/, ({ body }) => body.setLockedAxes({ translation: 'w' })],
    [/enabled/, ({ body }) => body.setEnabled(0)],
    [/pose.rotation/, ({ body }) => body.setPose({ position: v(9, 9), rotation: null })],
    [/static.*linearVelocity/, ({ floor }) => floor.setLinearVelocity(v(1, 0))],
    [/force.*Infinity/, ({ body }) => body.applyForce(v(Infinity, 0))],
    [/point.*NaN/, ({ body }) => body.applyLinearImpulseAtPoint(v(1, 0), v(NAN, 0))],
    [/torque.*NaN/, ({ body }) => body.nonWaking().applyTorque(spin(NAN))],

    [/colliders/, ({ world }) => world.addBody({ colliders: cube })],
    [/collider.*null/, ({ world }) => world.addBody({ colliders: [cube, null] })],
    [/shape/, ({ body }) => body.addCollider({ density: 1 })],
    [/fricton/, ({ attach }) => attach({ fricton: 1 })],
    [/friction.*-0\.1/, ({ attach }) => attach({ friction: -0.1 })],
    [/density.*NaN/, ({ collider }) => collider.setDensity(NAN)],
    [/restitutionCombine.*sum/, ({ attach }) => attach({ restitutionCombine: 'sum' })],
    [/layers.filters/, ({ collider }) => collider.setLayers({ memberships: 1, filters: 2 ** 32 })],
    [/oneWay.*zero/, ({ collider }) => collider.setOneWay(v(0, 0))],
    [/filterPair/, ({ attach }) => attach({ filterPair: true })],
    [/within/, ({ attach }) => attach({ shape: space.ball(1e12) })],
    [/within/, ({ collider }) => collider.setShape(space.ball(1e12))],

    [/itself/, ({ join, body }) => join({ body2: body })],
    [/body2/, ({ join }) => join({ body2: undefined })],
    [/body1.*another world/, ({ join, stranger }) => join({ body1: stranger })],
    [/body2.*removed/, ({ join, gone }) => join({ body2: gone })],
    [/type.*hinge/, ({ join }) => join({ type: 'hinge' })],
    [/limits.*order/, ({ join }) => join({ limits: [1, -1] })],
    [/limits.*NaN/, ({ joint }) => joint.setLimits([NAN, 1])],
    [/axis.*zero/, ({ join }) => join({ type: 'prismatic', axis: v(0, 0) })],
    [/needs an axis/, ({ join }) => join({ type: 'prismatic', axis: undefined })],
    [/either/, ({ join }) => join({ anchor: v(0, 0), frame1: {} })],
    [/fixed joint takes no motor/, ({ join }) => join({ type: 'fixed', motor: {} })],
    [/speed/, ({ joint }) => joint.setMotor({ speed: 1 })],
    [/maxForce.*-1/, ({ joint }) => joint.setMotor({ maxForce: -1 })],
    [/breakForce.*NaN/, ({ joint }) => joint.setBreakForce(NAN)],
    [/drives\[0\].axis/, ({ join }) => join({ type: 'generic', drives: [{ type: 'linear', axis: 3 }] })],
    [/bodies/, ({ world }) => world.addConstraint({ bodies: [], solve() {} })],
    [/solve/, ({ world, body }) => world.addConstraint({ bodies: [body] })],
    [/another world/, ({ world, body, stranger }) => world.addConstraint({ bodies: [body, stranger], solve() {} })],

    [/direction.*zero/, ({ world }) => world.castRay(v(0, 0), v(0, 0))],
    [/maxDistance.*-1/, ({ world }) => world.castRay(v(0, 0), v(1, 0), { maxDistance: -1 })],
    [/options/, ({ world }) => world.castRay(v(0, 0), v(1, 0), 100)],
    [/exclude.*another world/, ({ world, stranger }) => world.overlapPoint(v(0, 0), { exclude: [stranger] })],
    [/origins\[1\].*NaN/, ({ world }) => world.castRays(v(0, NAN), v(1, 0))],
    [/ray 0.*zero/, ({ world }) => world.castRays(v(0, 0), v(0, 0))],
    [/direction.*zero/, ({ world }) => world.castShape(cube, {}, v(0, 0))],
    [/NaN/, ({ world }) => world.overlapShape(cube, { position: v(NAN, 0) })],
    [/min.*max/, ({ world }) => world.overlapAabb({ min: v(1, 1), max: v(0, 0) })],
    [/removed/, ({ world, gone }) => world.readPoses([gone])],

    [/removed/, ({ gone }) => gone.position()],
    [/removed/, ({ gone }) => gone.remove()],
    [/removed/, ({ gone }) => gone.addCollider(cube)],
    [/removed/, ({ gone }) => gone.nonWaking().applyForce(v(1, 0))],
    [/removed/, ({ goneCollider }) => goneCollider.setFriction(0.6)],
    [/removed/, ({ goneJoint }) => goneJoint.setMotor(null)],

    [ownName, ({ world }) => world.addBody({ position: foreign })],
    [ownName, ({ world }) => world.setGravity(other.vector(foreign))],
    [ownName, ({ body }) => body.applyForce(foreign)],
    [ownName, ({ world }) => world.castRay(v(0, 0), foreign)],
    [ownName, ({ join }) => join({ anchor: foreign })],
    [ownName, ({ attach }) => attach({ shape: other.cube })],
    [ownName, ({ body }) => body.addCollider(other.ball(1))],
    [ownName, ({ world }) => world.castShape(other.cube, {}, v(1, 0))],
    [ownName, () => space.world({ dispatcher: other.dunlin.defaultDispatcher })],
    [/rotation/, ({ body }) => body.setRotation(other.turned(1))],
    [/torque/, ({ body }) => body.applyTorque(other.spin(1))],
    [/another world/, ({ join }) => join({ body2: other.world().addBody() })],
  ])('%s is named: %#', (words, mistake) => {
    const [tried, untouched] = [scene(), scene()];
    refused(() => mistake(tried), words);
    const [after, expected] = [tried, untouched].map(({ world }) => {
      run(world, 0.5);
      return [
        world.bodies().length,
        world.colliders().length,
        world.joints().length,
        ...world.readPoses(world.bodies()),
      ];
    });
    expect(after).toEqual(expected);
  });

  test('a removed body does not act on the one that takes its place', () => {
    const { world, gone } = scene();
    const heir = world.addBody();
    refused(() => gone.setLinearVelocity(v(1, 0)), /removed/, 'REMOVED');
    near(heir.linearVelocity(), v(0, 0), 0);
  });

  test('a disposed world says so', () => {
    const { world, body, collider, joint } = scene();
    world.dispose();
    for (const call of [
      () => world.step(),
      () => world.castRay(v(0, 0), v(1, 0)),
      () => body.position(),
      () => body.mass(),
      () => collider.aabb(),
      () => joint.force(),
    ])
      refused(call, /disposed/, 'INVALID_STATE');
  });

  test('extreme values that are allowed neither trap nor spoil their neighbours', () => {
    const { world, body } = scene();
    world.on('bodyFault', () => {});
    const extremes = [
      { mass: 1e-18 },
      { mass: 1e24 },
      { linearVelocity: v(1e18, -1e18), angularVelocity: spin(1e18) },
      { position: v(1e9, 1e9) },
      { gravityScale: 1e9 },
      { colliders: [space.ball(1e-9)] },
      { colliders: [new dunlin.Segment(v(0, 0), v(0, 0))] },
      { colliders: [new dunlin.HalfSpace(v(-1, 0))], gravityScale: 0, mass: Infinity, position: v(60, 0) },
      { colliders: [{ shape: cube, friction: 1e15 }] },
    ];
    for (const [index, options] of extremes.entries())
      world.addBody({ position: v(10 + 3 * index, 2), colliders: [cube], ...options });
    run(world, 2);
    near(body.position(), v(0, 0.5), 0.05);
    expect(world.readPoses(world.bodies()).every(Number.isFinite)).toBe(true);
  });
});
