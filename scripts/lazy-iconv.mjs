// Stands for iconv-lite in the bundles. Its tables are a third of their size and few runs need them, so the library is a
// file of its own that is loaded at the first call.
import { createRequire } from 'node:module';

let loaded;
const library = () => (loaded ??= createRequire(__filename)('./iconv.js'));

export default {
  decode: (bytes, encoding) => library().decode(bytes, encoding),
  encode: (text, encoding) => library().encode(text, encoding),
};
