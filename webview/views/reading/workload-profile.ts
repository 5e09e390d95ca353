import type { ReadAs } from '../../../src/analysis/profile-reading';
import { figure, percent } from '../../../src/base/figures';
import { PLOT_TITLES } from '../../../src/plots/descriptions/plot-titles';
import { popularityPlot, reusePlot } from '../../../src/plots/descriptions/profile-plots';
import type { Profile } from '../../../src/trace/profile';
import type { Panel } from '../../panel';
import { Figure } from '../../plot/figure';
import { Remote } from '../../remote';
import { h } from '../../ui/dom';
import { table } from '../../ui/html-table';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import type { Export } from '../../view';

/** What the workload is like, whatever the cache. */
export class WorkloadProfile {
  private readonly totals = new Section('Workload');
  private readonly hottest = new Section('Hottest pages');
  private readonly popularity = new Figure(PLOT_TITLES.popularity);
  private readonly reuse = new Figure(PLOT_TITLES.reuse);
  readonly element = h(
    'div',
    { class: 'workload' },
    this.totals.element,
    h('div', { class: 'side-by-side' }, this.popularity.element, this.reuse.element),
    this.hottest.element,
  );
  private readonly profile;
  private readonly distances;

  constructor(private readonly panel: Panel) {
    this.profile = new Remote(panel, 'profile', {
      sections: [this.totals, this.hottest, this.popularity],
      show: (profile) => this.show(profile),
    });
    this.distances = new Remote(panel, 'reuseDistances', {
      sections: [this.reuse],
      show: (bins) => this.reuse.present(reusePlot(bins, panel.summary.requests)),
    });
  }

  update({ rows }: ReadAs): void {
    // A task system has tasks in place of requests.
    this.element.hidden = !this.panel.document?.snapshot.summary || rows.length === 0;
    if (this.element.hidden) return;
    this.profile.want(undefined);
    this.distances.want(undefined);
  }

  exports(): Export[] {
    return [...this.popularity.exports(), ...this.reuse.exports()];
  }

  private show(profile: Profile): void {
    const { requests, distinct, seenOnceShare, hottest } = profile;
    const { reads, writes, readsOnly } = this.panel.document?.snapshot.readAs ?? {};
    this.totals.show(
      keyFigures(
        { name: 'Requests', value: figure(requests) },
        { name: 'Distinct pages', value: figure(distinct) },
        { name: 'Pages seen once', value: percent(seenOnceShare) },
        reads !== undefined && { name: 'Reads', value: figure(reads) },
        writes !== undefined && { name: 'Writes', value: figure(writes), note: readsOnly && 'left out' },
      ),
    );
    this.hottest.show(
      table<Profile['hottest'][number]>(
        'Hottest pages',
        [
          { title: 'Page', align: 'left', cell: ({ page }) => h('code', { class: 'page long', title: page }, page) },
          { title: 'Requests', cell: (hot) => figure(hot.requests) },
          { title: 'Share', cell: (hot) => percent(hot.requests / requests) },
        ],
        hottest,
      ),
    );
    if (requests > 0) this.popularity.present(popularityPlot(profile));
  }
}
