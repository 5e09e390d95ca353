import * as vscode from 'vscode';
import { utf8 } from '../../base/byte-strings';
import { exampleSummary } from '../../language/example-summary';
import { EXAMPLE_COPIES, showAwayFromPanel, stemOf } from '../editor';
import type { Services } from '../services';
import { shippedIn } from '../shipped';
import { documentAt, readText } from '../source';
import { registerCommand } from './trace-command';

interface Item extends vscode.QuickPickItem {
  open?(): Thenable<unknown>;
}

interface Example {
  /** Inside `examples/`, such as `servers/line.trace`. */
  path: string;
  text: string;
}

const { fs } = vscode.workspace;

/** The command takes the path of an example, or of a folder of them to choose from. */
export function registerOpenExample(services: Services): vscode.Disposable[] {
  return [
    registerCommand('openExample', async (given) => {
      const wanted = typeof given === 'string' ? given : '';
      const all = await examplesIn(vscode.Uri.joinPath(services.extensionUri, 'examples'));
      const named = all.find(({ path }) => path === wanted);
      if (named) return openCopy(named, services);
      const examples = all.filter(({ path }) => path.startsWith(wanted));
      if (examples.length === 0) throw new Error(`There is no example ${wanted}.`);
      const options = { title: 'Open Example', matchOnDescription: true };
      await (await vscode.window.showQuickPick(itemsOf(examples, services), options))?.open?.();
    }),
  ];
}

async function itemsOf(examples: Example[], services: Services): Promise<Item[]> {
  const heading = (label: string) => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const shipped = examples.flatMap((example, index): Item[] => {
    const folder = folderOf(example.path);
    const item = {
      label: titleOf(example.path),
      description: exampleSummary(example.text),
      open: () => openCopy(example, services),
    };
    return folder === folderOf(examples[index - 1]?.path ?? '') ? [item] : [heading(folder), item];
  });
  const copies = await Promise.all(examples.map((example) => copiesOf(example, services)));
  const changed = copies.flatMap(({ changed }) =>
    changed.map(({ uri, number }) => ({
      label: `${titleOf(uri.path)}, your copy${number > 1 ? ` ${number}` : ''}`,
      open: () => vscode.workspace.openTextDocument(uri).then(showAwayFromPanel),
    })),
  );
  return changed.length > 0 ? [...shipped, heading('changed by you'), ...changed] : shipped;
}

/** Always shows the example as it was shipped, in a real file that the user may change and save. */
async function openCopy(example: Example, services: Services): Promise<void> {
  const { unchanged, exists } = await copiesOf(example, services);
  if (!exists) await fs.writeFile(unchanged, utf8(example.text));
  services.sessions.find(unchanged)?.resetChoices();
  await showAwayFromPanel(await vscode.workspace.openTextDocument(unchanged));
}

/** A changed copy is never overwritten: the next goes into a numbered folder, and so keeps the example's name. */
async function copiesOf({ path, text }: Example, { storageUri }: Services) {
  const changed = [];
  let unchanged;
  for (let number = 1; ; number++) {
    const uri = vscode.Uri.joinPath(storageUri, EXAMPLE_COPIES, number > 1 ? String(number) : '', path);
    const saved = await readText(uri).then(undefined, (error: vscode.FileSystemError) => {
      if (error.code !== 'FileNotFound') throw error;
    });
    const isDirty = documentAt(uri)?.isDirty;
    if (saved === undefined && !isDirty) return { changed, unchanged: unchanged ?? uri, exists: !!unchanged };
    if (saved === text && !isDirty) unchanged ??= uri;
    else changed.push({ uri, number });
  }
}

function examplesIn(root: vscode.Uri): Promise<Example[]> {
  const paths = shippedIn('examples', '.trace').sort(
    (a, b) => folderOf(a).localeCompare(folderOf(b)) || a.localeCompare(b),
  );
  return Promise.all(paths.map(async (path) => ({ path, text: await readText(vscode.Uri.joinPath(root, path)) })));
}

function folderOf(path: string): string {
  return path.replace(/\/?[^/]*$/, '');
}

function titleOf(path: string): string {
  return stemOf(path.replace(/.*\//, ''));
}
