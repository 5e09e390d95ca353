// Stands in for the editor's end of a webview, so the panel runs unchanged. It must be imported before the panel.
import type { ToHost, ToWebview } from '../webview/messages';

let receive: (message: ToHost) => void;

export function onPanelMessage(handle: typeof receive): void {
  receive = handle;
}

/** Messages are copied and arrive later, as they do in the editor. */
export function tellPanel(message: ToWebview): void {
  const data = structuredClone(message);
  queueMicrotask(() => window.dispatchEvent(new MessageEvent('message', { data })));
}

Object.assign(window, {
  acquireVsCodeApi: () => ({
    postMessage: (message: ToHost) => queueMicrotask(() => receive(message)),
    getState() {},
    setState() {},
  }),
});
// Only the events made above are for the panel. Other windows and browser extensions send these too.
window.addEventListener('message', (event) => event.isTrusted && event.stopImmediatePropagation());
