import {
  changed,
  component,
  Ecs,
  Entity,
  has,
  mut,
  optional,
  or,
  packedComponent,
  ref,
  resource,
  without,
} from 'dunlin/ecs';
import { describe, expect, test } from 'vitest';
import { expectRefusal, Frozen, firsts, Health, Name, watch } from './support.js';

function party() {
  const ecs = new Ecs();
  const orc = ecs.spawn(Health({ hp: 3 }), Name('orc'));
  const elf = ecs.spawn(Health({ hp: 5 }), Frozen());
  const rock = ecs.spawn(Name('rock'));
  return { ecs, orc, elf, rock };
}

test('terms fill rows in order, and filters only narrow', () => {
  const { ecs, orc, elf, rock } = party();
  expect([...ecs.query(Name, without(Frozen), Entity, Health)]).toEqual([['orc', orc, { hp: 3 }]]);
  expect(firsts(ecs.query(optional(Name), has(Health)))).toEqual(['orc', undefined]);
  expect(firsts(ecs.query(optional(ref(Health)))).map((health) => health?.get().hp)).toEqual([3, 5, undefined]);
  expect(firsts(ecs.query(Entity, or(has(Frozen), without(Health))))).toEqual([elf, rock]);
  expect([ecs.query(Name).get(rock), ecs.query(Name).get(elf)]).toEqual([['rock'], undefined]);
  expect(ecs.query(Entity, has(Frozen)).single()).toEqual([elf]);
  expectRefusal(() => ecs.query(Name).single(), 'INVALID_STATE', /found 2/);
  expectRefusal(() => ecs.query(Name, Frozen).single(), 'NOT_FOUND', /found 0/);
  expect(ecs.query(mut(Health), or(changed(Name)))).toBe(ecs.query(mut(Health), or(changed(Name))));
});

test.each([0, 1, 2, 3, 4, 5, 6])('each and for…of agree on rows of %i', (width) => {
  const components = Array.from({ length: width }, (_, index) => component(`C${index}`));
  const ecs = new Ecs();
  ecs.spawn(...components.map((C, index) => C(index)));
  const rows = [];
  ecs.query(...components).each((...row) => rows.push(row));
  expect(rows).toEqual([[...components.keys()]]);
  expect([...ecs.query(...components)]).toEqual(rows);
});

describe.each([
  ['for…of', (query, visit) => Array.from(query, (row) => visit(...row))],
  ['each', (query, visit) => query.each(visit)],
])('inside %s', (_, loop) => {
  test('despawned entities are skipped, and those spawned in their slots are not visited', () => {
    const ecs = new Ecs();
    const entities = [0, 1, 2, 3, 4, 5].map((hp) => ecs.spawn(Health({ hp })));
    const visited = [];
    loop(ecs.query(Entity, Health, without(Frozen)), (entity, { hp }) => {
      visited.push(hp);
      ecs.despawn(entity);
      if (hp === 0) {
        ecs.despawn(entities[1]);
        ecs.remove(entities[2], Health);
        ecs.insert(entities[3], Frozen());
      }
      for (let count = 0; count < 100; count++) ecs.spawn(Health({ hp: 9 }));
    });
    expect(visited).toEqual([0, 4, 5]);
    expect(ecs.query(Health).count()).toBe(301);
  });

  test('the same query can run again', () => {
    const ecs = new Ecs();
    for (const name of 'abc') ecs.spawn(Name(name));
    const pairs = [];
    loop(ecs.query(Entity, Name), (entity, first) => {
      ecs.despawn(entity);
      loop(ecs.query(Entity, Name), (_, second) => pairs.push(first + second));
    });
    expect(pairs).toEqual(['ab', 'ac', 'bc']);
  });
});

test('a stale entity is refused everywhere, and never stands for a new one', () => {
  const { ecs, orc } = party();
  ecs.despawn(orc);
  const heir = ecs.spawn(Health({ hp: 1 }));
  expect([ecs.isAlive(orc), ecs.isAlive(heir), ecs.isAlive(null)]).toEqual([false, true, false]);
  for (const method of ['get', 'tryGet', 'getRef', 'getMut', 'has', 'remove', 'despawn']) {
    expectRefusal(() => ecs[method](orc, Health), 'REMOVED', /entity 0v1 has been despawned/);
  }
  expectRefusal(() => ecs.insert(orc, Frozen()), 'REMOVED', /despawned/);
  expectRefusal(() => ecs.query(Health).get(orc), 'REMOVED', /despawned/);
  expectRefusal(() => new Ecs().get(heir, Health), 'INVALID_ARGUMENT', /never spawned/);
});

test('a slot outlasts 32 bits of generations', () => {
  const ecs = new Ecs();
  const seen = new Set();
  for (let count = 0; count < 1000; count++) {
    const entity = ecs.spawn(Name('spark'));
    seen.add(entity);
    expect(ecs.query(Entity, Name).single()).toEqual([entity, 'spark']);
    ecs.despawn(entity);
  }
  expect(seen.size).toBe(1000);
});

test('mistakes are named, and change nothing', () => {
  const { ecs, rock } = party();
  const Score = resource('Score');
  const Picky = component('Picky', () => JSON.parse('{'));
  for (const [call, message] of [
    [() => ecs.spawn(Name('x'), Frozen), /as in Frozen\(value\)/],
    [() => ecs.spawn({ hp: 1 }), /result of calling/],
    [() => ecs.spawn(Score(1)), /Score is a resource, not a component/],
    [() => ecs.insertResource(Name('x')), /Name is a component, not a resource/],
    [() => ecs.query(Score), /Score is a resource/],
    [() => ecs.query(undefined), /a term must be/],
    [() => ecs.remove(rock, Name, 'Health'), /component must be/],
    [() => ecs.get(7, Name), /entity must be an entity, but got 7/],
    [() => mut(mut(Name)), /component must be/],
    [() => optional(has(Name)), /optional/],
    [() => or(Name), /filters/],
    [() => component(''), /name/],
    [() => new Ecs({ timeStep: 1 }), /no option "timeStep"/],
    [() => ecs.update(NaN), /seconds/],
  ]) {
    expectRefusal(call, 'INVALID_ARGUMENT', message);
  }
  expect(() => ecs.insert(rock, Name('pebble'), Picky())).toThrow(SyntaxError);
  expectRefusal(() => ecs.get(rock, Health), 'NOT_FOUND', /has no Health/);
  expectRefusal(() => ecs.resource(Score), 'NOT_FOUND', /Score/);
  expect([ecs.query().count(), ecs.get(rock, Name), ecs.tryGet(rock, Health)]).toEqual([3, 'rock', undefined]);
});

describe('a packed component', () => {
  const Point = packedComponent('Point', { x: 0, y: 1 });

  test('reads as an object that follows the arrays as they grow', () => {
    const ecs = new Ecs();
    const first = ecs.spawn(Point({ x: 2 }));
    const view = ecs.getMut(first, Point).getMut();
    for (let count = 0; count < 100; count++) ecs.spawn(Point());
    view.y += 4;
    expect(JSON.stringify(ecs.get(first, Point))).toBe('{"x":2,"y":5}');
    expectRefusal(() => ecs.getMut(first, Point).set({ x: 0 }), 'INVALID_ARGUMENT', /Point.y must be a number/);
    expectRefusal(() => ecs.spawn(Point({ z: 1 })), 'INVALID_ARGUMENT', /no option "z"/);
    expect({ ...view }).toEqual({ x: 2, y: 5 });
    ecs.despawn(first);
    ecs.spawn(Point());
    expectRefusal(() => view.x, 'REMOVED', /Point has been removed/);
  });

  test('goes to columns, which mark just the mut terms of the matches', () => {
    const ecs = new Ecs();
    const entities = [1, 2, 3].map((hp) => ecs.spawn(Point(), Health({ hp })));
    ecs.insert(entities[1], Frozen());
    const next = watch(ecs, ({ query }) => [firsts(query(Entity, changed(Point))), query(changed(Health)).count()]);
    next();
    const visited = [];
    ecs.query(mut(Point), Health, Entity, without(Frozen)).columns((slots, { x }, healths, ids) => {
      for (const slot of slots) {
        x[slot] = healths[slot].hp;
        visited.push(ids[slot]);
      }
      expectRefusal(() => ecs.spawn(Point()), 'INVALID_STATE', /use commands/);
    });
    expect(firsts(ecs.query(Point)).map(({ x }) => x)).toEqual([1, 0, 3]);
    expect(visited).toEqual([entities[0], entities[2]]);
    expect(next()).toEqual([visited, 0]);
    ecs.query(mut(Point)).columns(() => {});
    expect(next()).toEqual([entities, 0]);
  });
});
