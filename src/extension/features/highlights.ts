import * as vscode from 'vscode';
import { fromPosition, signalOf, toRange } from '../editor';
import type { Services } from '../services';
import { inTraceLanguages } from './trace-languages';

/** Highlights the other requests of the page at the cursor. */
export function registerHighlights({ sessions }: Services): vscode.Disposable[] {
  const provider: vscode.DocumentHighlightProvider = {
    async provideDocumentHighlights(document, position, cancellation) {
      const options = { signal: signalOf(cancellation) };
      const ranges = await sessions
        .of(document)
        ?.query('occurrences', fromPosition(position), options)
        .catch(() => []);
      return ranges?.map((range) => new vscode.DocumentHighlight(toRange(range)));
    },
  };
  return [
    inTraceLanguages(sessions, (language) => vscode.languages.registerDocumentHighlightProvider(language, provider)),
  ];
}
