// The world in versions/: every kind of shape and joint, and every option. It must stay as it is.
import { kit, standIns } from '../engines/scenes.js';

export function sample(D) {
  const { isFlat, v, turn, spin, box } = kit(D);
  const { revive } = standIns(D);
  const world = new D.World({
    gravity: v(0, -5),
    timestep: 0.01,
    substeps: 3,
    sleep: false,
    lengthUnit: 2,
    maxStepsPerAdvance: 5,
  });
  const corners = [v(0, 0, 0), v(1, 0, 0), v(0, 1, 0), v(1, 1, 1)];
  const heights = [0, 0.25, 0.5, 0];
  const shapes = [
    new D.HalfSpace(v(0, 1)),
    new D.HeightField(isFlat ? { heights, size: 4 } : { heights, rows: 2, columns: 2, size: [4, 3] }),
    new D.TriMesh(corners, [0, 1, 2, 1, 3, 2]),
    new D.Ball(0.5),
    new D.Capsule(0.5, 0.25),
    new D.Segment(corners[0], corners[1]),
    new D.Triangle(...corners.slice(1)),
    new D.ConvexHull(corners),
    new D.Rounded(box(0.5), 0.125),
    new D.Compound([{ shape: box(0.25), position: v(1, 0), rotation: turn(1) }, { shape: new D.Ball(0.25) }]),
    ...(isFlat
      ? [new D.Polyline(corners), new D.Polygon([0, 0, 2, 0, 1, 1, 2, 2, 0, 2])]
      : [new D.Cylinder(0.5, 0.25), new D.Cone(0.5, 0.75), new D.Tetrahedron(...corners)]),
    revive('egg'),
  ];
  const bodies = shapes.map((shape, index) =>
    world.addBody({
      type: index < 3 ? 'static' : 'dynamic',
      position: v(4 * index, Math.min(index, 3)),
      colliders: [shape],
    }),
  );
  world.addBody({ type: 'kinematic', angularVelocity: spin(1), centerOfMass: v(1, 0), enabled: false });
  const joints = [
    { type: 'fixed', spring: { frequency: 2, dampingRatio: 0.5 }, breakForce: 900, breakTorque: 800, userData: 'weld' },
    { type: 'distance', collideConnected: true },
    { type: 'prismatic', axis: v(1, 1), limits: [-Infinity, 2], enabled: false },
    { type: 'revolute', ...(!isFlat && { axis: [0, 1, 0] }), motor: { targetVelocity: 2, maxForce: 5 } },
    { type: 'generic', limits: [{ linearAxes: [0, 1], max: 1 }], drives: [{ type: 'angular', axis: 2, damping: 3 }] },
    ...(isFlat ? [] : [{ type: 'spherical', axis: [1, 0, 0], swingLimit: 1, twistLimits: [-1, 0.5] }]),
  ];
  for (const [index, joint] of joints.entries())
    world.addJoint({ ...joint, body1: bodies[index + 2], body2: bodies[index + 3] });
  world.addConstraint(revive('halfway', { bodies: bodies.slice(9, 12) }));
  world.addController(revive('wind', { world }));
  const body = world.addBody({
    ...{ position: v(-5, 9, 1), rotation: turn(0.5), linearVelocity: v(1, 0), angularVelocity: spin(2), mass: 3 },
    ...{ centerOfMass: v(0, 0.25), inertia: isFlat ? 4 : { moments: [4, 2, 3], rotation: turn(1) }, gravityScale: 0.5 },
    ...{ linearDamping: 0.25, angularDamping: 0.75, lockedAxes: { translation: 'y' }, dominance: -2 },
    ...{ canSleep: false, bullet: true, userData: { name: 'café', tags: [1, null] } },
    colliders: [
      {
        ...{ shape: box(1), position: v(0.5, 0), rotation: turn(2), density: 2, friction: 0.25, restitution: 0.5 },
        ...{ frictionCombine: 'min', restitutionCombine: 'max', layers: { memberships: 2, filters: 0x80000001 } },
        ...{ oneWay: v(0, 1), surfaceVelocity: v(2, 0), filterPair: revive('filterPair'), userData: 7 },
      },
    ],
  });
  bodies[3]
    .addCollider({ shape: shapes[3], sensor: true, modifyContacts: revive('modifyContacts') })
    .setIgnoredColliders(body.colliders());
  body.applyForce(v(6, 0));
  return world;
}
