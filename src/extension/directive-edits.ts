import * as vscode from 'vscode';
import { directiveName } from '../language/directive-help';

/** Directives stand at the top, so there is no need to look far. */
const MOST_HEADER_LINES = 2000;

/** The names of the directives that a document has. */
export function directivesOf(document: vscode.TextDocument): Set<string> {
  return new Set(headerOf(document).flatMap(({ text }) => directiveName(text) ?? []));
}

/** Rewrites a directive or its `rival`, keeping its comment, or adds it below the opening comments. */
export function setDirective(
  document: vscode.TextDocument,
  name: string,
  value: string,
  rival = name,
): Thenable<boolean> {
  const header = headerOf(document);
  const [existing, ...others] = header.filter(({ text }) => [name, rival].includes(directiveName(text) ?? ''));
  const edit = new vscode.WorkspaceEdit();
  for (const { rangeIncludingLineBreak } of others) edit.delete(document.uri, rangeIncludingLineBreak);
  if (existing) {
    const { lineNumber, text } = existing;
    edit.replace(document.uri, new vscode.Range(lineNumber, 0, lineNumber, text.search(/\s+#|$/)), `@${name} ${value}`);
  } else {
    const line = header.find(({ text }) => !text.trimStart().startsWith('#'))?.lineNumber ?? header.length;
    const isPastEnd = line === document.lineCount;
    edit.insert(document.uri, new vscode.Position(line, 0), `${isPastEnd ? '\n' : ''}@${name} ${value}\n`);
  }
  return vscode.workspace.applyEdit(edit);
}

function headerOf(document: vscode.TextDocument): vscode.TextLine[] {
  const lines = [];
  for (let number = 0; number < Math.min(document.lineCount, MOST_HEADER_LINES); number++) {
    const line = document.lineAt(number);
    if (!/^\s*([#@]|$)/.test(line.text)) break;
    lines.push(line);
  }
  return lines;
}
