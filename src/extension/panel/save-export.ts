import { isAscii } from 'node:buffer';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { ExportedFile } from '../../../webview/messages';
import { lengthOf } from '../../analysis/buckets';
import { count } from '../../base/figures';
import { Cancelled } from '../../worker/protocol';
import { folderFor, stemOf } from '../editor';
import type { Session } from '../session';

type Series = Extract<ExportedFile, { series: unknown }>['series'];

const REQUESTS_PER_PART = 20_000;
/** The file is put together in memory, as that is all that a remote or virtual file system accepts. */
const MOST_REQUESTS = 5_000_000;

/** Asks where, which is also where the user is warned of overwriting, and writes the file whole or not at all. */
export async function saveExport(file: ExportedFile, session: Session | undefined): Promise<void> {
  if ('series' in file && lengthOf(file.series) > MOST_REQUESTS) {
    const limit = count(MOST_REQUESTS);
    return reportExportFailure(`The limit is ${limit} requests. Zoom in first, or use paging-lab run --steps.`);
  }
  const revision = session?.snapshot.revision;
  const extension = posix.extname(file.name).slice(1);
  const filters = { [extension.toUpperCase()]: [extension] };
  const target = await vscode.window.showSaveDialog({ defaultUri: suggestedPlace(file.name, session), filters });
  if (!target) return;
  try {
    let content: Uint8Array | undefined;
    if ('text' in file) content = Buffer.from(file.text);
    else if ('base64' in file) content = Buffer.from(file.base64, 'base64');
    else if (session) content = await fetchSeries(file.series, session, revision);
    if (!content) return;
    // Without this mark, Excel reads a CSV file in the local code page.
    const mark = extension === 'csv' && !isAscii(content) ? [Buffer.from('\ufeff')] : [];
    await vscode.workspace.fs.writeFile(target, mark.length ? Buffer.concat([...mark, content]) : content);
    vscode.window.setStatusBarMessage(`Exported ${posix.basename(target.path)}`, 5000);
  } catch (error) {
    reportExportFailure(error instanceof Cancelled ? 'The trace changed meanwhile.' : (error as Error).message);
  }
}

export function reportExportFailure(reason: string): void {
  // A notification turns [text](link) into a link, and the reason may quote a file's name.
  void vscode.window.showErrorMessage(`Nothing was exported. ${reason.replaceAll('](', '] (')}`);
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
    const parts: Buffer[] = [];
    for (let from = series.from; from <= series.to; from += REQUESTS_PER_PART) {
      if (token.isCancellationRequested) return undefined;
      if (session.snapshot.revision !== revision) throw new Cancelled();
      const part = { from, to: Math.min(series.to, from + REQUESTS_PER_PART - 1) };
      parts.push(Buffer.from(await session.query('seriesText', { ...series, part })));
      progress.report({ increment: (100 * lengthOf(part)) / lengthOf(series) });
    }
    return Buffer.concat(parts);
  });
}
