// `#zlib-wasm` where the source runs unbundled. A bundle has the file itself in this place, as base64.
import { readFileSync } from 'node:fs';

export default readFileSync(new URL(import.meta.resolve('zlib-streams/zlib-streams.wasm')), 'base64');
