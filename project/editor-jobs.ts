import type { Profile } from './profiling/profile';
import type { LoadRequest } from './program';
import type { TestEvent } from './testing/test-program';

/*
 * Work that the extension hands to `chipbench job`, so that the editor never waits for a machine. The job goes in on
 * standard input, and each answer comes out as a line of JSON. Both ends are of one build, so this is not public.
 */

export type Source = Pick<LoadRequest, 'path' | 'settings' | 'confineTo'>;

export interface TestListing {
  readonly path: string;
  /** The first error that keeps it from being tested. */
  readonly error?: string;
  readonly tests: readonly { readonly name: string; readonly file: string; readonly line: number }[];
}

export interface Jobs {
  list: { request: { readonly sources: readonly Source[] }; answer: TestListing };
  test: {
    request: { readonly source: Source; readonly names: readonly string[]; readonly withCoverage: boolean };
    answer: TestEvent;
  };
  profile: {
    request: { readonly source: Source; readonly maxCycles: number };
    answer: { readonly profile: Profile; readonly ending: string };
  };
}
