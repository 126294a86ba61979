/** The first index below `size` that fails `isBefore`, or else `size`. Those that pass must come first. */
export function partitionPoint(size: number, isBefore: (index: number) => boolean): number {
  let [low, high] = [0, size];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
