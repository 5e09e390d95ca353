import * as vscode from 'vscode';
import { replaceWhole } from '../../io/save-file';
import { fileNameOf, folderFor, inert, stemOf, withNotification } from '../editor';
import { localPath } from '../platform';
import type { Services } from '../services';
import type { Session } from '../session';
import { chooseFormat } from './choose-format';
import { chooseTraceFile, likelyTraceInFocus } from './run-trace';
import { registerCommand, summaryOf, validSummaryOf } from './trace-command';

/** VS Code shows extensions no larger document. */
const MOST_BYTES_OPENED = 50e6;

export function registerConvert({ sessions }: Services): vscode.Disposable[] {
  return [
    registerCommand('convert', async (given) => {
      const uri =
        given instanceof vscode.Uri
          ? given
          : (sessions.active?.uri ?? likelyTraceInFocus() ?? (await chooseTraceFile('Convert')));
      if (!uri) return;
      const session = sessions.open(uri);
      const hold = session.hold('reading');
      await convert(session).finally(() => void hold.dispose());
    }),
  ];
}

async function convert(session: Session): Promise<void> {
  await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Reading the trace' }, () =>
    summaryOf(session),
  );
  if (session.snapshot.readAs?.candidates.length) await chooseFormat(session);
  const { format } = await validSummaryOf(session);
  // The dialog is also what asks before a file is overwritten.
  const target = await vscode.window.showSaveDialog({
    title: 'Convert to .trace',
    defaultUri: suggestedPlace(session),
    filters: { Trace: ['trace'] },
  });
  if (!target) return;
  const comment = `Converted from ${session.name}, read as ${format}.`;
  const title = inert(`Writing ${fileNameOf(target)}`);
  await withNotification(title, async (options) => {
    const path = localPath(target);
    if (path) await replaceWhole(path, (draft) => session.query('convertToFile', { draft, comment }, options));
    else await vscode.workspace.fs.writeFile(target, await session.query('convertToBytes', { comment }, options));
  });
  const warnings = session.snapshot.diagnostics.map(({ message }) => message);
  if (warnings.length > 0)
    void vscode.window.showWarningMessage(inert(`${session.name}: ${warnings.slice(0, 3).join(' ')}`));
  if ((await vscode.workspace.fs.stat(target)).size < MOST_BYTES_OPENED) await vscode.window.showTextDocument(target);
  else
    void vscode.window.showInformationMessage(
      inert(`Wrote ${fileNameOf(target)}. It is too large to open, but Run Trace reads it.`),
    );
}

function suggestedPlace({ uri, name }: Session): vscode.Uri | undefined {
  const folder = folderFor(uri);
  const stem = stemOf(name);
  return folder && vscode.Uri.joinPath(folder, `${stem}.trace` === name ? `${stem}-converted.trace` : `${stem}.trace`);
}
