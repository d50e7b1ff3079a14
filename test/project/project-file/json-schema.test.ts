import { format } from 'prettier';
import { expect, test } from 'vitest';
import { projectJsonSchema } from '../../../project/project-file/json-schema';

test('the published schema is current (renew it with: npx vitest run json-schema --update)', async () => {
  const text = await format(JSON.stringify(projectJsonSchema()), { parser: 'json', printWidth: 120 });
  await expect(text).toMatchFileSnapshot('../../../schemas/chipbench.schema.json');
});
