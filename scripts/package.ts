// `npm run package`: makes chipbench.vsix. The build has run by now.
import { packageExtension } from './vsix';

void packageExtension();
