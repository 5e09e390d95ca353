// Stands for #policy-tools in a browser's worker. Importing a module that exports `then` gives what that resolves to.
import { importPart } from './browser-parts';

export function then(resolve: (tools: unknown) => void, reject: (error: unknown) => void): void {
  importPart('policy-tools.mjs', 'The sandbox for your own policies').then(resolve, reject);
}
