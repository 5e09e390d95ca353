// The WebAssembly that the build makes of the files in assembly/, in base64.
export const numbers: string;
export const cells: string;
export const pages: string;
/** The same, for memory that threads share. */
export const sharedPages: string;
export const fixedSizes: string;
export const opt: string;
export const arc: string;
export const equitable: string;
export const mark: string;
export const lru: string;
export const sizedLru: string;
export const mru: string;
export const fifo: string;
export const clock: string;
export const lfu: string;
export const sieve: string;
export const s3fifo: string;
export const twoQueue: string;
export const slru: string;
export const wtinylfu: string;
export const gdsf: string;
export const room: string;
/** The reference decoder of zstd, from the package zstddec. */
export const zstd: string;
