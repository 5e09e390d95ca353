import { createEngine, MODELS } from '../analysis/engine';
import type { DirectiveHelp, Word } from '../analysis/model';
import { FORMATS } from '../trace/formats/all-formats';
import { READING_OPTIONS, type ReadingOption } from '../trace/reading-options';

/** What follows a directive of reading, by its kind. */
const VALUES: Record<ReadingOption['kind'], Pick<DirectiveHelp, 'snippet' | 'values'>> = {
  format: {
    snippet: '',
    values: FORMATS.filter(({ isBinary }) => !isBinary).map(({ name, description }) => ({ word: name, description })),
  },
  bytes: { snippet: '${1:4096}' },
  text: { snippet: '$1' },
  base: {
    snippet: '',
    values: [
      { word: '10', description: 'Decimal.' },
      { word: '16', description: 'Hexadecimal.' },
    ],
  },
  switch: { snippet: '' },
};

/** In the order in which they are offered. */
export const DIRECTIVES: readonly DirectiveHelp[] = [
  ...MODELS[0].directives,
  ...READING_OPTIONS.map(({ directive, help, kind }) => ({
    word: directive,
    description: `${help}.`,
    ...VALUES[kind],
  })),
  ...MODELS.slice(1).flatMap(({ directives }) => directives),
];

const engine = createEngine();

/** A text belongs to the last of these that one of its directives calls for, or else to the first. */
export const MODEL_WORDS = MODELS.map((model) => ({
  calledFor: DIRECTIVES.map(({ word }) => word).filter((word) => engine.modelOf(new Set([word])) === model),
  hasCache: model.controls.includes('k'),
  policies: model.policies(engine),
}));

export const RATIO_POLICIES: readonly Word[] = engine.ratioPolicies();
