import { added, changed, component, Ecs, Entity, mut, packedComponent, ref, resource } from 'dunlin/ecs';
import { Vec3 } from 'dunlin/math';
import { describe, expect, test } from 'vitest';
import { expectRefusal, firsts, Health, run, watch } from './support.js';

const Packed = packedComponent('Packed', { hp: 0 });
const Stock = resource<{ hp: number }>('Stock');

const holders = {
  component(ecs) {
    const entity = ecs.spawn(Health({ hp: 3 }));
    return { reach: () => ecs.getMut(entity, Health), drop: () => ecs.despawn(entity) };
  },
  'packed component'(ecs) {
    const entity = ecs.spawn(Packed({ hp: 3 }));
    return { reach: () => ecs.getMut(entity, Packed), drop: () => ecs.remove(entity, Packed) };
  },
  resource(ecs) {
    ecs.insertResource(Stock({ hp: 3 }));
    return { reach: () => ecs.resourceMut(Stock), drop: () => ecs.removeResource(Stock) };
  },
};

describe.each(Object.entries(holders))('the Mut of a %s', (_, hold) => {
  function setUp() {
    const ecs = new Ecs();
    const { reach, drop } = hold(ecs);
    const next = watch(ecs, () => (reach().isAdded() ? 'added' : reach().isChanged() ? 'changed' : 'same'));
    expect(next()).toBe('added');
    return { ecs, handle: reach(), next, drop };
  }

  test.each([
    ['get', (h) => h.get(), 'same', 3],
    ['getMut', (h) => h.getMut().hp++, 'changed', 4],
    ['getMut with no edit', (h) => h.getMut(), 'changed', 3],
    ['set', (h) => h.set({ hp: 3 }), 'changed', 3],
    ['setIfNeq, equal', (h) => expect(h.setIfNeq({ hp: 3 })).toBe(false), 'same', 3],
    ['setIfNeq, unequal', (h) => expect(h.setIfNeq({ hp: 4 })).toBe(true), 'changed', 4],
    ['setIfNeq, by a rule', (h) => h.setIfNeq({ hp: 4 }, (a, b) => Math.abs(a.hp - b.hp) < 2), 'same', 3],
    ['replaceIfNeq, equal', (h) => expect(h.replaceIfNeq({ hp: 3 })).toBeUndefined(), 'same', 3],
    ['replaceIfNeq, unequal', (h) => expect(h.replaceIfNeq({ hp: 5 })).toEqual({ hp: 3 }), 'changed', 5],
    ['cloneFromIfNeq, equal', (h) => h.cloneFromIfNeq({ hp: 3 }), 'same', 3],
    ['cloneFromIfNeq, unequal', (h) => [{ hp: 6 }].map((v) => h.cloneFromIfNeq(v) && v.hp++), 'changed', 6],
    ['setChanged', (h) => h.setChanged(), 'changed', 3],
    ['setAdded', (h) => h.setAdded(), 'added', 3],
    ['bypassChangeDetection', (h) => h.bypassChangeDetection().hp++, 'same', 4],
    ['mapUnchanged', (h) => expect(h.mapUnchanged((v) => v.hp).get()).toBe(3), 'same', 3],
    ['a mapped set', (h) => h.mapUnchanged((v) => v.hp).set(9), 'changed', 9],
    ['a mapped set of the whole', (h) => h.mapUnchanged((v) => v).set({ hp: 9 }), 'changed', 9],
    ['a mapped setIfNeq', (h) => h.mapUnchanged((v) => v.hp).setIfNeq(3), 'same', 3],
    ['a mapped getMut', (h) => h.mapUnchanged((v) => v).getMut().hp--, 'changed', 2],
    ['filterMapUnchanged, none', (h) => expect(h.filterMapUnchanged((v) => v.mana)).toBeNull(), 'same', 3],
    ['filterMapUnchanged, some', (h) => h.filterMapUnchanged((v) => v.hp).set(0), 'changed', 0],
    ['asRef', (h) => expect([h.asRef().get().hp, 'set' in h.asRef()]).toEqual([3, false]), 'same', 3],
  ])('%s', (_, edit, verdict, hp) => {
    const { handle, next } = setUp();
    edit(handle);
    expect([next(), handle.get().hp, next()]).toEqual([verdict, hp, 'same']);
  });

  test('has ticks that can be read and put back', () => {
    const { ecs, handle, next } = setUp();
    const [born, now] = [handle.lastChanged(), ecs.tick()];
    handle.setChanged();
    expect([handle.added(), handle.lastChanged()]).toEqual([born, now]);
    expect([handle.isChangedAfter(now - 1), handle.isChangedAfter(now)]).toEqual([true, false]);
    expect([handle.isAddedAfter(born - 1), handle.isAddedAfter(born)]).toEqual([true, false]);
    handle.setLastChanged(born);
    expect(next()).toBe('same');
    handle.setLastAdded(ecs.tick());
    expect(next()).toBe('added');
    expectRefusal(() => handle.setLastChanged(ecs.tick() + 1), 'INVALID_ARGUMENT', /tick/);
  });

  test('refuses to work once its value is gone, even when another takes its place', () => {
    const { ecs, handle, drop } = setUp();
    const part = handle.mapUnchanged((v) => v.hp);
    drop();
    const { reach } = hold(ecs);
    for (const use of [() => handle.get(), () => handle.set({ hp: 0 }), () => part.set(0), () => part.isChanged()]) {
      expectRefusal(use, 'REMOVED', /has been removed/);
    }
    expect(reach().get().hp).toBe(3);
  });
});

test('a system sees what others wrote before and after it, once, and never what it wrote', () => {
  const ecs = new Ecs();
  const orc = ecs.spawn(Health({ hp: 0 }));
  const seen = [];
  let writer = -1;
  for (const index of [0, 1, 2]) {
    ecs.addSystem('update', ({ query }) => {
      if (query(changed(Health)).count() > 0) seen.push(index);
      if (index === writer) ecs.getMut(orc, Health).getMut();
    });
  }
  ecs.update();
  expect(seen.splice(0)).toEqual([0, 1, 2]);
  writer = 1;
  ecs.update();
  writer = -1;
  run(ecs, 3);
  expect(seen).toEqual([2, 0]);
});

test('changes and removals wait for a system that does not run', () => {
  const ecs = new Ecs();
  const [orc, elf] = [1, 2, 3].map((hp) => ecs.spawn(Health({ hp })));
  let isOn = true;
  const look = ({ query, removed }) => [firsts(query(Entity, changed(Health))), removed(Health)];
  const next = watch(ecs, look, { runIf: () => isOn });
  next();
  isOn = false;
  ecs.getMut(orc, Health).getMut();
  ecs.despawn(elf);
  run(ecs, 50);
  isOn = true;
  expect(next()).toEqual([[orc], [elf]]);
  expect(next()).toEqual([[], []]);
});

test('inserting again is a change, and inserting after a removal is an addition', () => {
  const ecs = new Ecs();
  const orc = ecs.spawn(Health({ hp: 1 }));
  const next = watch(ecs, ({ query }) => [query(added(Health)).count(), query(changed(Health)).count()]);
  next();
  ecs.insert(orc, Health({ hp: 2 }));
  expect(next()).toEqual([0, 1]);
  ecs.remove(orc, Health);
  ecs.insert(orc, Health({ hp: 3 }));
  expect(next()).toEqual([1, 1]);
});

test('a handle that is kept marks with the tick of the moment', () => {
  const ecs = new Ecs();
  ecs.spawn(Health({ hp: 1 }));
  const [handle] = ecs.query(mut(Health)).single();
  const next = watch(ecs, ({ query }) => query(ref(Health)).single()[0].isChanged());
  run(ecs, 5);
  handle.getMut();
  expect([next(), next()]).toEqual([true, false]);
});

test('outside systems, new means since the last update began', () => {
  const ecs = new Ecs();
  const [orc, elf] = [1, 2].map((hp) => ecs.spawn(Health({ hp })));
  ecs.addSystem('startup', () => ecs.getMut(elf, Health).setChanged());
  const news = () => firsts(ecs.query(Entity, changed(Health)));
  expect(news()).toEqual([orc, elf]);
  ecs.update();
  expect(news()).toEqual([elf]);
  ecs.update();
  expect(news()).toEqual([]);
});

test('a mapped Mut sets a nested part, or says that it cannot', () => {
  const Hero = component('Hero');
  const ecs = new Ecs();
  const hero = ecs.getMut(ecs.spawn(Hero({ isArmed: false, bag: [{ coins: 1 }, { coins: 2 }] })), Hero);
  const bag = hero.mapUnchanged((v) => v.bag);
  bag.mapUnchanged((items) => items[1].coins).set(7);
  for (const project of [(v) => v.bag.at(0), (v) => v.bag[0].coins * 2, (v) => v.bag[v.isArmed ? 0 : 1]]) {
    expectRefusal(() => hero.mapUnchanged(project).set(0), 'INVALID_STATE', /second function/);
  }
  const assign = (v, coins) => Object.assign(v.bag[0], { coins: coins / 2 });
  hero.mapUnchanged((v) => v.bag[0].coins * 2, assign).set(10);
  expect(hero.get().bag).toEqual([{ coins: 5 }, { coins: 7 }]);
});

test('setIfNeq never takes two different values for equal', () => {
  const Any = component('Any');
  const ecs = new Ecs();
  const differs = (a, b) => ecs.getMut(ecs.spawn(Any(a)), Any).setIfNeq(b);
  const nested = () => ({ at: new Vec3(1, 2, 3), list: [NaN, Float32Array.of(1)] });
  const circle = (ring = {}) => Object.assign(ring, { ring });
  expect(differs(nested(), nested())).toBe(false);
  for (const [a, b] of [
    [nested(), { ...nested(), at: new Vec3(1, 2, 4) }],
    [new Map([[1, 2]]), new Map()],
    [new Date(1), new Date(2)],
    [{ a: undefined }, { b: undefined }],
    [[1], [1, 2]],
    [[], {}],
    [null, {}],
    [circle(), circle()],
  ]) {
    expect(differs(a, b)).toBe(true);
  }
});

test('changedBy names the last writer', () => {
  const ecs = new Ecs({ trackWriters: true });
  const orc = ecs.getRef(ecs.spawn(Packed()), Packed);
  expect(orc.changedBy()).toBeNull();
  ecs.addSystem('update', ({ query }) => query(mut(Packed)).columns(() => {}), { name: 'poison' });
  ecs.update();
  expect(orc.changedBy()).toBe('poison');
  const plain = new Ecs();
  expectRefusal(() => plain.getRef(plain.spawn(Packed()), Packed).changedBy(), 'INVALID_STATE', /trackWriters/);
});
