import * as vscode from 'vscode';
import { randomId } from '../editor';

/** Loads the webview's script. The page holds none of the user's text: all of that arrives in messages. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri, subject: 'trace' | 'none'): void {
  const dist = vscode.Uri.joinPath(extensionUri, 'dist');
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const nonce = randomId();
  const policy = `default-src 'none'; style-src ${webview.cspSource} 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, localResourceRoots: [dist] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${asset('webview.css')}">
    <title>Paging Lab</title>
  </head>
  <body data-subject="${subject}">
    <script nonce="${nonce}" src="${asset('webview.js')}"></script>
  </body>
</html>`;
}
