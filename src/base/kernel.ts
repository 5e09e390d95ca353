// A kernel is a hot loop in WebAssembly. Its source is in assembly/.
import { fromBase64 } from './byte-strings';
import { touch } from './touch';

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
let spare: WeakRef<Kernel['memory']> | undefined;
let isAvailable = typeof WebAssembly === 'object';

interface KernelOptions {
  callbacks?: Callbacks;
  isShared?: boolean;
  /** It will write to all its memory, so that is made ready at once. */
  isFilled?: boolean;
}

/** Undefined where WebAssembly is turned off, lacks SIMD, or is refused its memory, as under `ulimit -v`. */
export function startKernel<Exports extends Kernel>(
  binary: string,
  sizes: number[] = [],
  { callbacks, isShared, isFilled }: KernelOptions = {},
): Exports | undefined {
  return ifAvailable(() => {
    // A memory that grows detaches its buffer, and after that V8 slows down every typed array of the thread.
    const bytes = instantiate(binary, newMemory(PAGE_BYTES, isShared), callbacks).layOut(...sizes);
    if (bytes > MOST_BYTES) return undefined;
    const memory = isFilled ? readyMemory(bytes) : newMemory(bytes, isShared);
    return laidOut<Exports>(instantiate(binary, memory, callbacks), sizes);
  });
}

/** Its memory goes to the next kernel, as the garbage collector may leave several lying. It must not run again. */
export function giveBack({ memory }: Kernel): void {
  if (memory.buffer.byteLength >= (spare?.deref()?.buffer.byteLength ?? 0)) spare = new WeakRef(memory);
}

function readyMemory(bytes: number): Kernel['memory'] {
  const used = spare?.deref();
  if (used && used.buffer.byteLength >= bytes) {
    spare = undefined;
    new Uint8Array(used.buffer).fill(0, 0, bytes);
    return used;
  }
  const memory = newMemory(bytes);
  touch(new Uint8Array(memory.buffer));
  return memory;
}

function newMemory(bytes: number, shared = false): Kernel['memory'] {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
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
