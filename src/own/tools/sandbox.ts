import variant from '@jitl/quickjs-wasmfile-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type CustomizeVariantOptions,
  type QuickJSContext,
  type QuickJSHandle,
} from 'quickjs-emscripten-core';
import { fromBase64 } from '../../base/byte-strings';
import { lineIn, OUT_OF_MEMORY, RECURSION, SOURCE_NAME, type MistakeReport } from '../runtime/mistake';
import { wrapModule } from '../runtime/module-scope';
import type { Operation, Pulse, Reply } from '../runtime/policy-runtime';
import { toWire } from './wire';

interface Heap {
  buffer: ArrayBuffer;
}

// The build fills these in.
declare const GUEST_SOURCE: string;
declare const QUICKJS_BASE64: string;
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  Memory: new (limits: { initial: number; maximum: number }) => CustomizeVariantOptions['wasmMemory'];
};

const MOST_BYTES = 512 << 20;
/** In WebAssembly's pages of 64 KiB. The rest is for the stack trace that places a leak, which a full heap could not hold. */
const MEMORY = { initial: 256, maximum: (1.25 * MOST_BYTES) >> 16 };
/** Well below the host's own stack, which QuickJS's calls also use. */
const STACK_BYTES = 128 * 1024;
/** QuickJS interrupts once in 10,000 jumps and calls. One request may take this many interrupts. */
const MOST_INTERRUPTS = 2000;
/** Only a loop around slow built-in functions gets this far. */
const MOST_MILLISECONDS = 10_000;

let compiled: Promise<object> | undefined;

/** Each policy has a QuickJS and a memory of its own, which are collected with it. */
export async function openSandbox(code: string): Promise<Sandbox> {
  compiled ??= WebAssembly.compile(fromBase64(QUICKJS_BASE64));
  // eslint-disable-next-line @typescript-eslint/no-unsafe-assignment -- QuickJS types its memory by the DOM's library, which the engine lacks
  const options = { wasmModule: await compiled, wasmMemory: new WebAssembly.Memory(MEMORY) };
  const quickJs = await newQuickJSWASMModuleFromVariant(newVariant(variant, options));
  return new Sandbox(quickJs.newContext(), options.wasmMemory as Heap, code);
}

export class Sandbox {
  private guest?: Record<'pulse' | 'answer' | 'forget' | keyof Pulse, QuickJSHandle>;
  /** QuickJS cannot go on, so this is every answer. */
  private fatal?: MistakeReport;
  private stall = { beats: NaN, interrupts: 0, since: 0, isEndless: false };
  private heapBytes = 0;
  private lineOfLastCall?: number;

  constructor(
    private readonly vm: QuickJSContext,
    private readonly heap: Heap,
    code: string,
  ) {
    vm.runtime.setMaxStackSize(STACK_BYTES);
    const wrapped = vm.evalCode(wrapModule(code), SOURCE_NAME, { type: 'global' });
    if (wrapped.error) {
      const { message, stack } = vm.dump(wrapped.error) as Error;
      this.fatal = { kind: 'syntax', message, line: lineIn(stack) };
      return;
    }
    const connect = vm.unwrapResult(vm.evalCode(`(() => { ${GUEST_SOURCE}; return guest.connect; })()`, 'runtime'));
    const guest = vm.unwrapResult(vm.callFunction(connect, vm.undefined, wrapped.value, vm.newString(code)));
    const [pulse, answer, forget] = ['pulse', 'answer', 'forget'].map((name) => vm.getProp(guest, name));
    // The keys are made now, since the pulse must be read even when no memory is left.
    this.guest = { pulse, answer, forget, beats: vm.newString('beats'), request: vm.newString('request') };
    vm.runtime.setInterruptHandler(() => {
      const stops = this.hasOutgrown() || this.isStalled();
      if (stops) this.lineOfLastCall = this.findLastCall();
      return stops;
    });
  }

  answer(operation: Operation, argument: unknown): Reply {
    const { vm, guest } = this;
    if (this.fatal || !guest) return { mistake: this.fatal };
    try {
      this.heapBytes = this.heap.buffer.byteLength;
      this.lineOfLastCall = undefined;
      const given = [vm.newString(operation), vm.newString(toWire(argument))];
      const result = vm.callFunction(guest.answer, vm.undefined, given);
      for (const handle of given) handle.dispose();
      if (!result.error) return JSON.parse(result.value.consume((reply) => vm.getString(reply))) as Reply;

      const stoppedAt = lineIn((result.error.consume((error): unknown => vm.dump(error)) as Error | null)?.stack);
      // A loop that is stopped as it jumps back is placed just before its start.
      const line = Math.max(stoppedAt ?? 0, this.lineOfLastCall ?? 0) || undefined;
      const mistake: MistakeReport = this.stall.isEndless
        ? { kind: 'endless-loop', message: 'it does not finish; look for a loop without end' }
        : { kind: 'out-of-memory', message: OUT_OF_MEMORY };
      this.stall = { beats: NaN, interrupts: 0, since: 0, isEndless: false };
      this.heapBytes = Infinity;
      vm.callFunction(guest.forget, vm.undefined).dispose();
      return { mistake: { ...mistake, line, request: this.read('request') } };
    } catch (error) {
      // The host's stack or QuickJS's heap gave out in the middle of a call.
      this.fatal =
        error instanceof RangeError
          ? { kind: 'recursion', message: RECURSION }
          : { kind: 'out-of-memory', message: OUT_OF_MEMORY };
      return { mistake: this.fatal };
    }
  }

  private findLastCall(): number | undefined {
    const { error, value } = this.vm.evalCode('new Error().stack', 'runtime') as {
      error?: QuickJSHandle;
      value?: QuickJSHandle;
    };
    error?.dispose();
    return lineIn(value?.consume((stack) => this.vm.getString(stack)));
  }

  /** A heap never shrinks, so only its growth during this answer counts. */
  private hasOutgrown(): boolean {
    return this.heap.buffer.byteLength > Math.max(MOST_BYTES, this.heapBytes);
  }

  private isStalled(): boolean {
    const beats = this.read('beats') ?? 0;
    if (beats !== this.stall.beats) this.stall = { beats, interrupts: 0, since: Date.now(), isEndless: false };
    const { stall } = this;
    return (stall.isEndless = ++stall.interrupts > MOST_INTERRUPTS || Date.now() - stall.since > MOST_MILLISECONDS);
  }

  private read(field: keyof Pulse): number | undefined {
    const { vm, guest } = this;
    const value = guest && vm.getProp(guest.pulse, guest[field]).consume((handle) => vm.getNumber(handle));
    return Number.isNaN(value) ? undefined : value;
  }
}
