import { evaluatePolicy } from '../analysis/paging/compare';
import { isServerTrace } from '../analysis/servers/server-directives';
import { resolveSetup } from '../analysis/paging/setup';
import type { Diagnostic } from '../base/diagnostic';
import { writeDraft, type Draft } from '../io/save-file';
import { writeTrace } from '../trace/write';
import { textQuery, traceQuery, type QueryContext } from '../analysis/query';
import { settleServers } from '../analysis/servers/server-queries';
import type { Summary } from './snapshot';

/** The steps by which a trace's snapshot is filled in, and its conversion. */
export const analysisQueries = {
  settle: textQuery((context) => (isServerTrace(context.trace) ? settleServers : settle)(context)),
  evaluate: traceQuery('long', ({ setup, progress, memory }, { policy }: { policy: string }) =>
    evaluatePolicy(setup, policy, { steps: true, progress, memory }),
  ),
  convertToFile: traceQuery('long', (context, { draft, comment }: { draft: Draft; comment: string }) =>
    writeDraft(draft, convert(context, comment)),
  ),
  convertToBytes: traceQuery('long', (context, { comment }: { comment: string }): Uint8Array =>
    Buffer.concat(Array.from(convert(context, comment), (chunk) => Buffer.from(chunk))),
  ),
};

function settle({ trace, overrides, defaults }: QueryContext): {
  summary: Omit<Summary, 'skippedLines'>;
  diagnostics: Diagnostic[];
} {
  const { setup, diagnostics } = resolveSetup(trace, overrides, defaults);
  const { k, policies, seed, warmup } = setup;
  const { format, requests, distinct } = trace;
  return { summary: { format, requests: requests.length, distinct, k, policies, seed, warmup }, diagnostics };
}

function* convert({ trace, progress }: QueryContext, comment: string): Generator<string> {
  let written = 0;
  for (const chunk of writeTrace(trace, comment)) {
    yield chunk;
    for (let i = 0; i < chunk.length; i++) written += Number(chunk.charCodeAt(i) <= 32);
    progress(Math.min(1, written / trace.requests.length));
  }
}
