import { InvalidArgumentError, type Command } from 'commander';
import { extname, format as formatPath, parse as parsePath } from 'node:path';
import { formatOfExtension, IMAGE_FORMATS, writeImage, type ImageFormat } from '../../assembler/images/formats';
import { writeSymbolFile } from '../../assembler/images/symbol-file';
import { writeListing } from '../../assembler/listing';
import { boardOfExtension } from '../../project/loading/choose-board';
import type { Program } from '../../project/program';
import { checkAnnotations } from '../../project/testing/check-annotations';
import { CommandError, ExitStatus, printMessage, type Streams } from '../host';
import { loadOrFail, printDiagnostics } from '../load';
import { addProgramOptions, choiceOption, numberArgument, programOptionsOf, type ProgramFlags } from '../options';
import { writeOutputs, type OutputFile } from '../output-files';

interface AsmFlags extends ProgramFlags {
  readonly output?: string;
  readonly format?: ImageFormat;
  readonly fill?: number;
  readonly listing?: string;
  readonly symbols?: string;
}

export function addAsm(chipbench: Command, streams: Streams): void {
  const command = chipbench
    .command('asm')
    .description('assemble a source, or convert an image to another format')
    .argument('<file>', 'a source or an image')
    .option(
      '-o, --output <file>',
      "where to write, or - for standard output; by default beside the source, with the format's extension",
    )
    .addOption(
      choiceOption('--format <format>', "by default that of the output's extension, or else bin", IMAGE_FORMATS),
    )
    .option('--fill <byte>', 'what stands in the gaps of a bin; 0 by default', byteArgument)
    .option('--listing <file>', 'write a listing too')
    .option('--symbols <file>', 'write the symbols too');
  addProgramOptions(command).action((file: string, flags: AsmFlags) => asm(streams, file, flags));
}

async function asm(streams: Streams, file: string, flags: AsmFlags): Promise<void> {
  const program = loadOrFail(streams, file, programOptionsOf(flags));
  // They are comments, so they hold no build back.
  printDiagnostics(
    streams,
    checkAnnotations(program).map((each) => ({ ...each, severity: 'warning' })),
  );
  const format = flags.format ?? formatOfExtension(extname(flags.output ?? '')) ?? 'bin';
  const path = flags.output ?? formatPath({ ...parsePath(file), base: undefined, ext: `.${format}` });
  const data = writeImage(program.image, format, flags.fill);
  if ('error' in data) throw new CommandError(`cannot write ${path}: ${data.error}`);
  await writeOutputs(streams, [{ path, data }, ...furtherOutputs(program, flags)], program.dependencies);
  if (program.image.segments.length === 0) printMessage(streams, `chipbench: warning: ${file} emits no bytes`);
  else if (format === 'bin') checkOrigin(streams, path, program);
}

/** A raw image does not hold its address, and some kinds, such as .com, are always loaded at the same one. */
function checkOrigin(streams: Streams, path: string, { image, part }: Program): void {
  const [{ address }] = image.segments;
  const origin = boardOfExtension(path, part.value)?.value.origin;
  if (origin === undefined || origin === address) return;
  const [wanted, actual] = [origin, address].map((each) => part.value.family.formatHex(each, 4));
  printMessage(streams, `chipbench: warning: ${path} will be loaded at ${wanted}, but its first byte is for ${actual}`);
}

function furtherOutputs({ assembly, symbols, part }: Program, flags: AsmFlags): OutputFile[] {
  const outputs: OutputFile[] = [];
  if (flags.listing !== undefined) {
    if (!assembly)
      throw new CommandError('an image has no listing; "chipbench disasm" makes source of it', ExitStatus.usage);
    outputs.push({ path: flags.listing, data: writeListing(assembly) });
  }
  if (flags.symbols !== undefined) {
    const defined = symbols.filter(({ definition }) => definition);
    outputs.push({ path: flags.symbols, data: writeSymbolFile(defined, part.value.family.addressBits / 4) });
  }
  return outputs;
}

function byteArgument(text: string): number {
  const value = numberArgument(text);
  if (value > 0xff) throw new InvalidArgumentError('A byte is at most 0xFF.');
  return value;
}
