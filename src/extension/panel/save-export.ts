import * as vscode from 'vscode';
import type { ExportedFile } from '../../../webview/messages';
import { lengthOf } from '../../analysis/buckets';
import { fromBase64, joinBytes, utf8 } from '../../base/byte-strings';
import type { ReportData } from '../../report/report-data';
import { pageWith } from '../../report/report-page';
import { Cancelled } from '../../worker/protocol';
import { REQUESTS_PER_PART, seriesParts, seriesRefusal, type Series } from '../../worker/series-export';
import { fileNameOf, folderFor, stemOf } from '../editor';
import type { Session } from '../session';
import { readText } from '../source';

/** Asks where, which is also where the user is warned of overwriting, and writes the file whole or not at all. */
export async function saveExport(
  file: ExportedFile,
  session: Session | undefined,
  extensionUri: vscode.Uri,
): Promise<void> {
  const refusal = 'series' in file && seriesRefusal(file.series);
  if (refusal) return reportExportFailure(refusal);
  const revision = session?.snapshot.revision;
  const extension = file.name.replace(/.*\./, '');
  const filters = { [extension.toUpperCase()]: [extension] };
  const target = await vscode.window.showSaveDialog({ defaultUri: suggestedPlace(file.name, session), filters });
  if (!target) return;
  try {
    let content: Uint8Array | undefined;
    if ('text' in file) content = utf8(file.text);
    else if ('base64' in file) content = fromBase64(file.base64);
    else if ('report' in file) content = utf8(await reportPage(file.report, extensionUri));
    else if (session) content = await fetchSeries(file.series, session, revision);
    if (!content) return;
    // Without this mark, Excel reads a CSV file in the local code page.
    const needsMark = extension === 'csv' && content.some((byte) => byte > 127);
    await vscode.workspace.fs.writeFile(target, needsMark ? joinBytes([utf8('\ufeff'), content]) : content);
    vscode.window.setStatusBarMessage(`Exported ${fileNameOf(target)}`, 5000);
  } catch (error) {
    reportExportFailure(error instanceof Cancelled ? 'The trace changed meanwhile.' : (error as Error).message);
  }
}

export function reportExportFailure(reason: string): void {
  // A notification turns [text](link) into a link, and the reason may quote a file's name.
  void vscode.window.showErrorMessage(`Nothing was exported. ${reason.replaceAll('](', '] (')}`);
}

async function reportPage(report: ReportData, extensionUri: vscode.Uri): Promise<string> {
  const read = (name: string) => readText(vscode.Uri.joinPath(extensionUri, 'dist', name));
  return pageWith(await read('report-frame.html'), { report, worker: await read('browser-worker.js') });
}

function suggestedPlace(name: string, session: Session | undefined): vscode.Uri | undefined {
  const folder = folderFor(session?.uri);
  const stem = session ? stemOf(session.name) : 'paging-lab';
  return folder && vscode.Uri.joinPath(folder, `${stem}-${name}`);
}

/** `undefined` if the user cancels. */
function fetchSeries(series: Series, session: Session, revision: number | undefined): Thenable<Uint8Array | undefined> {
  const location =
    lengthOf(series) > 5 * REQUESTS_PER_PART ? vscode.ProgressLocation.Notification : vscode.ProgressLocation.Window;
  return vscode.window.withProgress({ location, title: 'Exporting', cancellable: true }, async (progress, token) => {
    const parts = [];
    for await (const { text, share } of seriesParts(series, session, revision)) {
      if (token.isCancellationRequested) return undefined;
      parts.push(utf8(text));
      progress.report({ increment: 100 * share });
    }
    return joinBytes(parts);
  });
}
