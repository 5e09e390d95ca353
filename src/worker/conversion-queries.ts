import { traceQuery, type QueryContext } from '../analysis/query';
import { joinBytes, utf8 } from '../base/byte-strings';
import { writeDraft, type Draft } from '../io/save-file';
import { writeTrace } from '../trace/write';

export const CONVERSION_QUERIES = {
  convertToFile: traceQuery('long', (context, { draft, comment }: { draft: Draft; comment: string }) =>
    writeDraft(draft, convert(context, comment)),
  ),
  convertToBytes: traceQuery('long', (context, { comment }: { comment: string }): Uint8Array =>
    joinBytes(Array.from(convert(context, comment), utf8)),
  ),
};

function* convert({ trace, progress }: QueryContext, comment: string): Generator<string> {
  let written = 0;
  for (const chunk of writeTrace(trace, comment)) {
    yield chunk;
    for (let i = 0; i < chunk.length; i++) written += Number(chunk.charCodeAt(i) <= 32);
    progress(Math.min(1, written / trace.requests.length));
  }
}
