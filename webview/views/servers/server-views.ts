import './servers.css';
import type { View } from '../../view';
import { costs } from './costs';
import { optimal } from './optimal-view';
import { ratioOn } from './ratio-on-view';
import { network, paths } from './positions';
import { potential } from './potential-view';

export const SERVER_VIEWS: readonly View[] = [costs, paths, network, potential, optimal, ratioOn];
