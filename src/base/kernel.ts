// A kernel is a hot loop in WebAssembly. Its source is in assembly/.
import { fromBase64 } from './byte-strings';

/** A number that a kernel exports, such as the address of an array. */
export interface Exported {
  readonly value: number;
}

export interface Kernel {
  /** Places its arrays for input of these sizes, and returns the bytes that they take. */
  layOut(...sizes: number[]): number;
  memory: { buffer: ArrayBuffer };
}

/** TypeScript has these types only along with the browser's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => object;
  Instance: new (module: object, imports: object) => { exports: Kernel };
  CompileError: ErrorConstructor;
};

const PAGE_BYTES = 1 << 16;
/** The kernels hold addresses in signed integers. */
const MOST_BYTES = 2 ** 31 - 1;

const compiled = new Map<string, object>();
let isAvailable = typeof WebAssembly === 'object';

/** Undefined where WebAssembly is turned off, lacks SIMD, or is refused its memory, as under `ulimit -v`. */
export function startKernel<Exports extends Kernel>(binary: string, ...sizes: number[]): Exports | undefined {
  if (!isAvailable) return undefined;
  try {
    // A memory that grows detaches its buffer, and after that V8 slows down every typed array of the thread.
    const bytes = instantiate(binary, PAGE_BYTES).layOut(...sizes);
    if (bytes > MOST_BYTES) return undefined;
    const kernel = instantiate(binary, bytes);
    kernel.layOut(...sizes);
    return kernel as Exports;
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof WebAssembly.CompileError)) throw error;
    // Each refusal costs several garbage collections.
    isAvailable = false;
    return undefined;
  }
}

function instantiate(binary: string, bytes: number): Kernel {
  let module = compiled.get(binary);
  if (!module) compiled.set(binary, (module = new WebAssembly.Module(fromBase64(binary))));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}
