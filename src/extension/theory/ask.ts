import * as vscode from 'vscode';
import { InputError } from '../../base/diagnostic';
import { parseWhole } from '../../theory/inputs';
import { inert } from '../editor';

/** A focused webview takes the keyboard back between two questions, which would dismiss the second. */
export const STAY_OPEN = { ignoreFocusOut: true };

/** An input box that accepts only text on which `parse` neither throws nor rejects. */
export async function askText(
  options: vscode.InputBoxOptions,
  parse: (text: string) => unknown,
): Promise<string | undefined> {
  const validateInput = async (text: string) => {
    try {
      return void (await parse(text));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return inert(`${error.message}.`);
    }
  };
  return (await vscode.window.showInputBox({ ...options, ...STAY_OPEN, validateInput }))?.trim();
}

export async function askK(title: string, most: number): Promise<number | undefined> {
  const parse = (text: string) => parseWhole('The cache size k', text, [1, most]);
  const text = await askText({ title, prompt: `The cache size k, from 1 to ${most}.`, value: '3' }, parse);
  return text === undefined ? undefined : parse(text);
}
