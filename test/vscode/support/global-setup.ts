import { installCodeServer } from '../../../scripts/code-server/install';

/** Installs outside any test's time limit. */
export function setup() {
  installCodeServer();
}
