import * as vscode from 'vscode';
import { completions, type Suggestion } from '../../language/completion';
import { policyAsWritten } from '../../language/named-policies';
import { directivesOf } from '../directive-edits';
import { LANGUAGE, signalOf } from '../editor';
import { ownPolicyWords } from '../policies/pick-policy';
import type { Services } from '../services';

const KINDS = {
  directive: vscode.CompletionItemKind.Keyword,
  value: vscode.CompletionItemKind.EnumMember,
  page: vscode.CompletionItemKind.Value,
};
const LONGEST_CONTEXT = 4096;

export function registerCompletion({ sessions }: Services): vscode.Disposable[] {
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position, cancellation, { triggerCharacter }) {
      // A directive on the first line is how one says that a file is a trace.
      if (position.line > 0 && !sessions.isTrace(document)) return [];
      const before = document.lineAt(position.line).text.slice(0, position.character);
      const skipped = Math.max(0, before.length - LONGEST_CONTEXT);
      const files = /^\s*@policies\s/i.test(before) ? await ownPolicyWords(document.uri) : [];
      const typed = files.map((file) => ({ ...file, word: policyAsWritten(file.word) }));
      const { start, suggestions } = completions(before.slice(skipped), directivesOf(document), typed);
      const range = new vscode.Range(position.with({ character: skipped + start }), position);
      if (suggestions !== 'pages') return suggestions.map((suggestion, rank) => toItem(suggestion, rank, range));
      // Pages are offered only when asked for: a list after every space would be in the way.
      if (triggerCharacter) return [];
      const pages = await sessions
        .of(document)
        ?.query('commonPages', undefined, { signal: signalOf(cancellation) })
        .catch(() => []);
      return pages?.map((suggestion, rank) => toItem(suggestion, rank, range));
    },
  };
  return [vscode.languages.registerCompletionItemProvider(LANGUAGE, provider, '@')];
}

function toItem(
  { kind, word, description, snippet, hasValues }: Suggestion,
  rank: number,
  range: vscode.Range,
): vscode.CompletionItem {
  const item = new vscode.CompletionItem({ label: word, description }, KINDS[kind]);
  item.documentation = description;
  item.range = range;
  item.sortText = String(rank).padStart(4, '0');
  if (snippet !== undefined) item.insertText = new vscode.SnippetString(snippet);
  if (hasValues) item.command = { title: 'Suggest', command: 'editor.action.triggerSuggest' };
  return item;
}
