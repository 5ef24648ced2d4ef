import { malformed } from '../errors.js';
import { checkLimit, MESH_ELEMENTS } from '../limits.js';
import { Decompressor, meshoptOf } from './compression.js';
import type { Field } from './field.js';
import { viewOf } from './glb.js';
import type { GltfFile } from './gltf-file.js';

interface Component {
  readonly bytes: number;
  /** The value that stands for 1 in a normalised accessor. */
  readonly unit: number;
  read(view: DataView, offset: number): number;
}

export const FLOAT = 5126;
const COMPONENTS = new Map<number, Component>([
  [5120, { bytes: 1, unit: 127, read: (view, offset) => view.getInt8(offset) }],
  [5121, { bytes: 1, unit: 255, read: (view, offset) => view.getUint8(offset) }],
  [5122, { bytes: 2, unit: 32767, read: (view, offset) => view.getInt16(offset, true) }],
  [5123, { bytes: 2, unit: 65535, read: (view, offset) => view.getUint16(offset, true) }],
  [5125, { bytes: 4, unit: 1, read: (view, offset) => view.getUint32(offset, true) }],
  [FLOAT, { bytes: 4, unit: 1, read: (view, offset) => view.getFloat32(offset, true) }],
]);

export const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 } as const;
export type ElementType = keyof typeof WIDTHS;

function componentOf(owner: Field): Component {
  return COMPONENTS.get(owner.get('componentType').choice([...COMPONENTS.keys()])) as Component;
}

/** Decodes accessors to plain numbers. Nothing is allocated or read before its bounds are checked. */
export class Accessors {
  private readonly file: GltfFile;
  private readonly decompressor: Decompressor;

  constructor(file: GltfFile) {
    this.file = file;
    this.decompressor = new Decompressor(file);
  }

  /** The number of elements in the accessor that `index` points at. */
  count(index: Field): number {
    return this.file.entry('accessors', index).get('count').integer();
  }

  /** The numbers of the accessor that `index` points at. With `draco`, they come from that compressed primitive. */
  async read(index: Field, type: ElementType, draco?: Field): Promise<Float64Array> {
    const accessor = this.file.entry('accessors', index);
    const width = WIDTHS[accessor.get('type').choice([type])];
    const component = componentOf(accessor);
    const count = accessor.get('count').integer();
    checkLimit((count * width) / 3, MESH_ELEMENTS);

    const values = draco
      ? await this.decompressor.draco(draco, index, accessor)
      : accessor.get('bufferView').exists
        ? await this.unpack(accessor, component, count, width)
        : new Float64Array(count * width);
    if (values.length % width !== 0) throw accessor.get('type').mustBe('the type of its compressed data');
    const sparse = accessor.get('sparse');
    if (sparse.exists) await this.substitute(sparse, values, component, width);

    const normalized = accessor.get('normalized').boolean(false);
    for (let at = 0; at < values.length; at++) {
      if (normalized) values[at] = Math.max(values[at] / component.unit, -1);
      if (!Number.isFinite(values[at])) throw malformed(`${accessor.path} holds ${values[at]}`);
    }
    return values;
  }

  private async unpack(owner: Field, component: Component, count: number, width: number): Promise<Float64Array> {
    const bufferView = this.file.entry('bufferViews', owner.get('bufferView'));
    const meshopt = meshoptOf(bufferView);
    const bytes = await (meshopt ? this.decompressor.meshopt(meshopt) : this.file.slice(bufferView));
    const size = width * component.bytes;
    const stride = bufferView.get('byteStride').integer(0) || size;
    if (stride < size) throw bufferView.get('byteStride').mustBe(`at least ${size} for ${owner.path}`);
    const start = owner.get('byteOffset').integer(0);
    const end = start + (count - 1) * stride + size;
    if (count > 0 && end > bytes.length) {
      throw malformed(`${owner.path} ends at byte ${end}, but ${bufferView.path} has ${bytes.length}`);
    }
    const view = viewOf(bytes);
    const values = new Float64Array(count * width);
    for (let element = 0; element < count; element++) {
      for (let part = 0; part < width; part++) {
        values[element * width + part] = component.read(view, start + element * stride + part * component.bytes);
      }
    }
    return values;
  }

  private async substitute(sparse: Field, values: Float64Array, component: Component, width: number): Promise<void> {
    const count = sparse.get('count').integer();
    const elements = values.length / width;
    if (count > elements) throw sparse.get('count').mustBe(`at most ${elements}`);
    const indices = await this.unpack(sparse.get('indices'), componentOf(sparse.get('indices')), count, 1);
    const substitutes = await this.unpack(sparse.get('values'), component, count, width);
    checkIndices(indices, elements, sparse.get('indices'), 'elements');
    for (let at = 0; at < count; at++)
      values.set(substitutes.subarray(at * width, (at + 1) * width), indices[at] * width);
  }
}

export function checkIndices(indices: Float64Array, count: number, owner: Field, things: string): void {
  for (const index of indices) {
    if (index >>> 0 !== index || index >= count) {
      throw malformed(`${owner.path} holds the index ${index}, but there are ${count} ${things}`);
    }
  }
}
