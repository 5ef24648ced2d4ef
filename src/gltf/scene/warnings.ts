import type { GltfFile } from '../file/gltf-file.js';
import type { BodyDescription } from './description.js';
import type { Hierarchy, SceneNode } from './hierarchy.js';

/** The extensions let an animation carry a body along. Dunlin plays none, which the author should hear of. */
export function warnOfAnimations(file: GltfFile, hierarchy: Hierarchy, bodies: readonly BodyDescription[]): void {
  const animated = new Set<SceneNode | undefined>();
  for (const animation of file.root.get('animations').items()) {
    for (const channel of animation.get('channels').items()) {
      const target = channel.get('target');
      if (target.get('node').exists && target.get('path').value !== 'weights')
        animated.add(hierarchy.node(target.get('node')));
    }
  }
  for (const node of hierarchy.topDown) if (animated.has(node.parent)) animated.add(node);
  const carried = bodies.find(({ node }) => animated.has(node));
  if (carried) file.warnings.add(`animations are not played, though one moves the body of ${carried.node.label}`);
}
