import type { Countdown } from '../instruction';

/** The floating-point helpers keep a sign and an exponent in ct. */
const changedBy = /^(?:(?:pop|dec) ct|dbr|mloop|mul|div|\w*exp|\w*norm|extsig|rnd)/;

export const mpuCountdowns: readonly Countdown[] = [/^dbr /, /^mloop /].map((branch) => ({
  register: 'ct',
  load: [/^push\.[nbl] #(.+)/, /^pop ct/],
  tail: [branch],
  changedBy,
}));
