import { nextSlot } from './base-shape.js';
import { allocate } from './points.js';

/** The triangles around each vertex. A slot is a place in the index list, so it names a triangle and a corner of it. */
export class Adjacency {
  private readonly indices: Uint32Array;
  /** Vertex `v` fills the slots `slots[starts[v]]` up to, but not including, `slots[starts[v + 1]]`. */
  private readonly starts: Uint32Array;
  private readonly slots: Uint32Array;

  constructor(indices: Uint32Array, vertexCount: number) {
    this.indices = indices;
    const starts = allocate(Uint32Array, vertexCount + 1);
    const slots = allocate(Uint32Array, indices.length);
    for (const vertex of indices) starts[vertex]++;
    for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
    for (let slot = indices.length - 1; slot >= 0; slot--) slots[--starts[indices[slot]]] = slot;
    this.starts = starts;
    this.slots = slots;
  }

  /** The neighbour at which the triangle of `slot` begins, going anticlockwise around the slot's vertex. */
  opening(slot: number): number {
    return this.indices[nextSlot(slot)];
  }

  /** The neighbour at which it ends. */
  closing(slot: number): number {
    return this.indices[nextSlot(nextSlot(slot))];
  }

  /**
   * The slots of a vertex as fans: runs of triangles that follow one another anticlockwise. An ordinary surface has
   * one, which starts at the border if the vertex is on it. Faces that meet at a point or disagree in winding give more.
   */
  fans(vertex: number): number[][] {
    const waiting = new Set(this.slots.subarray(this.starts[vertex], this.starts[vertex + 1]));
    const openedBy = new Map<number, number>();
    const closings = new Set<number>();
    for (const slot of waiting) {
      openedBy.set(this.opening(slot), slot);
      closings.add(this.closing(slot));
    }
    const fans: number[][] = [];
    const follow = (first: number): void => {
      const fan: number[] = [];
      for (let slot = first; waiting.delete(slot); slot = openedBy.get(this.closing(slot)) ?? first) fan.push(slot);
      fans.push(fan);
    };
    for (const slot of waiting) if (!closings.has(this.opening(slot))) follow(slot);
    for (const slot of waiting) follow(slot);
    return fans;
  }

  neighbors(vertex: number): number[] {
    const neighbors = new Set<number>();
    for (const fan of this.fans(vertex))
      for (const slot of fan) neighbors.add(this.opening(slot)).add(this.closing(slot));
    return [...neighbors];
  }
}
