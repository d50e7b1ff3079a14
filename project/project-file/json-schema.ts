import { toJsonSchema, type JsonSchema } from '@valibot/to-json-schema';
import { dialects } from '../../assembler/dialects/registry';
import type { DeviceType } from '../../emulator/device';
import { builtInBoards, deviceTypes } from '../../emulator/registry';
import { parts } from '../../isa/registry';
import { projectSchema } from './schema';

/**
 * The JSON schema of chipbench.json: the validator's shapes, with the names from the registries for completion. They
 * are examples rather than the only values allowed, since letter case and makers' prefixes are free.
 */
export function projectJsonSchema(): object {
  const schema = toJsonSchema(projectSchema, { typeMode: 'input', errorMode: 'ignore' });
  const boards = [...new Set(parts.flatMap((part) => builtInBoards(part).map(({ name }) => name)))];
  const cpus = parts.map(({ id }) => id);
  const { programs, boards: ownBoards } = propertiesOf(schema);
  for (const options of [schema, programs.additionalProperties].map(propertiesOf)) {
    options.cpu.examples = cpus;
    options.dialect.examples = dialects.map(({ id }) => id);
    options.board.examples = boards;
  }
  const board = propertiesOf(ownBoards.additionalProperties);
  board.extends.examples = boards;
  (board.cpus.items as JsonSchema).examples = cpus;
  const device = board.devices.items as JsonSchema;
  const enumDescriptions = deviceTypes.map(({ description }) => description);
  Object.assign(propertiesOf(device).type, { enum: deviceTypes.map(({ type }) => type), enumDescriptions });
  device.allOf = deviceTypes.map(detailsOf);
  return {
    $schema: schema.$schema,
    title: 'Chipbench project',
    allowComments: true,
    allowTrailingCommas: true,
    ...schema,
  };
}

function propertiesOf(schema: JsonSchema['additionalProperties']): Record<string, JsonSchema> {
  return (schema as JsonSchema).properties as Record<string, JsonSchema>;
}

function detailsOf({ type, lines, options }: DeviceType): JsonSchema {
  const only = <T>(items: Readonly<Record<string, T>>, describe: (item: T) => JsonSchema): JsonSchema => ({
    properties: Object.fromEntries(Object.entries(items).map(([name, item]) => [name, describe(item)])),
    additionalProperties: false,
  });
  return {
    if: { properties: { type: { const: type } }, required: ['type'] },
    then: {
      properties: {
        pins: only(lines, ({ description }) => ({ description })),
        options: only(options, (option) => option),
      },
    },
  };
}
