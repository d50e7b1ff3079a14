/** What one instruction has done. */
export interface Site {
  count: number;
  /** With any wait that followed it. A handler's first instruction also bears the interrupt's entry. */
  cycles: number;
  /** How often execution did not go on to the instruction after it. */
  taken: number;
}

/** Of one processor, by address. */
export type Sites = Map<number, Site>;

export function addSite(sites: Sites, address: number, { count, cycles, taken }: Site): void {
  const known = sites.get(address) ?? { count: 0, cycles: 0, taken: 0 };
  sites.set(address, { count: known.count + count, cycles: known.cycles + cycles, taken: known.taken + taken });
}
