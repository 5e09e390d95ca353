// What the user has open. Documents do not tell: VS Code opens some unseen, and keeps others long after they close.
import * as vscode from 'vscode';
import { editorsOf, isSameUri } from './editor';

export const PANEL_TYPE = 'pagingLab.panel';

function inputs(): unknown[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
}

/** The left side of a comparison is only a copy to compare with, so it does not count. */
export function hasTab(uri: vscode.Uri): boolean {
  return inputs().some(
    (input) =>
      (input instanceof vscode.TabInputText && isSameUri(input.uri, uri)) ||
      (input instanceof vscode.TabInputTextDiff && isSameUri(input.modified, uri)),
  );
}

export function isOpen(uri: vscode.Uri): boolean {
  return hasTab(uri) || editorsOf(uri).length > 0;
}

export function hasPanelTab(): boolean {
  return inputs().some((input) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(PANEL_TYPE));
}
