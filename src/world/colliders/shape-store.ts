import type { WorldDimension } from '../dimension.js';
import type { Kernel } from '../kernel/kernel.js';
import type { WorldSpace } from '../space.js';
import type { Leaf } from './leaves.js';

interface Upload {
  readonly address: number;
  users: number;
}

/** The kernel's copies of shapes. Colliders that share a shape share its copy, which goes when the last of them does. */
export class ShapeStore<D extends WorldDimension> {
  /** How many copies have gone. While this stays the same, so does every address. */
  dropped = 0;
  /** How many parts of colliders there are. */
  held = 0;
  private readonly kernel: Kernel;
  private readonly space: WorldSpace<D>;
  private readonly uploads = new Map<D['shape'], Upload>();
  private readonly shapes = new Map<number, D['shape']>();

  constructor(kernel: Kernel, space: WorldSpace<D>) {
    this.kernel = kernel;
    this.space = space;
  }

  /** Holds the shapes of all the leaves, or throws and holds none. */
  acquire(leaves: readonly Leaf<D>[]): void {
    const before = this.held;
    try {
      for (const { shape } of leaves) {
        this.uploadOf(shape).users++;
        this.held++;
      }
    } catch (error) {
      this.release(leaves.slice(0, this.held - before));
      throw error;
    }
  }

  release(leaves: readonly Leaf<D>[]): void {
    for (const { shape } of leaves) {
      const upload = this.uploadOf(shape);
      this.held--;
      if (--upload.users > 0) continue;
      this.dropped++;
      this.uploads.delete(shape);
      this.shapes.delete(upload.address);
      this.kernel.calls.destroyShape(upload.address);
    }
  }

  addressOf(shape: D['shape']): number {
    return this.uploadOf(shape).address;
  }

  shapeAt(address: number): D['shape'] {
    return this.shapes.get(address) as D['shape'];
  }

  private uploadOf(shape: D['shape']): Upload {
    let upload = this.uploads.get(shape);
    if (!upload) {
      this.kernel.reserve(0);
      upload = { address: this.space.upload(this.kernel, shape), users: 0 };
      this.uploads.set(shape, upload);
      this.shapes.set(upload.address, shape);
    }
    return upload;
  }
}
