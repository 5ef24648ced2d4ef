import { readFileSync } from 'node:fs';
import load, {
  type ConstraintAxis,
  type HP_BodyId,
  type HP_ConstraintId,
  type HP_ShapeId,
  type Quaternion,
  type Vector3,
} from '@babylonjs/havok';
import {
  FRICTION,
  GRAVITY,
  type JointLimit,
  localAnchor,
  type Range,
  type SceneBody,
  type SceneData,
  type SceneJoint,
  type SceneShape,
  TIMESTEP,
} from '../scenes/scene.js';
import { sharedShapes } from '../scenes/shared-shapes.js';
import { scale } from '../scenes/vectors.js';
import type { Simulation } from './index.js';

const binary = readFileSync(new URL('HavokPhysics.wasm', import.meta.resolve('@babylonjs/havok')));
const havok = await load({ wasmBinary: binary as unknown as ArrayBuffer });
const { ConstraintAxis: Axis, ConstraintAxisLimitMode: Mode, MaterialCombine: Combine, MotionType } = havok;

const ORIGIN: Vector3 = [0, 0, 0];
const IDENTITY: Quaternion = [0, 0, 0, 1];
const MOTION = { static: MotionType.STATIC, dynamic: MotionType.DYNAMIC, kinematic: MotionType.KINEMATIC };

function upload(List: Float32ArrayConstructor | Uint32ArrayConstructor, values: number[]): number {
  const address = havok._malloc(values.length * 4);
  new List(havok.HEAPU8.buffer as ArrayBuffer, address, values.length).set(values);
  return address;
}

function makeGeometry(shape: SceneShape): HP_ShapeId {
  switch (shape.kind) {
    case 'box':
      return havok.HP_Shape_CreateBox(ORIGIN, IDENTITY, scale(shape.half, 2) as Vector3)[1];
    case 'ball':
      return havok.HP_Shape_CreateSphere(ORIGIN, shape.radius)[1];
    case 'capsule':
      return havok.HP_Shape_CreateCapsule([0, -shape.halfHeight, 0], [0, shape.halfHeight, 0], shape.radius)[1];
    case 'cylinder':
      return havok.HP_Shape_CreateCylinder([0, -shape.halfHeight, 0], [0, shape.halfHeight, 0], shape.radius)[1];
    case 'hull':
      return havok.HP_Shape_CreateConvexHull(upload(Float32Array, shape.points), shape.points.length / 3)[1];
    case 'mesh': {
      const [vertices, indices] = [upload(Float32Array, shape.vertices), upload(Uint32Array, shape.indices)];
      return havok.HP_Shape_CreateMesh(vertices, shape.vertices.length / 3, indices, shape.indices.length / 3)[1];
    }
  }
}

function makeShape(description: SceneShape): HP_ShapeId {
  const shape = makeGeometry(description);
  havok.HP_Shape_SetMaterial(shape, [FRICTION, FRICTION, 0, Combine.GEOMETRIC_MEAN, Combine.MAXIMUM]);
  havok.HP_Shape_SetDensity(shape, 1);
  return shape;
}

function combine({ shapes }: SceneBody, shapeOf: (shape: SceneShape) => HP_ShapeId): HP_ShapeId {
  if (shapes.length === 1) return shapeOf(shapes[0].shape);
  const container = havok.HP_Shape_CreateContainer()[1];
  for (const { shape, offset = ORIGIN } of shapes) {
    havok.HP_Shape_AddChild(container, shapeOf(shape), [offset as Vector3, IDENTITY, [1, 1, 1]]);
  }
  return container;
}

/** Havok has no cone: it limits each of the two swing axes. */
function addLimit(joint: HP_ConstraintId, limit: JointLimit): void {
  const bound = (axis: ConstraintAxis, [low, high]: Range): void => {
    havok.HP_Constraint_SetAxisMode(joint, axis, Mode.LIMITED);
    havok.HP_Constraint_SetAxisMinLimit(joint, axis, low);
    havok.HP_Constraint_SetAxisMaxLimit(joint, axis, high);
  };
  bound(Axis.ANGULAR_X, limit.kind === 'hinge' ? limit.angle : limit.twist);
  for (const axis of [Axis.ANGULAR_Y, Axis.ANGULAR_Z]) {
    if (limit.kind === 'hinge') havok.HP_Constraint_SetAxisMode(joint, axis, Mode.LOCKED);
    else bound(axis, [-limit.swing, limit.swing]);
  }
}

function addJoint(scene: SceneData, bodies: HP_BodyId[], description: SceneJoint): void {
  const { body1, body2, limit } = description;
  const anchorOn = (body: number): Vector3 => localAnchor(description, scene.bodies[body]) as Vector3;
  const [axis, normal] = [limit?.axis ?? [1, 0, 0], limit?.normal ?? [0, 1, 0]] as Vector3[];
  const joint = havok.HP_Constraint_Create()[1];
  havok.HP_Constraint_SetParentBody(joint, bodies[body1]);
  havok.HP_Constraint_SetChildBody(joint, bodies[body2]);
  havok.HP_Constraint_SetAnchorInParent(joint, anchorOn(body1), axis, normal);
  havok.HP_Constraint_SetAnchorInChild(joint, anchorOn(body2), axis, normal);
  for (const linear of [Axis.LINEAR_X, Axis.LINEAR_Y, Axis.LINEAR_Z]) {
    havok.HP_Constraint_SetAxisMode(joint, linear, Mode.LOCKED);
  }
  if (limit) {
    addLimit(joint, limit);
    havok.HP_Constraint_SetCollisionsEnabled(joint, 0);
  }
  havok.HP_Constraint_SetEnabled(joint, 1);
}

export function create(scene: SceneData): Simulation {
  const world = havok.HP_World_Create()[1];
  havok.HP_World_SetGravity(world, [0, GRAVITY, 0]);
  const shapeOf = sharedShapes(makeShape);
  const bodies = scene.bodies.map((description) => {
    const { type, position, rotation = IDENTITY, spin } = description;
    const shape = combine(description, shapeOf);
    const body = havok.HP_Body_Create()[1];
    havok.HP_Body_SetShape(body, shape);
    havok.HP_Body_SetMotionType(body, MOTION[type]);
    havok.HP_Body_SetQTransform(body, [position as Vector3, rotation as Quaternion]);
    if (type === 'dynamic') havok.HP_Body_SetMassProperties(body, havok.HP_Shape_BuildMassProperties(shape)[1]);
    havok.HP_Body_SetLinearDamping(body, 0);
    havok.HP_Body_SetAngularDamping(body, 0);
    havok.HP_World_AddBody(world, body, false);
    if (!scene.sleep && type !== 'static')
      havok.HP_Body_SetActivationControl(body, havok.ActivationControl.ALWAYS_ACTIVE);
    if (spin) havok.HP_Body_SetAngularVelocity(body, [0, 0, spin]);
    return body;
  });
  for (const joint of scene.joints ?? []) addJoint(scene, bodies, joint);

  const hits = havok.HP_QueryCollector_Create(1)[1];
  return {
    step: () => havok.HP_World_Step(world, TIMESTEP),
    pose(index) {
      const [position, rotation] = havok.HP_Body_GetQTransform(bodies[index])[1];
      return { position, rotation };
    },
    cast({ origin, direction, length }) {
      const end = origin.map((value, axis) => value + direction[axis] * length) as Vector3;
      havok.HP_World_CastRayWithCollector(world, hits, [origin as Vector3, end, [~0, ~0], false, [0n]]);
      if (havok.HP_QueryCollector_GetNumHits(hits)[1] === 0) return undefined;
      return havok.HP_QueryCollector_GetCastRayResult(hits, 0)[1][0] * length;
    },
  };
}
