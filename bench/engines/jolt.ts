// The single-threaded WebAssembly build.
import load from 'jolt-physics';
import {
  FRICTION,
  GRAVITY,
  type SceneBody,
  type SceneData,
  type SceneJoint,
  type SceneShape,
  TIMESTEP,
  type Vector,
} from '../scenes/scene.js';
import { sharedShapes } from '../scenes/shared-shapes.js';
import type { Simulation } from './index.js';

const Jolt = await load();

const [STILL, MOVING] = [0, 1];
const MOTION = {
  static: Jolt.EMotionType_Static,
  dynamic: Jolt.EMotionType_Dynamic,
  kinematic: Jolt.EMotionType_Kinematic,
};

const vector = ([x, y, z]: Vector): load.Vec3 => new Jolt.Vec3(x, y, z);
const place = ([x, y, z]: Vector): load.RVec3 => new Jolt.RVec3(x, y, z);

function forEachTriple(values: number[], visit: (a: number, b: number, c: number) => void): void {
  for (let at = 0; at < values.length; at += 3) visit(values[at], values[at + 1], values[at + 2]);
}

function describeShape(shape: SceneShape): load.ShapeSettings {
  switch (shape.kind) {
    case 'box':
      return new Jolt.BoxShapeSettings(vector(shape.half));
    case 'ball':
      return new Jolt.SphereShapeSettings(shape.radius);
    case 'capsule':
      return new Jolt.CapsuleShapeSettings(shape.halfHeight, shape.radius);
    case 'cylinder':
      return new Jolt.CylinderShapeSettings(shape.halfHeight, shape.radius);
    case 'hull': {
      const hull = new Jolt.ConvexHullShapeSettings();
      forEachTriple(shape.points, (x, y, z) => hull.mPoints.push_back(new Jolt.Vec3(x, y, z)));
      return hull;
    }
    case 'mesh': {
      const [vertices, triangles] = [new Jolt.VertexList(), new Jolt.IndexedTriangleList()];
      forEachTriple(shape.vertices, (x, y, z) => vertices.push_back(new Jolt.Float3(x, y, z)));
      forEachTriple(shape.indices, (a, b, c) => triangles.push_back(new Jolt.IndexedTriangle(a, b, c, 0)));
      return new Jolt.MeshShapeSettings(vertices, triangles, new Jolt.PhysicsMaterialList());
    }
  }
}

function makeCompound({ shapes }: SceneBody): load.Shape {
  const compound = new Jolt.StaticCompoundShapeSettings();
  for (const { shape, offset = [0, 0, 0] } of shapes) {
    compound.AddShape(vector(offset), new Jolt.Quat(0, 0, 0, 1), describeShape(shape), 0);
  }
  return compound.Create().Get();
}

function describeJoint({ anchor, limit }: SceneJoint): load.TwoBodyConstraintSettings {
  if (!limit) {
    const pivot = new Jolt.PointConstraintSettings();
    pivot.mPoint1 = pivot.mPoint2 = place(anchor);
    return pivot;
  }
  if (limit.kind === 'hinge') {
    const hinge = new Jolt.HingeConstraintSettings();
    hinge.mPoint1 = hinge.mPoint2 = place(anchor);
    hinge.mHingeAxis1 = hinge.mHingeAxis2 = vector(limit.axis);
    hinge.mNormalAxis1 = hinge.mNormalAxis2 = vector(limit.normal);
    [hinge.mLimitsMin, hinge.mLimitsMax] = limit.angle;
    return hinge;
  }
  const socket = new Jolt.SwingTwistConstraintSettings();
  socket.mPosition1 = socket.mPosition2 = place(anchor);
  socket.mTwistAxis1 = socket.mTwistAxis2 = vector(limit.axis);
  socket.mPlaneAxis1 = socket.mPlaneAxis2 = vector(limit.normal);
  socket.mNormalHalfConeAngle = socket.mPlaneHalfConeAngle = limit.swing;
  [socket.mTwistMinAngle, socket.mTwistMaxAngle] = limit.twist;
  return socket;
}

/** In Jolt it is a group filter, not the joint, that keeps two bodies from colliding. */
function separateLimbs(joints: SceneJoint[], bodies: load.Body[]): void {
  const limited = joints.filter((joint) => joint.limit);
  if (limited.length === 0) return;
  const filter = new Jolt.GroupFilterTable(bodies.length);
  for (const { body1, body2 } of limited) filter.DisableCollision(body1, body2);
  for (const [index, body] of bodies.entries()) {
    const group = body.GetCollisionGroup();
    group.SetGroupFilter(filter);
    group.SetGroupID(0);
    group.SetSubGroupID(index);
  }
}

function makeInterface(bodyCount: number): load.JoltInterface {
  const pairs = new Jolt.ObjectLayerPairFilterTable(2);
  pairs.EnableCollision(STILL, MOVING);
  pairs.EnableCollision(MOVING, MOVING);
  const layers = new Jolt.BroadPhaseLayerInterfaceTable(2, 2);
  for (const layer of [STILL, MOVING]) layers.MapObjectToBroadPhaseLayer(layer, new Jolt.BroadPhaseLayer(layer));
  const settings = new Jolt.JoltSettings();
  settings.mMaxBodies = bodyCount + 1;
  settings.mMaxBodyPairs = 65536;
  settings.mMaxContactConstraints = 16384; // More overflows the fixed scratch memory of this build.
  settings.mObjectLayerPairFilter = pairs;
  settings.mBroadPhaseLayerInterface = layers;
  settings.mObjectVsBroadPhaseLayerFilter = new Jolt.ObjectVsBroadPhaseLayerFilterTable(layers, 2, pairs, 2);
  return new Jolt.JoltInterface(settings);
}

function makeCaster(system: load.PhysicsSystem): Simulation['cast'] {
  const [ray, settings] = [new Jolt.RRayCast(), new Jolt.RayCastSettings()];
  const hits = new Jolt.CastRayClosestHitCollisionCollector();
  const [layers, objects] = [new Jolt.BroadPhaseLayerFilter(), new Jolt.ObjectLayerFilter()];
  const [bodies, shapes] = [new Jolt.BodyFilter(), new Jolt.ShapeFilter()];
  const [query, from, along] = [system.GetNarrowPhaseQuery(), ray.mOrigin, ray.mDirection];
  return ({ origin, direction, length }) => {
    from.Set(origin[0], origin[1], origin[2]);
    along.Set(direction[0] * length, direction[1] * length, direction[2] * length);
    hits.Reset();
    query.CastRay(ray, settings, hits, layers, objects, bodies, shapes);
    return hits.HadHit() ? hits.mHit.mFraction * length : undefined;
  };
}

export function create(scene: SceneData): Simulation {
  const jolt = makeInterface(scene.bodies.length);
  const system = jolt.GetPhysicsSystem();
  system.SetGravity(vector([0, GRAVITY, 0]));
  const registry = system.GetBodyInterface();
  const shapeOf = sharedShapes((shape) => describeShape(shape).Create().Get());
  const turn = new Jolt.Quat(0, 0, 0, 1);
  const bodies = scene.bodies.map((description) => {
    const { type, shapes, position, rotation: [x, y, z, w] = [0, 0, 0, 1], spin } = description;
    turn.Set(x, y, z, w);
    const shape = shapes.length > 1 ? makeCompound(description) : shapeOf(shapes[0].shape);
    const layer = type === 'static' ? STILL : MOVING;
    const settings = new Jolt.BodyCreationSettings(shape, place(position), turn, MOTION[type], layer);
    settings.mFriction = FRICTION;
    settings.mLinearDamping = settings.mAngularDamping = 0;
    settings.mAllowSleeping = scene.sleep ?? false;
    if (spin) settings.mAngularVelocity = vector([0, 0, spin]);
    const body = registry.CreateBody(settings);
    registry.AddBody(body.GetID(), Jolt.EActivation_Activate);
    Jolt.destroy(settings);
    return body;
  });
  const { joints = [] } = scene;
  for (const joint of joints)
    system.AddConstraint(describeJoint(joint).Create(bodies[joint.body1], bodies[joint.body2]));
  separateLimbs(joints, bodies);
  system.OptimizeBroadPhase();

  return {
    step: () => jolt.Step(TIMESTEP, 1),
    pose(index) {
      const [at, turned] = [bodies[index].GetPosition(), bodies[index].GetRotation()];
      return {
        position: [at.GetX(), at.GetY(), at.GetZ()],
        rotation: [turned.GetX(), turned.GetY(), turned.GetZ(), turned.GetW()],
      };
    },
    cast: makeCaster(system),
  };
}
