import * as vscode from 'vscode';
import { editorsOf, LANGUAGE } from '../editor';
import type { Services } from '../services';
import { documentAt, isFaithful, isMangled, isWrittenInLanguage } from '../source';
import { registerCommand } from './trace-command';

/** A document in one of these may well be a trace. */
const DATA_LANGUAGE = /^(plaintext|log|jsonl?|.*[ct]sv.*)$/;
/** A larger file is run without being opened. */
const MOST_BYTES_OPENED = 8e6;

export function registerRunCommands({ sessions, panels }: Services): vscode.Disposable[] {
  async function run(uri: vscode.Uri): Promise<void> {
    await openAsTrace(uri);
    const session = sessions.open(uri);
    if (['crashed', 'cancelled'].includes(session.snapshot.phase)) session.rerun();
    panels.show(session);
  }

  async function runChosenFile(): Promise<void> {
    const uri = await chooseTraceFile('Run');
    if (uri) await run(uri);
  }

  return [
    registerCommand('runTrace', (given) => {
      const uri = given instanceof vscode.Uri ? given : (sessions.active?.uri ?? likelyTraceInFocus());
      return uri ? run(uri) : runChosenFile();
    }),
    registerCommand('runFile', runChosenFile),
  ];
}

export async function chooseTraceFile(openLabel: string): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title: 'Choose a trace, in any format', openLabel }))?.[0];
}

/** A data file, or a tab that says that its file is binary or too large. */
export function likelyTraceInFocus(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  if (document) {
    const { isUntitled, languageId, uri } = document;
    return isUntitled || languageId === LANGUAGE || DATA_LANGUAGE.test(languageId) ? uri : undefined;
  }
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

/** Shows a text trace beside its panel, so that the two can point at each other. Anything else is left closed. */
async function openAsTrace(uri: vscode.Uri): Promise<void> {
  let document = documentAt(uri) ?? (await openIfSmall(uri));
  if (!document || isMangled(document)) return;
  const isShown = editorsOf(uri).length > 0;
  if (!isShown && !document.isDirty && !isFaithful(document)) return;
  // A list of requests gains highlighting and completion. A log or a table keeps its language.
  const hasNoLanguage =
    document.languageId === 'plaintext' || (document.isUntitled && document.languageId !== LANGUAGE);
  if (hasNoLanguage && isWrittenInLanguage(document))
    document = await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
  if (!isShown) await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One, preview: false });
}

async function openIfSmall(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  const size = await vscode.workspace.fs.stat(uri).then(
    ({ size }) => size,
    () => 0,
  );
  // The editor refuses a binary file, and the reader then says what is wrong with a missing one.
  return size > MOST_BYTES_OPENED ? undefined : vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
}
