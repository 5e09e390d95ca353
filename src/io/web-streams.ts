/** Takes a chunk only when one is asked for. */
export function streamFrom(next: () => Promise<Uint8Array | undefined>): ReadableStream<Uint8Array> {
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>) => {
    const chunk = await next();
    if (chunk) controller.enqueue(chunk);
    else controller.close();
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** Not every browser can iterate over a stream. */
export async function* chunksIn(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    // A stream that has failed has thrown already.
    await reader.cancel().catch(() => {});
  }
}
