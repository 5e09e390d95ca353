import type { View } from '../view';
import { cacheSize } from './paging/cache-size';
import { layers } from './paging/layers-view';
import { losses } from './paging/losses-view';
import { noise } from './paging/noise-view';
import { overview } from './paging/overview';
import { probabilities } from './paging/probabilities';
import { steps } from './paging/steps';
import { reading } from './reading/reading-view';
import { SERVER_VIEWS } from './servers/server-views';
import { audit } from './theory/audit-view';
import { diffuse } from './theory/diffuse-view';
import { differ } from './theory/differ-view';
import { knowledge } from './theory/knowledge-view';
import { lookahead } from './theory/lookahead-view';
import { offsetAt, typedOffset } from './theory/offset-view';
import { ratio } from './theory/ratio-view';

/** In the order of their tabs. A panel opens on the first that suits it. */
export const VIEWS: readonly View[] = [
  overview,
  steps,
  probabilities,
  layers,
  cacheSize,
  losses,
  noise,
  ...SERVER_VIEWS,
  knowledge,
  offsetAt,
  audit,
  lookahead,
  reading,
  ratio,
  differ,
  typedOffset,
  diffuse,
];
