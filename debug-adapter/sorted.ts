/** How many of an ascending sequence of keys are at or below a limit. */
export function countAtOrBelow(length: number, keyAt: (index: number) => number, limit: number): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** In a list by ascending address, the index of the last item at or below an address, or -1. */
export function lastAtOrBelow(items: readonly { readonly address: number }[], address: number): number {
  return countAtOrBelow(items.length, (index) => items[index].address, address) - 1;
}
