import { BufferAttribute, BufferGeometry, DynamicDrawUsage, LineBasicMaterial, LineSegments } from 'three';
import { invalid } from '../errors/index.js';
import type { AnyWorld } from '../world/any.js';

function geometryWithRoom(vertices: number): BufferGeometry {
  const attribute = (): BufferAttribute =>
    new BufferAttribute(new Float32Array(3 * vertices), 3).setUsage(DynamicDrawUsage);
  return new BufferGeometry().setAttribute('position', attribute()).setAttribute('color', attribute());
}

/** A world's debug lines, to add to a scene. A 2D world is drawn at z = 0. */
export class WorldHelper extends LineSegments<BufferGeometry, LineBasicMaterial> {
  /** The world that it draws. */
  readonly world: AnyWorld;

  constructor(world: AnyWorld) {
    if (typeof world?.debugLines !== 'function') throw invalid('world', 'a World', world);
    super(geometryWithRoom(0), new LineBasicMaterial({ vertexColors: true, toneMapped: false }));
    this.world = world;
    this.frustumCulled = false;
    this.update();
  }

  /** Redraws the lines from the world's last step. While the helper is not `visible`, it costs nothing. */
  update(): void {
    if (!this.visible) return;
    const { dimension } = this.world;
    const { vertices, colors } = this.world.debugLines();
    const count = vertices.length / dimension;
    if (count > this.geometry.attributes.position.count) {
      // Three.js cannot resize a buffer.
      this.geometry.dispose();
      this.geometry = geometryWithRoom(Math.ceil(1.5 * count));
    }
    const { position, color } = this.geometry.attributes;
    if (dimension === 3) position.array.set(vertices);
    else
      for (let index = 0; index < count; index++) position.setXY(index, vertices[2 * index], vertices[2 * index + 1]);
    // Three.js takes linear colours, and a square is near enough to the sRGB curve.
    for (let index = 0; index < colors.length; index++) color.array[index] = colors[index] * colors[index];
    position.needsUpdate = true;
    color.needsUpdate = true;
    this.geometry.setDrawRange(0, count);
  }

  /** Lines are not there to be picked. */
  override raycast(): void {}

  /** Frees what it holds on the graphics card. */
  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
    // Older releases of three.js have no such method.
    super.dispose?.();
  }
}
