import { InputError, type Range } from '../base/diagnostic';

export const MAX_REQUESTS = 200_000_000;
export const MAX_DISTINCT = 50_000_000;
export const MAX_DEPTH = 64;
export const MAX_NAME_BYTES = 64 << 10;
export const MAX_TOTAL_NAME_BYTES = 1 << 30;
export const MAX_LINE_BYTES = 4 << 20;
export const MAX_DIRECTIVE_VALUES = 2_000_000;
/** Stops an archive that unpacks to endless blanks or comments, which would reach no other limit. */
export const MAX_IDLE_BYTES = 128 << 20;

const REFUSALS = {
  requests: 'The trace is over the limit of 200 million requests.',
  distinct: 'The trace is over the limit of 50 million distinct pages.',
  depth: 'Groups are nested over the limit of 64 deep.',
  name: 'A page name is over the limit of 64 KiB.',
  names: 'The page names together are over the limit of 1 GiB.',
  line: 'A line is over the limit of 4 MiB.',
  directives: 'The directives are over the limit of 2 million values.',
  idle: 'The input is over the limit of 128 MiB in a row without a request.',
  compressions: 'The file is compressed over the limit of 3 times.',
  rowGroup: 'A group of rows in the Parquet file is over the limit of 1 GiB or 50 million values.',
  pipedParquet: 'A Parquet file that is compressed or piped in is over the limit of 1 GiB.',
  addressSpace:
    'Unpacking this is over the limit of the address space that this process may use; pipe it in through zstd -dc or xz -dc.',
  memory: 'The trace is over the limit of the memory that this process may use.',
};

export function overLimit(limit: keyof typeof REFUSALS, range?: Range): InputError {
  return new InputError(REFUSALS[limit], range);
}
