// What the compiler must accept and refuse. types.test.ts compiles this file, and nothing runs it.
import { Ball, type Body, type World } from 'dunlin/3d';
import { Jump, Walk } from 'dunlin/character';
import {
  changed,
  component,
  Ecs,
  Entity,
  event,
  has,
  type Mut,
  mut,
  optional,
  or,
  packedComponent,
  type Ref,
  ref,
  resource,
  without,
} from 'dunlin/ecs';
import * as flat from 'dunlin/ecs/2d';
import * as solid from 'dunlin/ecs/3d';
import type { Quat } from 'dunlin/math';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void };

type Hp = { hp: number };
const Health = component<Hp>('Health');
const Name = component('Name', (id: number) => `unit ${id}`);
const Frozen = component('Frozen');
const Point = packedComponent('Point', { x: 0, y: 0 });
const Score = resource<number>('Score');
const [Hit, Pause] = [event<Hp>('Hit'), event('Pause')];
const ecs = new Ecs();
const orc = ecs.spawn(Health({ hp: 3 }), Name(1), Frozen(), Point(), Point({ x: 1 }));

ecs.addSystem('update', ({ query, read, send, resourceMut }) => {
  for (const row of query(Entity, has(Name), mut(Health), optional(ref(Name)), or(changed(Name), without(Frozen)))) {
    typeOf(row).is<[Entity, Mut<Hp>, Ref<string> | undefined]>(true);
  }
  query(Health, optional(Name)).each((...row) => typeOf(row).is<[Readonly<Hp>, string | undefined]>(true));
  query(mut(Point), has(Frozen), Health).columns((_, point, healths) => {
    typeOf(point.x).is<Float64Array>(true);
    typeOf(healths[0]).is<Hp>(true);
  });
  typeOf(read(Hit)).is<readonly Hp[]>(true);
  typeOf(resourceMut(Score)).is<Mut<number>>(true);
  send(Pause);
  // @ts-expect-error: the event has another type
  send(Hit, { mana: 1 });
});
typeOf(ecs.getMut(orc, Health).mapUnchanged((value) => value.hp)).is<Mut<number>>(true);

// @ts-expect-error: a value is needed
Health();
// @ts-expect-error: it has no such field
Point({ z: 1 });
// @ts-expect-error: a value that was only read cannot be written
ecs.get(orc, Health).hp = 1;
// @ts-expect-error: a Ref cannot write
ecs.getRef(orc, Health).getMut();
// @ts-expect-error: a number is no entity
ecs.despawn(3);
// @ts-expect-error: a resource is no component
ecs.spawn(Score(1));
// @ts-expect-error: nor is it a term
ecs.query(Score);

ecs.spawn(
  solid.Transform({ position: [0, 1, 0] }),
  solid.RigidBody({ colliders: [new Ball(1)] }),
  solid.Collider(new Ball(1)),
  solid.Joint({ type: 'fixed', body1: orc, body2: orc }),
  solid.CharacterController({ basis: new Walk({ floatHeight: 1 }), actions: { jump: new Jump({ height: 1 }) } }),
);
ecs.get(orc, solid.CharacterHandle).move({ desiredMotion: [1, 0, 0] });
ecs.get(orc, solid.CharacterHandle).action('jump');
ecs.getMut(orc, solid.RigidBody).getMut().gravityScale = 0;
export const body: Body = ecs.get(orc, solid.BodyHandle);
export const world: World = ecs.resource(solid.PhysicsWorld);
typeOf(solid.entityOf(body)).is<Entity | null>(true);
typeOf(ecs.get(orc, solid.Transform).rotation).is<Quat>(true);
typeOf(ecs.get(orc, flat.Transform).rotation).is<number>(true);
// @ts-expect-error: a 3D shape in a 2D body
flat.RigidBody({ colliders: [new Ball(1)] });
