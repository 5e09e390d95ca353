import assert from 'node:assert/strict';
import { joinPages } from '../../../src/extension/manual';

const join = (pages) =>
  joinPages(
    Object.entries<string>(pages).map(([name, html]) => ({ name, html })),
    (path) => `local:${path}`,
  );

describe('the manual', () => {
  it('lists any page, the tutorial first and the developers’ last', () => {
    const html = join({ development: '<h1>D</h1>', zebra: '<h1>Z</h1>', tutorial: '<h1 id="t">T</h1>' });
    assert.match(html, /<a href="#tutorial">T<\/a><a href="#zebra">Z<\/a><a href="#development">D<\/a><\/nav>/);
  });

  it('points links, headings and images at the one document', () => {
    for (const [given, wanted] of [
      ['<h2 class="x" id="limits">', '<h2 class="x" id="a--limits">'],
      ['<a href="#limits" data-href="#limits">x</a>', '<a href="#a--limits">x</a>'],
      ['<a href="./b.md#json">x</a>', '<a href="#b--json">x</a>'],
      ['<a href="https://example.org/">x</a>', '<a href="https://example.org/">x</a>'],
      ['<a href="../examples/a.trace">x</a>', '<a href="command:pagingLab.openExample?%5B%22a.trace%22%5D">x</a>'],
      ['see <a href="../src/index.ts">x</a>.', 'see x.'],
      ['<img src="../media/a%20b.png">', '<img src="local:media/a b.png">'],
      ['<code>&lt;b id=&quot;x&quot;</code>', '<code>&lt;b id=&quot;x&quot;</code>'],
    ])
      assert.ok(join({ a: given }).includes(`<article id="a">${wanted}</article>`), given);
  });
});
