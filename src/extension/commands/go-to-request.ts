import type * as vscode from 'vscode';
import { count } from '../../base/figures';
import type { Services } from '../services';
import { askWholeNumber, registerTraceCommand, validSummaryOf } from './trace-command';

export function registerGoToRequest({ sessions }: Services): vscode.Disposable[] {
  return [
    registerTraceCommand(sessions, 'goToRequest', async (session) => {
      const { requests } = await validSummaryOf(session);
      const request = await askWholeNumber(
        { title: 'Go to Request', prompt: `A request from 1 to ${count(requests)}.` },
        requests,
      );
      if (request === undefined) return;
      session.cursor.moveTo(request);
      await session.cursor.reveal(request);
    }),
  ];
}
