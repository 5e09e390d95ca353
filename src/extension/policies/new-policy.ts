import * as vscode from 'vscode';
import { registerCommand } from '../commands/trace-command';
import { fileNameOf, folderFor, showAwayFromPanel } from '../editor';
import type { Services } from '../services';
import { shippedIn } from '../shipped';
import { readText } from '../source';

const TYPES = 'paging-lab.d.ts';
const ENDING = '.policy.ts';

const { fs } = vscode.workspace;

export function registerNewPolicy(services: Services): vscode.Disposable[] {
  return [registerCommand('newPolicy', () => newPolicy(services))];
}

async function newPolicy({ extensionUri, sessions }: Services): Promise<void> {
  const templates = vscode.Uri.joinPath(extensionUri, 'media', 'policies');
  const folder = folderFor(sessions.active?.uri ?? vscode.window.activeTextEditor?.document.uri);
  const options = { title: 'New Policy', placeHolder: 'The policy to start from', matchOnDescription: true };
  const template = await vscode.window.showQuickPick(templatesIn(templates), options);
  if (!template) return;
  const defaultUri = folder && vscode.Uri.joinPath(folder, `my-${template.name}`);
  const chosen = await vscode.window.showSaveDialog({ title: 'New Policy', saveLabel: 'Create', defaultUri });
  if (!chosen) return;
  const uri = chosen.with({ path: chosen.path.replace(/(\.policy)?(\.[jt]s)?$/i, ENDING) });
  // The dialog has asked about overwriting only the name that was typed.
  if (uri.path !== chosen.path && !(await mayWrite(uri, template.text))) return;
  await fs.writeFile(uri, new TextEncoder().encode(template.text));
  const types = await readText(vscode.Uri.joinPath(templates, TYPES));
  const typesUri = vscode.Uri.joinPath(uri, '..', TYPES);
  if (await mayWrite(typesUri, types)) await fs.writeFile(typesUri, new TextEncoder().encode(types));
  await showAwayFromPanel(await vscode.workspace.openTextDocument(uri));
}

/** The shortest first. Each starts with a comment such as `// LRU: evicts …`. */
async function templatesIn(folder: vscode.Uri) {
  const names = shippedIn('media/policies', ENDING);
  const templates = names.map(async (name) => {
    const text = await readText(vscode.Uri.joinPath(folder, name));
    const [, label = name, description] = /^\/\/ (.*?): (.*)/.exec(text) ?? [];
    return { label, description, name, text };
  });
  return (await Promise.all(templates)).sort((a, b) => a.text.length - b.text.length);
}

/** Asks before a file with another text is lost. */
async function mayWrite(uri: vscode.Uri, text: string): Promise<boolean> {
  const existing = await readText(uri).catch((error: vscode.FileSystemError) => {
    if (error.code !== 'FileNotFound') throw error;
  });
  if (existing === undefined || existing.replaceAll('\r\n', '\n') === text.replaceAll('\r\n', '\n')) return true;
  const question = `${fileNameOf(uri)} is there already, with another text. Replace it?`;
  return (await vscode.window.showWarningMessage(question, { modal: true }, 'Keep', 'Replace')) === 'Replace';
}
