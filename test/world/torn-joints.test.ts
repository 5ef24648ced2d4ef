import { test } from 'vitest';
import { inBothDimensions, near, run, times } from './context.js';

inBothDimensions(({ v, box, hinge, world: worldOf }) => {
  test.each([
    ['hinges', hinge],
    ['welds', { type: 'fixed' }],
    ['sliders', { type: 'prismatic', axis: v(1, 0), limits: [-0.01, 0.01] }],
  ])('a chain of %s pulls itself together after one link is teleported', (_, kind) => {
    for (const torn of [0, 2, 4]) {
      const world = worldOf();
      const links = [world.addBody({ type: 'static' })];
      const joints = times(5, (index) => {
        const colliders = [box(0.4, 0.1, 0.1)];
        links.push(world.addBody({ position: v(index + 0.5, 0), linearDamping: 1, angularDamping: 1, colliders }));
        return world.addJoint({ ...kind, body1: links[index], body2: links[index + 1], anchor: v(index, 0) });
      });
      links[torn + 1].setPosition(v(-7, 9, 4));
      run(world, 7);
      for (const joint of joints) near(joint.distance(), 0, 0.02, 'gap');
    }
  });

  test.each([2, 5, 10])('%d small links on crossed sliders come back from a tear of 10 m at a calm speed', (count) => {
    for (const place of [v(0, 10, 0), v(6, 6, 5), v(0, -7, 7)]) {
      const world = worldOf();
      const links = [world.addBody({ type: 'static' })];
      const joints = times(count, (index) => {
        const colliders = [{ shape: box(0.1, 0.1, 0.1), layers: { filters: 0 } }];
        links.push(world.addBody({ position: v(0, -1 - index), colliders }));
        const rail = { anchor: v(0, -0.5 - index), axis: index % 2 ? v(1, 0) : v(0, 1), limits: [-0.3, 0.3] };
        return world.addJoint({ type: 'prismatic', body1: links[index], body2: links[index + 1], ...rail });
      });
      links[Math.ceil(count / 2)].setPosition(place);
      run(world, 5, () => {
        for (const link of links) near(link.linearVelocity().length(), 0, 40, 'speed');
      });
      for (const joint of joints) near(joint.distance(), 0, 0.35, 'gap');
    }
  });
});
