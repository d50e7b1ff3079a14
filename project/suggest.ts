import { closest, distance } from 'fastest-levenshtein';

const LONGEST_NAME = 64;
const MOST_LISTED = 40;

/** Ends a message about an unknown name with the likeliest one that was meant, or else with all of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'there are none';
  const wanted = name.slice(0, LONGEST_NAME).toLowerCase();
  const folded = known.map((each) => each.toLowerCase());
  const nearest = closest(wanted, folded);
  // Part numbers one digit apart are different chips, not slips of the finger.
  const isSlip = /[a-z]{3}/.test(wanted) && distance(wanted, nearest) <= Math.ceil(wanted.length / 4);
  if (isSlip) return `did you mean "${known[folded.indexOf(nearest)]}"?`;
  return `choose from ${known.slice(0, MOST_LISTED).join(', ')}${known.length > MOST_LISTED ? ' and others' : ''}`;
}
