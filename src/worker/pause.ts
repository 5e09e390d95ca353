import { Cancelled } from './protocol';

/** Rejects as soon as the signal is aborted. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  let abort = () => {};
  return new Promise<void>((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds);
    abort = () => {
      clearTimeout(timer);
      reject(new Cancelled());
    };
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
  }).finally(() => signal.removeEventListener('abort', abort));
}
