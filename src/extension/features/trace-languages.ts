import * as vscode from 'vscode';
import { LANGUAGE } from '../editor';
import type { Sessions } from '../sessions';
import { documentAt } from '../source';

/** Registers a provider for our language, and for another one only while a document in it has been run as a trace. */
export function inTraceLanguages(
  sessions: Sessions,
  register: (language: string) => vscode.Disposable,
): vscode.Disposable {
  const registered = new Map<string, vscode.Disposable>();
  function update(): void {
    const documents = sessions.all.flatMap(({ uri, showsMarks }) => (showsMarks && documentAt(uri)) || []);
    const wanted = new Set([LANGUAGE, ...documents.map(({ languageId }) => languageId)]);
    for (const language of wanted) if (!registered.has(language)) registered.set(language, register(language));
    for (const [language, provider] of registered) {
      if (wanted.has(language)) continue;
      provider.dispose();
      registered.delete(language);
    }
  }
  update();
  const subscription = sessions.onDidChangeTraces(update);
  return new vscode.Disposable(() => void vscode.Disposable.from(subscription, ...registered.values()).dispose());
}
