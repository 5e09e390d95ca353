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

/** The functions that a kernel declares and its host provides. */
type Callbacks = Record<string, (value: number) => number>;

/** TypeScript has these types only along with the browser's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number; maximum: number; shared?: boolean }) => Kernel['memory'];
  Instance: new (module: object, imports: object) => { exports: Kernel };
  CompileError: ErrorConstructor;
};

const PAGE_BYTES = 1 << 16;
/** The kernels hold addresses in signed integers. */
const MOST_BYTES = 2 ** 31 - 1;

const compiled = new Map<string, object>();
let isAvailable = typeof WebAssembly === 'object';

/** Undefined where WebAssembly is turned off, lacks SIMD, or is refused its memory, as under `ulimit -v`. */
export function startKernel<Exports extends Kernel>(
  binary: string,
  sizes: number[] = [],
  { callbacks, isShared }: { callbacks?: Callbacks; isShared?: boolean } = {},
): Exports | undefined {
  const memoryOf = (bytes: number) => {
    const pages = Math.ceil(bytes / PAGE_BYTES);
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: isShared });
  };
  return ifAvailable(() => {
    // A memory that grows detaches its buffer, and after that V8 slows down every typed array of the thread.
    const bytes = instantiate(binary, memoryOf(PAGE_BYTES), callbacks).layOut(...sizes);
    return bytes > MOST_BYTES ? undefined : laidOut<Exports>(instantiate(binary, memoryOf(bytes), callbacks), sizes);
  });
}

/** The kernel that another thread has started in shared memory, with the same sizes. */
export function joinKernel<Exports extends Kernel>(
  binary: string,
  memory: Kernel['memory'],
  sizes: number[],
): Exports | undefined {
  return ifAvailable(() => laidOut<Exports>(instantiate(binary, memory), sizes));
}

function ifAvailable<Exports>(start: () => Exports | undefined): Exports | undefined {
  try {
    return isAvailable ? start() : undefined;
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof WebAssembly.CompileError)) throw error;
    // Each refusal costs several garbage collections.
    isAvailable = false;
    return undefined;
  }
}

function laidOut<Exports extends Kernel>(kernel: Kernel, sizes: number[]): Exports {
  kernel.layOut(...sizes);
  return kernel as Exports;
}

function instantiate(binary: string, memory: Kernel['memory'], callbacks?: Callbacks): Kernel {
  let module = compiled.get(binary);
  if (!module) compiled.set(binary, (module = new WebAssembly.Module(fromBase64(binary))));
  return new WebAssembly.Instance(module, { env: { ...callbacks, memory } }).exports;
}
