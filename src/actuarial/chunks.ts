/**
 * The stored form of many rows: typed-array columns, in chunks.
 *
 * A chunk is two little-endian uint32 (the format version, and the header's length in bytes), a JSON header
 * `[[name, type, length], …]`, and then each column's little-endian bytes. Each part starts at a multiple of 8.
 */
const FORMAT_VERSION = 1;

/** Every chunk but the last holds this many rows. */
export const CHUNK_ROWS = 65_536;
export const MAX_ROWS = 20_000_000;

const TYPES = { u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, i32: Int32Array, f64: Float64Array };
type ColumnType = keyof typeof TYPES;
export type Column = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;
type Header = [name: string, type: ColumnType, length: number][];

const padded = (bytes: number) => Math.ceil(bytes / 8) * 8;

/** Memory that worker threads can read without a copy. */
export function shared<T extends Column>(
  Type: { new (buffer: SharedArrayBuffer): T; BYTES_PER_ELEMENT: number },
  length: number,
): T {
  return new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));
}

export function encodeChunk(columns: Readonly<Record<string, Column | undefined>>): Uint8Array {
  const present = Object.entries(columns).flatMap(([name, column]) => (column ? [{ name, column }] : []));
  const header = new TextEncoder().encode(
    JSON.stringify(present.map(({ name, column }) => [name, typeOf(column), column.length])),
  );
  let offset = 8 + padded(header.length);
  const bytes = shared(
    Uint8Array,
    present.reduce((total, { column }) => total + padded(column.byteLength), offset),
  );
  new Uint32Array(bytes.buffer, 0, 2).set([FORMAT_VERSION, header.length]);
  bytes.set(header, 8);
  for (const { column } of present) {
    bytes.set(new Uint8Array(column.buffer, column.byteOffset, column.byteLength), offset);
    offset += padded(column.byteLength);
  }
  return bytes;
}

/** Views into `bytes`, which must start at a multiple of 8 in their buffer. */
export function decodeChunk(bytes: Uint8Array): Partial<Record<string, Column>> {
  const [version, headerLength] = new Uint32Array(bytes.buffer, bytes.byteOffset, 2);
  if (version !== FORMAT_VERSION) throw new Error(`This release cannot read chunks of format ${version}.`);
  const header = JSON.parse(new TextDecoder().decode(bytes.slice(8, 8 + headerLength))) as Header;
  const columns: Record<string, Column> = {};
  let offset = bytes.byteOffset + 8 + padded(headerLength);
  for (const [name, type, length] of header) {
    const Type: new (buffer: ArrayBufferLike, offset: number, length: number) => Column = TYPES[type];
    columns[name] = new Type(bytes.buffer, offset, length);
    offset += padded(columns[name].byteLength);
  }
  return columns;
}

function typeOf(column: Column): ColumnType | undefined {
  return (Object.keys(TYPES) as ColumnType[]).find((type) => TYPES[type].name === column[Symbol.toStringTag]);
}
