/** A zero for each page. Fresh memory that is read before it is written traps into the system twice, hence the fill. */
export function zeroPerPage(pageCount: number): Int32Array {
  return new Int32Array(pageCount).fill(0);
}
