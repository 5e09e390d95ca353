import type { Progress } from '../src/base/progress';
import type { QueryName, QueryParams, QueryResult } from '../src/worker/queries';
import type { Action, Reply, ToHost, ToWebview } from './messages';

export const vscode = acquireVsCodeApi<unknown>();

/** The trace changed, or the user stopped the work. */
export class Interrupted extends Error {}

interface CallOptions {
  signal?: AbortSignal;
  onProgress?: Progress;
}

const waiting = new Map<number, (reply: Reply) => void>();
// A reloaded webview must not take a late reply to its predecessor for its own.
let lastId = Date.now() * 1000;

export function send(message: ToHost): void {
  vscode.postMessage(message);
}

export function act(action: Action): void {
  send({ type: 'act', action });
}

export function listen(handle: (message: Exclude<ToWebview, Reply>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
    if ('id' in data) waiting.get(data.id)?.(data);
    else handle(data);
  });
}

/** Runs one of the worker's queries. A view that draws the answer uses `Remote` instead. */
export function query<Name extends QueryName>(name: Name, params: QueryParams<Name>, options: CallOptions = {}) {
  return call<QueryResult<Name>>((id) => ({ type: 'query', id, name, params }), options);
}

/** The index of the label that the user picked. */
export function chooseExport(labels: string[]): Promise<number | undefined> {
  return call((id) => ({ type: 'chooseExport', id, labels }), {});
}

function call<Result>(message: (id: number) => ToHost, { signal, onProgress }: CallOptions): Promise<Result> {
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    waiting.set(id, (reply) => {
      if (reply.type === 'progress') return onProgress?.(reply.done, reply.soFar);
      waiting.delete(id);
      if (reply.type === 'answer') resolve(reply.result as Result);
      else reject(reply.type === 'failure' ? new Error(reply.message) : new Interrupted('Stopped before it finished.'));
    });
    signal?.addEventListener('abort', () => waiting.has(id) && send({ type: 'abort', id }));
    send(message(id));
  });
}
