import { firstIndex } from '../isa/search';

/** In a list by ascending address, the index of the last item at or below an address, or -1. */
export function lastAtOrBelow(items: readonly { readonly address: number }[], address: number): number {
  return firstIndex(items.length, (index) => items[index].address > address) - 1;
}
