import { expect, test } from 'vitest';
import { useWorkbench } from './support/use-workbench';

const workbench = useWorkbench({
  untrusted: true,
  files: {
    '../outside.inc': 'FAR\tEQU\t1\n',
    'inside.inc': 'NEAR\tEQU\t42\n',
    'main.asm': '\tINCLUDE\t"inside.inc"\n\tINCLUDE\t"../outside.inc"\n\tMVI\tA,NEAR\n',
  },
});

test('in Restricted Mode an include cannot leave the workspace, until the user trusts it', async () => {
  const code = workbench();
  await code.open('main.asm');
  await code.editor.locator('.squiggly-error').waitFor();
  expect(await code.hover(2, 14)).toMatch(/trust/);
  expect(await code.hover(3, 9)).toContain('42');

  await code.command('Workspaces: Manage Workspace Trust');
  await code.page
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click();
  await code.open('main.asm');
  await expect
    .poll(() => code.page.locator('[id="status.problems"]').getAttribute('aria-label'))
    .toMatch(/^No Problems/);
});
