import type { BoardDescription, Stimulus } from '../../emulator/boards/description';
import { builtInBoards } from '../../emulator/registry';
import type { Part } from '../../isa/family';
import { findPart, parts } from '../../isa/registry';
import type { FileReader } from '../files/file-reader';
import type { ProjectFile } from '../project-file/project-file';
import type { BoardData } from '../project-file/schema';
import type { Report } from '../report';
import type { Complain } from '../settings';
import { suggest } from '../suggest';
import { checkMode, checkStimulus } from './checks';
import { describeDevices } from './devices';
import { describeMemory } from './memory';

export interface Board extends BoardDescription {
  /** Signals that the board itself makes. */
  readonly stimulus?: readonly Stimulus[];
}

/** The bus has room for 255, and the chip needs some. */
const MOST_REGIONS_AND_DEVICES = 200;

export function unknownCpu(name: string): string {
  const known = parts.map(({ id }) => id);
  return `there is no CPU "${name}"; ${suggest(name, known)}`;
}

/** The built-in boards and a project's own, which hide built-in ones of the same name. Names are case-blind. */
export class BoardCatalog {
  constructor(
    private readonly project: ProjectFile | undefined,
    private readonly reader: FileReader,
    private readonly report: Report,
  ) {}

  /** Those that a part fits, or all. */
  names(part?: Part): string[] {
    const builtIn = parts.flatMap((each) => builtInBoards(each).map(({ name }) => name));
    const all = [...new Set([...builtIn, ...Object.keys(this.project?.data.boards ?? {})])];
    return part ? all.filter((name) => this.takes(name, part)) : all;
  }

  takes(name: string, part: Part): boolean {
    return this.definitionOf(name, []) ? this.partsFor(name).includes(part) : findBuiltIn(name, part) !== undefined;
  }

  /** The parts that fit a board; none if there is no such board. */
  partsFor(name: string, heirs: readonly string[] = []): readonly Part[] {
    const [key, data] = this.definitionOf(name, heirs) ?? [];
    if (key === undefined || !data) return parts.filter((part) => findBuiltIn(name, part));
    const listed = data.cpus?.flatMap((cpu) => findPart(cpu) ?? []) ?? [];
    const inherited =
      listed.length > 0 || data.extends === undefined ? listed : this.partsFor(data.extends, [...heirs, key]);
    return inherited.length > 0 ? inherited : parts;
  }

  /** Faults in a definition are reported at their lines, and a fault in the name through `complain`. */
  describe(name: string, part: Part, complain: Complain): Board | undefined {
    if (this.takes(name, part)) return this.resolve(name, part, []);
    const fitting = this.partsFor(name);
    if (fitting.length === 0) complain(`there is no board "${name}"; ${suggest(name, this.names(part))}`);
    else complain(`board "${name}" takes the ${fitting.map(({ id }) => id).join(', ')}, not the ${part.id}`);
    return undefined;
  }

  /** `heirs` are the boards that extend this one. A board that extends its own name means the built-in one. */
  private definitionOf(name: string, heirs: readonly string[]): [string, BoardData] | undefined {
    const boards = Object.entries(this.project?.data.boards ?? {});
    return boards.find(([key]) => key.toLowerCase() === name.toLowerCase() && !heirs.includes(key));
  }

  private resolve(name: string, part: Part, heirs: readonly string[]): Board | undefined {
    const { project, reader, report } = this;
    const [key, data] = this.definitionOf(name, heirs) ?? [];
    if (!project || key === undefined || !data) return findBuiltIn(name, part);
    const complainOf =
      (...prefix: string[]): Complain =>
      (message, ...within) =>
        report(project.diagnose({ path: ['boards', key, ...prefix, ...within], message }));

    const base =
      data.extends === undefined
        ? undefined
        : this.resolveBase(data.extends, part, [...heirs, key], complainOf('extends'));
    data.cpus?.forEach((cpu, index) => findPart(cpu) ?? complainOf('cpus')(unknownCpu(cpu), index));
    const { memory = [], devices = [], stimulus = [] } = data;
    if ([memory, devices, base?.memory ?? [], base?.devices ?? []].flat().length > MOST_REGIONS_AND_DEVICES) {
      complainOf()(`a board holds at most ${MOST_REGIONS_AND_DEVICES} regions and devices`);
      return undefined;
    }
    const context = { reader, report, folder: project.folder, addressBits: part.family.addressBits };
    const board: Board = {
      ...base,
      name: key,
      description: data.description ?? base?.description,
      cpus: this.partsFor(key, heirs).map(({ id }) => id),
      clock: data.clock ?? base?.clock,
      mode: data.mode === undefined ? base?.mode : checkMode(data.mode, part, complainOf('mode')),
      origin: data.origin ?? base?.origin,
      memory: describeMemory(memory, base?.memory ?? [], context, complainOf('memory')),
      devices: describeDevices(devices, base?.devices ?? [], part, complainOf('devices')),
      stimulus: [...(base?.stimulus ?? []), ...stimulus],
    };
    checkStimulus(stimulus, part, board, complainOf('stimulus'));
    return board;
  }

  private resolveBase(name: string, part: Part, heirs: readonly string[], complain: Complain): Board | undefined {
    const base = this.resolve(name, part, heirs);
    if (base || this.definitionOf(name, heirs)) return base;
    if (this.partsFor(name, heirs).length > 0) complain(`board "${name}" does not take the ${part.id}`);
    else if (this.definitionOf(name, [])) complain(`board "${name}" would extend itself`);
    else complain(`there is no board "${name}"; ${suggest(name, this.names())}`);
    return undefined;
  }
}

function findBuiltIn(name: string, part: Part): BoardDescription | undefined {
  return builtInBoards(part).find((board) => board.name === name.toLowerCase());
}
