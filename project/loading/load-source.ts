import { basename } from 'node:path';
import { assemble } from '../../assembler/assemble';
import { partFromDirective, partFromMnemonics } from '../../assembler/detect-part';
import { dialects, dialectsOf, findDialect } from '../../assembler/dialects/registry';
import type { Part } from '../../isa/family';
import { parts } from '../../isa/registry';
import { isBinary } from '../files/decode';
import { createIncludeResolver } from '../files/includes';
import type { Choice } from '../program';
import { errorAt, startOf } from '../report';
import type { Setting } from '../settings';
import { suggest } from '../suggest';
import { namedPart, partForBoard, type PartChoice } from './choose-part';
import type { Contents, LoadContext } from './context';

export function loadSource(context: LoadContext): Contents | undefined {
  const { path, reader, settings, report } = context;
  const source = reader.readText(path);
  if ('error' in source || isBinary(source.text)) {
    const notText = `${basename(path)} is not text; if it is an image, give it the extension .bin`;
    report(errorAt(startOf(path), 'file', 'error' in source ? source.error : notText));
    return undefined;
  }
  const includes = createIncludeResolver(reader, settings.includePaths);
  const part: PartChoice = namedPart(context, () => asChoice(partFromDirective(source, includes))) ??
    partForBoard(context, asChoice(partFromMnemonics(source, includes, settings.get('dialect')?.value))) ?? {
      value: parts[0],
      reason: 'nothing in the file tells which CPU it is for',
    };
  const dialect = namedDialect(context, part.value);
  const assembly = assemble(source, {
    part: part.value,
    partIsForced: part.isForced,
    dialect: dialect?.value,
    dialectReason: dialect?.reason,
    dialectIsDefault: dialect?.kind !== 'given',
    defines: settings.defines,
    includes,
  });
  assembly.diagnostics.forEach((diagnostic) => report(diagnostic));
  return {
    part: {
      value: assembly.part,
      reason: assembly.part === part.value ? part.reason : 'from a directive in the source',
    },
    image: assembly.image,
    assembly,
    get symbols() {
      return assembly.symbols;
    },
  };
}

export function unknownDialect(name: string): string {
  const known = dialects.map(({ id }) => id);
  return `there is no dialect "${name}"; ${suggest(name, known)}`;
}

/** A dialect that is set for many files holds only for the families that it applies to. */
function namedDialect({ settings }: LoadContext, { family }: Part): Setting<string> | undefined {
  for (const setting of settings.all('dialect')) {
    const { value, kind, complain } = setting;
    const id = findDialect(value)?.id;
    if (id === undefined) complain(unknownDialect(value));
    else if (kind === 'given' || kind === 'program' || dialectsOf(family).some((each) => each.id === id)) {
      return { ...setting, value: id };
    }
  }
  return undefined;
}

function asChoice(found: { readonly part: Part; readonly reason: string } | undefined): Choice<Part> | undefined {
  return found && { value: found.part, reason: found.reason };
}
