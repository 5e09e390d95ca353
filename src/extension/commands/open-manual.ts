import * as vscode from 'vscode';
import { joinPages, OPEN_EXAMPLE, type ManualPage } from '../manual';
import type { Services } from '../services';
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

async function pagesIn(folder: vscode.Uri): Promise<ManualPage[]> {
  if (!vscode.extensions.getExtension('vscode.markdown-language-features'))
    throw new Error('The manual needs the built-in extension Markdown Language Features, which is turned off.');
  const files = (await vscode.workspace.fs.readDirectory(folder)).filter(([file]) => file.endsWith('.md'));
  return Promise.all(
    files.map(async ([file]) => {
      const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, file)));
      return {
        name: file.slice(0, -3),
        html: await vscode.commands.executeCommand<string>('markdown.api.render', text),
      };
    }),
  );
}
