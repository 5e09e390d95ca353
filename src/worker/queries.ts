import { analysisQueries } from './analysis-queries';
import { editorQueries } from './editor-queries';
import { panelQueries } from '../analysis/paging/paging-queries';
import { serverQueries } from '../analysis/servers/server-queries';
import { theoryQueries } from './theory-queries';

/** Everything that the extension and the panel can ask of a worker. */
export const QUERIES = {
  ...analysisQueries,
  ...editorQueries,
  ...panelQueries,
  ...serverQueries,
  ...theoryQueries,
};

export type QueryName = keyof typeof QUERIES;
export type QueryParams<Name extends QueryName> = Parameters<(typeof QUERIES)[Name]['answer']>[1];
export type QueryResult<Name extends QueryName> = Awaited<ReturnType<(typeof QUERIES)[Name]['answer']>>;
