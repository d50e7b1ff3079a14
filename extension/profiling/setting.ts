/** The most cycles that the editor's profile command covers. */
export const profileCycles = { key: 'profile.cycles', usual: 20_000_000 };
