import { policyStyle } from '../../../src/plots/line-styles';
import { Figure } from '../../plot/figure';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import { PolicyPicker } from '../../ui/policy-picker';
import type { View } from '../../view';
import { drawNetwork } from './network-plot';
import { drawPaths } from './paths-plot';
import { StateTable } from './state-table';

const PREFERRED = ['double-coverage'];

/** One policy's servers over time, where the points lie along one axis. */
export const paths: View = {
  id: 'paths',
  title: 'Paths',
  timeline: 'zoom',
  create(panel) {
    const picker = new PolicyPicker(panel, PREFERRED);
    const plot = new TimelineFigure(panel, 'Paths of the servers', picker.element);
    const state = new StateTable(panel);
    const remote = new Remote(panel, 'serverPaths', {
      sections: [plot],
      show: (answer, { policy }) => drawPaths(plot, answer, policy),
    });
    return {
      elements: [plot.element, state.element],
      update() {
        const policy = picker.update();
        if (panel.areSettled('opt', policy)) remote.want({ ...panel.range, policy });
        else remote.wait();
        plot.update();
        state.update();
      },
      exports: () => plot.exports(),
    };
  },
};

/** The tree or the graph, with one policy's servers after the selected request. */
export const network: View = {
  id: 'network',
  title: 'Map',
  timeline: 'steps',
  create(panel) {
    const picker = new PolicyPicker(panel, PREFERRED);
    const plot = new Figure('Map', {}, picker.element);
    const state = new StateTable(panel);
    const remote = new Remote(panel, 'networkPicture', {
      sections: [plot],
      show(picture, { policy, request }) {
        const { color } = policyStyle(policy);
        drawNetwork(plot, picture, { policy, color, request });
      },
    });
    return {
      elements: [plot.element, state.element],
      update() {
        const policy = picker.update();
        if (panel.areSettled('opt', policy)) remote.want({ request: panel.selected, policy });
        else remote.wait();
        state.update();
      },
      exports: () => plot.exports(),
    };
  },
};
