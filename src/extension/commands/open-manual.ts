import * as vscode from 'vscode';
import { joinPages, OPEN_EXAMPLE, type ManualPage } from '../manual';
import type { Services } from '../services';
import { shippedIn } from '../shipped';
import { readText } from '../source';
import { registerCommand } from './trace-command';

export function registerOpenManual({ extensionUri }: Services): vscode.Disposable[] {
  const at = (path: string) => vscode.Uri.joinPath(extensionUri, path);
  let panel: vscode.WebviewPanel | undefined;

  async function openManual(): Promise<void> {
    const pages = panel ? [] : await pagesIn(at('docs'));
    if (panel) return panel.reveal();
    // Beside a trace, so that one can follow the tutorial in it.
    const column = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    panel = vscode.window.createWebviewPanel('pagingLab.manual', 'Paging Lab Manual', column, {
      enableFindWidget: true,
      enableCommandUris: [OPEN_EXAMPLE],
      retainContextWhenHidden: true,
      localResourceRoots: [at('docs'), at('media')],
    });
    panel.iconPath = at('media/icon.png');
    panel.onDidDispose(() => (panel = undefined));
    const { webview } = panel;
    const addressOf = (path: string) => webview.asWebviewUri(at(path)).toString();
    const policy = `default-src 'none'; img-src ${webview.cspSource}; style-src ${webview.cspSource}`;
    webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${addressOf('media/manual.css')}">
    <title>Paging Lab Manual</title>
  </head>
  <body>${joinPages(pages, addressOf)}</body>
</html>`;
  }

  return [registerCommand('openManual', openManual)];
}

function pagesIn(folder: vscode.Uri): Promise<ManualPage[]> {
  return Promise.all(
    shippedIn('docs', '.md').map(async (file) => ({
      name: file.slice(0, -3),
      html: await render(await readText(vscode.Uri.joinPath(folder, file))),
    })),
  );
}

/** That extension may run in another host than ours, so only its command can tell whether it is there. */
async function render(markdown: string): Promise<string> {
  try {
    return await vscode.commands.executeCommand<string>('markdown.api.render', markdown);
  } catch (cause) {
    throw new Error('The manual needs the built-in extension Markdown Language Features. Is it turned off?', { cause });
  }
}
