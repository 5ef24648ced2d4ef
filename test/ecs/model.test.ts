// Random edits, against a model with no ticks and no bits: each system has a set of what it has yet to see.
import { added, changed, component, Ecs, Entity, has, or, packedComponent, without } from 'dunlin/ecs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firsts } from './support.js';

const components = [component('A'), packedComponent('B', { value: 0 })];
const [A, B] = components;

const edit = fc.record({
  verb: fc.constantFrom('spawn', 'despawn', 'insert', 'insert', 'remove', 'write', 'write'),
  pick: fc.nat(),
  which: fc.nat(1),
});
const edits = fc.array(edit, { maxLength: 8 });
const frame = fc.record({ outside: edits, systems: fc.tuple(fc.option(edits, { freq: 2 }), fc.option(edits)) });
const sorted = (entities) => [...entities].sort((a, b) => a - b);

test('systems see just what the model says', () => {
  const property = fc.property(fc.array(frame, { maxLength: 25, size: 'max' }), (frames) => {
    const ecs = new Ecs();
    const model = new Map(Array.from({ length: 70 }, () => [ecs.spawn(), [undefined, undefined]]));
    const unseen = [0, 1].map(() => components.map(() => ({ added: new Set(), changed: new Set(), removed: [] })));
    let serial = 0;

    function apply({ verb, pick, which }, author) {
      if (verb === 'spawn' || model.size === 0) return model.set(ecs.spawn(), [undefined, undefined]);
      const entity = [...model.keys()][(pick % 12) * 6] ?? [...model.keys()][0];
      const values = model.get(entity);
      if (verb === 'despawn' || verb === 'remove') {
        for (const index of verb === 'despawn' ? [0, 1] : [which]) {
          for (const system of unseen) {
            if (values[index] !== undefined) system[index].removed.push(entity);
            system[index].added.delete(entity);
            system[index].changed.delete(entity);
          }
          values[index] = undefined;
        }
        if (verb === 'remove') return ecs.remove(entity, components[which]);
        model.delete(entity);
        return ecs.despawn(entity);
      }
      const isNew = values[which] === undefined;
      values[which] = ++serial;
      if (verb === 'insert' || isNew) ecs.insert(entity, components[which]({ value: serial }));
      else ecs.getMut(entity, components[which]).getMut().value = serial;
      for (const system of unseen.filter((_, index) => index !== author)) {
        system[which].changed.add(entity);
        if (isNew) system[which].added.add(entity);
      }
    }

    let plan = [[], []];
    for (const self of [0, 1]) {
      const system = ({ query, removed }) => {
        const found = (...filters) => sorted(firsts(query(Entity, ...filters)));
        const where = (holds) => sorted([...model.keys()].filter((entity) => holds(model.get(entity), entity)));
        const [a, b] = unseen[self];
        expect(found(has(A), without(B))).toEqual(where(([a, b]) => a && !b));
        expect(found(without(A))).toEqual(where(([a]) => !a));
        expect(found(or(changed(A), added(B)))).toEqual(where((_, e) => a.changed.has(e) || b.added.has(e)));
        for (const [index, C] of components.entries()) {
          const news = unseen[self][index];
          expect([found(added(C)), found(changed(C))]).toEqual([sorted(news.added), sorted(news.changed)]);
          expect(removed(C)).toEqual(news.removed.splice(0));
          for (const [entity, { value }] of query(Entity, C)) expect(value).toBe(model.get(entity)[index]);
          news.added.clear();
          news.changed.clear();
        }
        for (const step of plan[self]) apply(step, self);
      };
      ecs.addSystem('update', system, { runIf: () => plan[self] !== null });
    }
    ecs.update();
    for (const { outside, systems } of frames) {
      for (const step of outside) apply(step, -1);
      plan = systems;
      ecs.update();
    }
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});
