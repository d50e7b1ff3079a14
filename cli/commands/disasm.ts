import type { Command } from 'commander';
import { imageByte } from '../../isa/image';
import { disassembleProgram } from '../../project/image-source';
import { resolveAddress } from '../../project/loading/choose-entry';
import type { Program } from '../../project/program';
import { CommandError, ExitStatus, type Streams } from '../host';
import { loadOrFail } from '../load';
import { addProgramOptions, collect, programOptionsOf, type ProgramFlags } from '../options';
import { STANDARD_OUTPUT, writeOutputs } from '../output-files';

interface DisasmFlags extends ProgramFlags {
  readonly output?: string;
  readonly entry?: readonly string[];
}

export function addDisasm(chipbench: Command, streams: Streams): void {
  const command = chipbench
    .command('disasm')
    .description('write source that assembles to the same bytes as an image')
    .argument('<file>', 'an image or a source')
    .option('-o, --output <file>', 'where to write; standard output by default')
    .option('--entry <address>', 'an address or label where code starts; may be repeated', collect);
  addProgramOptions(command).action((file: string, flags: DisasmFlags) => disasm(streams, file, flags));
}

async function disasm(streams: Streams, file: string, flags: DisasmFlags): Promise<void> {
  // The first entry replaces the guess that code starts at the lowest address.
  const program = loadOrFail(streams, file, { ...programOptionsOf(flags), entry: flags.entry?.[0] });
  const { text: data } = disassembleProgram(
    program,
    flags.entry?.map((entry) => addressOf(entry, program)),
  );
  await writeOutputs(streams, [{ path: flags.output ?? STANDARD_OUTPUT, data }], program.dependencies);
}

function addressOf(entry: string, program: Program): number {
  const address = resolveAddress(program, entry);
  if (typeof address === 'object') throw new CommandError(address.error, ExitStatus.usage);
  if (imageByte(program.image, address) !== undefined) return address;
  throw new CommandError(
    `the image has no byte at the entry ${entry}; --origin says where a raw image loads`,
    ExitStatus.usage,
  );
}
