// The package's root also loads node:crypto and five other generators, and its types omit this path.
declare module 'seedrandom/lib/tychei' {
  import type seedrandom from 'seedrandom';
  const tychei: typeof seedrandom.tychei;
  export default tychei;
}

/** The decoder under the package's stream, which cannot be paused and so would unpack a bomb all at once. */
declare module 'unbzip2-stream/lib/bzip2.js' {
  /** Gives the next bits; null skips to the next byte. */
  type Bits = (count: number | null) => number;
  const bzip2: {
    /** Returns the size of a block in units of 100,000 bytes. */
    header(bits: Bits): number;
    /** Unpacks one block and returns the checksum so far, or null at the end of a stream. */
    decompress(bits: Bits, write: (byte: number) => void, work: Int32Array, size: number, sum: number): number | null;
  };
  export default bzip2;
}

// Sucrase keeps the types of its parser in another folder.
declare module 'sucrase/dist/esm/parser/index.js' {
  export { parse } from 'sucrase/dist/types/parser/index';
}
