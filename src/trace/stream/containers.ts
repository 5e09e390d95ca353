/* eslint-disable no-control-regex -- file signatures hold control bytes */
import { InputError } from '../../base/diagnostic';

const EXPORT = 'Export the requests as CSV first.';
const EXTRACT = 'Extract the trace from it first.';
const UNPACK = 'Decompress it first; gzip, zstd, xz and bzip2 are read directly.';

const CONTAINERS: readonly [signature: RegExp, what: string, advice: string][] = [
  [
    /^PK\x03\x04.*(?:\[Content_Types\]|mimetypeapplication|xl\/|docProps\/)/s,
    'a spreadsheet or office document',
    EXPORT,
  ],
  [/^\xd0\xcf\x11\xe0\xa1\xb1/, 'a spreadsheet or office document', EXPORT],
  [/^PK\x03\x04/, 'a zip archive', EXTRACT],
  [/^.{257}ustar[\0 ]/s, 'a tar archive', EXTRACT],
  [/^7z\xbc\xaf/, 'a 7z archive', EXTRACT],
  [/^Rar!\x1a\x07/, 'a RAR archive', EXTRACT],
  [/^BZh\d1AY&SY/, 'compressed with bzip2', 'Open it as a file, which unpacks it.'],
  [/^\x04"M\x18/, 'compressed with LZ4', UNPACK],
  [/^PAR1\x15/, 'a Parquet file', 'Open it as a file, which unpacks it.'],
  [/^SQLite format 3\0/, 'an SQLite database', EXPORT],
  [/^\x93NUMPY/, 'a NumPy array', 'Write it with tofile or savetxt first.'],
  [/^%PDF-\d/, 'a PDF document', 'Paste the requests into a text file.'],
  [/^\{\\rtf1/, 'a rich text document', 'Save it as plain text first.'],
  [/^(?:\x89PNG\r\n|\xff\xd8\xff[\xe0\xe1]..[JE])/s, 'an image', 'It holds no requests.'],
  [/^\x7fELF/, 'a program', 'Record its accesses first, as with valgrind --tool=lackey.'],
  [/^\s*<(?:!doctype html|html|\?xml)/i, 'a web page or XML', 'If it was downloaded, fetch the raw file.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the file itself with git lfs pull.'],
];

/** Names the files that get mistaken for traces, whose bytes would otherwise be read as requests. */
export function refuseContainer(start: Uint8Array): void {
  const text = String.fromCharCode(...start.subarray(0, 300));
  const found = CONTAINERS.find(([signature]) => signature.test(text));
  if (found) throw new InputError(`This is ${found[1]}, not a plain trace. ${found[2]}`);
}
