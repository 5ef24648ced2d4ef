// Box2D v3, the SIMD build, with its usual four substeps.
import load from 'box2d3-wasm';
import { GRAVITY, localAnchor, type SceneData, type SceneShape, TIMESTEP, type Vector } from '../scenes/scene.js';
import type { Simulation } from './index.js';

const box2d = await load();

type BodyId = ReturnType<typeof box2d.b2CreateBody>;
type Point = InstanceType<typeof box2d.b2Vec2>;

const SUBSTEPS: number = 4;
// The scenes' density and friction are Box2D's defaults.
const MATERIAL = box2d.b2DefaultShapeDef();

const vector = ([x, y]: Vector): Point => new box2d.b2Vec2(x, y);

function attach(body: BodyId, shape: SceneShape, offset: Vector = [0, 0]): void {
  if (shape.kind === 'box') {
    const box = box2d.b2MakeOffsetBox(shape.half[0], shape.half[1], vector(offset), box2d.b2MakeRot(0));
    box2d.b2CreatePolygonShape(body, MATERIAL, box);
  } else if (shape.kind === 'ball') {
    const circle = Object.assign(new box2d.b2Circle(), { center: vector([0, 0]), radius: shape.radius });
    box2d.b2CreateCircleShape(body, MATERIAL, circle);
  } else if (shape.kind === 'capsule') {
    const [center1, center2] = [vector([0, -shape.halfHeight]), vector([0, shape.halfHeight])];
    const capsule = Object.assign(new box2d.b2Capsule(), { center1, center2, radius: shape.radius });
    box2d.b2CreateCapsuleShape(body, MATERIAL, capsule);
  } else if (shape.kind === 'hull') {
    const corners = shape.points.flatMap((x, at) => (at % 2 === 0 ? [vector([x, shape.points[at + 1]])] : []));
    box2d.b2CreatePolygonShape(body, MATERIAL, box2d.b2MakePolygon(box2d.b2ComputeHull(corners), 0));
  } else {
    throw new Error(`A 2D scene cannot hold a ${shape.kind}`);
  }
}

export function create(scene: SceneData): Simulation {
  const settings = box2d.b2DefaultWorldDef();
  settings.gravity.Set(0, GRAVITY);
  settings.enableSleep = scene.sleep ?? false;
  const world = box2d.b2CreateWorld(settings);
  const bodies = scene.bodies.map(({ type, shapes, position: [x, y], rotation, spin = 0 }) => {
    const definition = box2d.b2DefaultBodyDef();
    definition.type = box2d.b2BodyType[`b2_${type}Body`];
    definition.position.Set(x, y);
    if (rotation) definition.rotation = box2d.b2MakeRot(rotation[0]);
    definition.angularVelocity = spin;
    const body = box2d.b2CreateBody(world, definition);
    for (const { shape, offset } of shapes) attach(body, shape, offset);
    return body;
  });
  for (const joint of scene.joints ?? []) {
    const [[x1, y1], [x2, y2]] = [joint.body1, joint.body2].map((body) => localAnchor(joint, scene.bodies[body]));
    const definition = box2d.b2DefaultRevoluteJointDef();
    definition.base.bodyIdA = bodies[joint.body1];
    definition.base.bodyIdB = bodies[joint.body2];
    definition.base.localFrameA.p.Set(x1, y1);
    definition.base.localFrameB.p.Set(x2, y2);
    box2d.b2CreateRevoluteJoint(world, definition);
  }
  return {
    step: () => box2d.b2World_Step(world, TIMESTEP, SUBSTEPS),
    pose(index) {
      const { x, y } = box2d.b2Body_GetPosition(bodies[index]);
      return { position: [x, y], rotation: [box2d.b2Rot_GetAngle(box2d.b2Body_GetRotation(bodies[index]))] };
    },
  };
}
