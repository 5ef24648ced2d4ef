// The frame of a saved world: a header, and three sections. docs/saving.md describes it.
import { DunlinError, invalid } from '../../errors/index.js';

/** "DUNLIN", and a line end that any conversion of text would spoil. */
const MAGIC = [0x44, 0x55, 0x4e, 0x4c, 0x49, 0x4e, 0x0d, 0x0a];
const FORMAT_VERSION = 1;
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const LENGTHS_AT = 16;
const HEADER_BYTES = 28;
/** The JSON must fit in one string. */
const MOST_JSON_BYTES = 1 << 28;
const MOST_FILE_BYTES = 2 ** 31 - 1;

export function malformed(reason: string, cause?: unknown): DunlinError {
  return new DunlinError('INVALID_DATA', `the saved world cannot be loaded: ${reason}`, cause ? { cause } : undefined);
}

let remainders: Int32Array | undefined;

/** The CRC-32 of zlib and PNG. */
export function crc32(bytes: Uint8Array): number {
  remainders ??= new Int32Array(256).map((_, byte: number): number => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  const table = remainders;
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) crc = table[(crc ^ bytes[index]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function checkLengths(lengths: readonly number[]): number {
  const total = lengths.reduce((sum: number, length: number): number => sum + length, HEADER_BYTES);
  if (lengths[0] <= MOST_JSON_BYTES && total <= MOST_FILE_BYTES) return total;
  throw new DunlinError('LIMIT_EXCEEDED', 'a saved world can take up to 2 GB, with up to 256 MB of JSON');
}

/** Each section comes in pieces. */
export function pack(sections: readonly (readonly ArrayBufferView[])[]): Uint8Array<ArrayBuffer> {
  const lengths = sections.map((pieces): number => pieces.reduce((sum, piece): number => sum + piece.byteLength, 0));
  const bytes = new Uint8Array(checkLengths(lengths));
  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  view.setUint32(VERSION_AT, FORMAT_VERSION, true);
  for (const [index, length] of lengths.entries()) view.setUint32(LENGTHS_AT + 4 * index, length, true);
  let end = HEADER_BYTES;
  for (const { buffer, byteOffset, byteLength } of sections.flat()) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), end);
    end += byteLength;
  }
  view.setUint32(CHECKSUM_AT, crc32(bytes.subarray(LENGTHS_AT)), true);
  return bytes;
}

/** A buffer is known by its tag, since one from a frame or a test runner's sandbox is no instance of our class. */
function bytesOf(given: Uint8Array | ArrayBuffer): Uint8Array {
  const isView = ArrayBuffer.isView(given);
  if (!isView && !/ArrayBuffer]$/.test(Object.prototype.toString.call(given)))
    throw invalid('bytes', 'a Uint8Array or an ArrayBuffer', given);
  // A buffer that has been transferred is empty, and allows no view.
  if (given.byteLength === 0) return new Uint8Array(0);
  return isView ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength) : new Uint8Array(given);
}

export function unpack(given: Uint8Array | ArrayBuffer): [json: Uint8Array, arrays: Uint8Array, history: Uint8Array] {
  const bytes = bytesOf(given);
  if (MAGIC.some((byte: number, index: number): boolean => byte !== (bytes[index] ?? byte)))
    throw malformed('it does not come from world.save()');
  if (bytes.length < HEADER_BYTES) throw malformed(`it is cut short, at ${bytes.length} bytes`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
  const version = view.getUint32(VERSION_AT, true);
  if (version !== FORMAT_VERSION) {
    const message = `the saved world has format version ${version}, and this release reads version ${FORMAT_VERSION}`;
    throw new DunlinError('UNSUPPORTED', message);
  }
  const lengths = [0, 4, 8].map((offset: number): number => view.getUint32(LENGTHS_AT + offset, true));
  const arrays = HEADER_BYTES + lengths[0];
  const history = arrays + lengths[1];
  const end = history + lengths[2];
  if (bytes.length !== end)
    throw malformed(`it is ${bytes.length < end ? 'cut short' : 'too long'}, with ${bytes.length} bytes for ${end}`);
  checkLengths(lengths);
  if (view.getUint32(CHECKSUM_AT, true) !== crc32(bytes.subarray(LENGTHS_AT)))
    throw malformed('it is damaged, as its checksum shows');
  return [bytes.subarray(HEADER_BYTES, arrays), bytes.subarray(arrays, history), bytes.subarray(history)];
}
