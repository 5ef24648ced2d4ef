import { test } from 'vitest';
import { inBothDimensions, near, run, times } from './context.js';

inBothDimensions(({ v, box, hinge, world: worldOf }) => {
  test.each([
    ['hinges', hinge],
    ['welds', { type: 'fixed' }],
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
});
