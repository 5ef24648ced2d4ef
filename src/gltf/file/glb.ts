// The binary container: a header (magic, version, length), then chunks (length, type, bytes), all in 32-bit words.
import { DunlinError } from '../../errors/index.js';
import { malformed } from '../errors.js';

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export interface Chunks {
  readonly json: Uint8Array;
  readonly binary?: Uint8Array | undefined;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function alignToWord(length: number): number {
  return Math.ceil(length / 4) * 4;
}

/** The parts of a .glb, or a .gltf as one part. The content decides which it is, whatever the file is called. */
export function splitChunks(bytes: Uint8Array): Chunks {
  const view = viewOf(bytes);
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC) return { json: bytes };
  if (bytes.length < HEADER_BYTES) throw malformed('the file is cut short in its GLB header');
  const version = view.getUint32(4, true);
  if (version !== 2) throw new DunlinError('UNSUPPORTED', `GLB version ${version} is not supported; only 2 is`);
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw malformed(`the file is cut short: it has ${bytes.length} of its ${length} bytes`);

  let json: Uint8Array | undefined;
  let binary: Uint8Array | undefined;
  for (let offset = HEADER_BYTES; offset + CHUNK_HEADER_BYTES <= length && !binary; ) {
    const start = offset + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(offset, true);
    if (end > length) throw malformed(`the GLB chunk at byte ${offset} runs past the end of the file`);
    const type = view.getUint32(offset + 4, true);
    if (type === JSON_CHUNK) json ??= bytes.subarray(start, end);
    if (type === BINARY_CHUNK) binary = bytes.subarray(start, end);
    offset = end;
  }
  if (!json) throw malformed('the GLB file does not start with a JSON chunk');
  return { json, binary };
}

export function joinChunks({ json, binary }: Chunks): Uint8Array {
  const chunks = [{ type: JSON_CHUNK, content: json, padding: 0x20 }];
  if (binary?.length) chunks.push({ type: BINARY_CHUNK, content: binary, padding: 0 });
  const length = chunks.reduce(
    (sum, { content }) => sum + CHUNK_HEADER_BYTES + alignToWord(content.length),
    HEADER_BYTES,
  );
  const bytes = new Uint8Array(length);
  const view = viewOf(bytes);
  view.setUint32(0, MAGIC, true);
  view.setUint32(4, 2, true);
  view.setUint32(8, length, true);
  let offset = HEADER_BYTES;
  for (const { type, content, padding } of chunks) {
    const start = offset + CHUNK_HEADER_BYTES;
    view.setUint32(offset, alignToWord(content.length), true);
    view.setUint32(offset + 4, type, true);
    offset = start + alignToWord(content.length);
    bytes.fill(padding, start + content.length, offset).set(content, start);
  }
  return bytes;
}
