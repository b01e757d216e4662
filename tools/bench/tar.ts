// Writes a pax tar block by block, so that a benchmark or a test can give it any header.

function block(name: string, flag: string, content: Buffer): Buffer {
  const header = Buffer.alloc(512);
  header.write(name, 0, 100);
  header.write(content.length.toString(8).padStart(11, '0'), 124);
  header.write(`        ${flag}`, 148);
  header.write('ustar\x0000', 257);
  header.write(
    `${header
      .reduce((sum, byte) => sum + byte)
      .toString(8)
      .padStart(6, '0')}\0`,
    148,
  );
  return Buffer.concat([header, content, Buffer.alloc(-content.length & 511)]);
}

/** A record starts with its own length, which is padded here so that it does not change that length. */
const record = (text: string): string => `${String(Buffer.byteLength(text) + 10).padStart(8, '0')} ${text}\n`;

export const paxHeader = (records: string): Buffer => block('pax', 'x', Buffer.from(records));

export const tarFile = (name: string, content: string | Buffer = ''): Buffer =>
  Buffer.concat([paxHeader(record(`path=${name}`)), block('file', '0', Buffer.from(content))]);

export const tarLink = (name: string, target: string): Buffer =>
  Buffer.concat([
    paxHeader(record(`path=${name}`) + record(`linkpath=${target}`)),
    block('link', '2', Buffer.alloc(0)),
  ]);

export const tarOfBlocks = (parts: Buffer[]): Buffer => Buffer.concat([...parts, Buffer.alloc(1024)]);
