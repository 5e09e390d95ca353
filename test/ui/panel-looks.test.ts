import assert from 'node:assert/strict';
import { PALETTE, policyLook } from '../../src/analysis/policy-look';
import { eventually } from '../support/eventually';
import { becomes, usePanel } from '../support/panel-suite';
import { skewedRequests } from '../unit/paging/helpers';

const REQUESTS = skewedRequests(600, 300).join(' ');

describe('how the panel draws policies and frames', () => {
  const ui = usePanel({
    'many.trace': `@k 30\n@policies lru fifo clock lfu arc 2q lirs sieve s3fifo\n${REQUESTS}\n`,
    'few.trace': `@k 100\n@policies sieve lru\n${Array.from({ length: 300 }, (_, page) => page).join(' ')}\n`,
  });
  const colorOf = (policy) =>
    ui.panel.root
      .getByRole('table', { name: 'Misses of each policy' })
      .locator('.swatched', { hasText: new RegExp(`^${policy}$`) })
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => {
        const [red, green, blue] = canvas.getContext('2d').getImageData(1, canvas.height / 2, 1, 1).data;
        return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
      });
  const hasOwnColors = async (ground) => {
    for (const id of ['lru', 'sieve']) await becomes(() => colorOf(id), PALETTE[policyLook(id).color][ground]);
  };

  it('keeps a policy’s colour whatever stands beside it, in each theme', async () => {
    await ui.panel.run('many.trace');
    for (const theme of ['high-contrast', 'light', 'dark'] as const) {
      await ui.workbench.setTheme(theme);
      await hasOwnColors(theme === 'light' ? 'light' : 'dark');
      await ui.panel.settled();
      await ui.workbench.screenshot(`policy-colours-${theme}`);
    }
    await ui.panel.run('few.trace');
    await hasOwnColors('dark');
  });

  it('counts the frames that are left out, and those that are scrolled out of sight', async () => {
    const { root } = ui.panel;
    await ui.panel.show('Steps');
    await eventually(async () => {
      const rows = await root.locator('tr.frame').count();
      assert.match(
        await ui.panel.section('Frames').innerText(),
        RegExp(`has ${rows} of the 100 .* the ${100 - rows} `),
      );
    });
    await root.getByText(/^Scroll the table for \d+ more frames? below\.$/).waitFor();
    await ui.workbench.screenshot('frames-left-out');
    await root.locator('.frames').evaluate((table) => (table.scrollTop = table.scrollHeight));
    await root.getByText(/^Scroll the table for \d+ more frames? above\.$/).waitFor();
  });
});
