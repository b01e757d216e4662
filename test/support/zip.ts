// Writes a zip field by field, so that a test can spoil anything.
import { crc32, deflateRawSync } from 'node:zlib';

export interface Overrides {
  method?: number;
  flags?: number;
  mode?: number;
  crc?: number;
  bytes?: number;
  start?: number;
  packed?: Uint8Array;
}

export type ZipEntry = [name: string | Buffer, content: string | Buffer, overrides?: Overrides];

function field(bytes: number, value: number): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value, 0, bytes);
  return buffer;
}
const u16 = (...values: number[]): Buffer[] => values.map((value) => field(2, value));
const u32 = (...values: number[]): Buffer[] => values.map((value) => field(4, value));
const bufferOf = (data: string | Buffer): Buffer => (typeof data === 'string' ? Buffer.from(data) : data);

export function writeZip(entries: ZipEntry[]): Buffer {
  const bodies: Uint8Array[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [rawName, rawContent, overrides = {}] of entries) {
    const [name, content] = [bufferOf(rawName), bufferOf(rawContent)];
    const {
      method = 8,
      flags = 0,
      mode = 0o100644,
      crc = crc32(content),
      bytes = content.length,
      start = offset,
    } = overrides;
    const packed = overrides.packed ?? (method === 8 ? deflateRawSync(content) : content);
    const common = [...u16(20, flags, method, 0, 0x21), ...u32(crc, packed.length, bytes), ...u16(name.length, 0)];
    bodies.push(Buffer.concat([...u32(0x04034b50), ...common, name]), packed);
    directory.push(
      Buffer.concat([...u32(0x02014b50), ...u16(0x0314), ...common, ...u16(0, 0, 0, 0, mode), ...u32(start), name]),
    );
    offset += 30 + name.length + packed.length;
  }
  const central = Buffer.concat(directory);
  const end = [
    ...u32(0x06054b50),
    ...u16(0, 0, entries.length, entries.length),
    ...u32(central.length, offset),
    ...u16(0),
  ];
  return Buffer.concat([...bodies, central, ...end]);
}
