import { format } from 'node:util';
import { root } from '../lib/run.mjs';
import { launchBrowser } from './browser.mjs';
import { TEST_FLAGS } from './install.mjs';
import { startServer } from './server.mjs';

const TIMEOUT_MS = 10 * 60_000;

/** Calls a script's `run()` inside code-server's extension host, with the extension loaded. Returns the exit code. */
export async function runInHost(script, workspace) {
  const flags = ['--disable-workspace-trust', ...TEST_FLAGS];
  const [server, browser] = await Promise.all([startServer({ flags }), launchBrowser()]);
  try {
    const page = await browser.newPage();
    let finish;
    const exitCode = new Promise((resolve, reject) => {
      finish = resolve;
      setTimeout(() => reject(new Error('The extension host ran out of time.')), TIMEOUT_MS).unref();
    });
    await page.exposeFunction('codeAutomationLog', (_level, args) => console.log(format(...args)));
    await page.exposeFunction('codeAutomationExit', finish);
    // An error in loading the extension or its tests shows nowhere else.
    page.on('console', (message) => {
      if (message.type() === 'error' && message.text().includes(root)) console.error(message.text());
    });
    await page.goto(server.url(workspace, { extensionDevelopmentPath: root, extensionTestsPath: script }));
    return await exitCode;
  } finally {
    await browser.close();
    server.stop();
  }
}
