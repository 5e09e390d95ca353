import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { has, useEditor } from '../support/editor-suite';
import { eventually } from '../support/eventually';
import { becomes } from '../support/panel-suite';

describe('the installed extension’s pages', () => {
  const ui = useEditor({ files: { 'a.trace': 'a' }, trust: 'restricted', theme: 'light' });
  const addresses = (root) => root.locator('a').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
  const brokenImages = (root) =>
    root.locator('img').evaluateAll((all) => all.filter((image) => !image.naturalWidth).map(({ alt }) => alt));

  it('have a manual of all the docs, in which every link and image resolves', async () => {
    const { workbench } = ui;
    const { webview } = workbench;
    const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
    await workbench.command('Paging Lab: Open Manual');
    await becomes(() => webview.locator('article').count(), pages.length);
    const images = pages.flatMap((name) => readFileSync(`docs/${name}`, 'utf8').match(/!\[.*?\]\(/g) ?? []);
    assert.equal(await webview.locator('img').count(), images.length);
    await becomes(() => brokenImages(webview), []);

    const ids = await webview.locator('[id]').evaluateAll((all) => all.map(({ id }) => id));
    const resolves = (address) => {
      const [, anchor, example] =
        /^#(.*)|^command:pagingLab\.openExample\?(.*)/.exec(decodeURIComponent(address)) ?? [];
      if (example) return existsSync(`examples/${JSON.parse(example)[0]}`);
      return anchor ? ids.includes(anchor) : /^https?:/.test(address);
    };
    const links = await addresses(webview);
    assert.ok(links.length > pages.length);
    assert.deepEqual(
      links.filter((address) => !resolves(address)),
      [],
    );

    await webview.locator('a[href="#policies--exact-and-sampled"]').first().click();
    await eventually(async () => {
      const top = await webview.locator('#policies--exact-and-sampled').evaluate((h) => h.getBoundingClientRect().top);
      assert.ok(top > 30 && top < 300, String(top));
    });
    await webview.locator('nav a[href="#panel"]').click();
    await workbench.screenshot('manual');
    await webview.getByRole('link', { name: 'examples/servers', exact: true }).first().click();
    await workbench.pick('line');
    await has(workbench.status, /2 servers on a line/);
  });

  it('have a front page with no image or link that needs the repository', async () => {
    const { workbench } = ui;
    await workbench.command('Extensions: Show Installed Extensions');
    await workbench.page.locator('.extension-list-item', { hasText: 'Paging Lab' }).first().click();
    await has(workbench.webview.locator('body'), /Open Manual/);
    assert.deepEqual(await brokenImages(workbench.webview), []);
    const links = await addresses(workbench.webview);
    assert.deepEqual(
      links.filter((address) => !/^(https:|#)/.test(address)),
      [],
    );
    await workbench.screenshot('extension-page');
  });
});
