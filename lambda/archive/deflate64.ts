// Gives zip.js its own inflater, which builds its tables as it loads, and which only Deflate64 needs.
import '@zip.js/zip.js/lib/zip-core-native.js';
