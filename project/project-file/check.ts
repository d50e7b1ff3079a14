import type { Diagnostic } from '../../assembler/assembly';
import { findDialect } from '../../assembler/dialects/registry';
import { builtInBoards } from '../../emulator/registry';
import { findPart } from '../../isa/registry';
import { BoardCatalog, unknownCpu } from '../boards/catalog';
import { checkMode, checkStimulus } from '../boards/checks';
import { FileReader } from '../files/file-reader';
import { unknownDialect } from '../loading/load-source';
import { canonicalPath } from '../paths';
import type { LoadRequest, LoadResult } from '../program';
import { withoutRepeats, type Report } from '../report';
import { projectLayers, Settings } from '../settings';
import { suggest } from '../suggest';
import { readProjectFile } from './project-file';

/** Every mistake that a chipbench.json shows by itself, in the boards and programs that no load has used too. */
export function checkProjectFile(
  request: Pick<LoadRequest, 'path' | 'openText' | 'confineTo'>,
): Omit<LoadResult, 'program'> {
  const path = canonicalPath(request.path);
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const reader = new FileReader(request, path);
  const project = readProjectFile(path, reader, report);
  if (project) {
    const boards = new BoardCatalog(project, reader, report);
    for (const name of Object.keys(project.data.boards ?? {})) faultsOfBoard(name).forEach((fault) => report(fault));
    checkSettings(new Settings(projectLayers(project, undefined, report)), boards);
    for (const program of project.programs) {
      checkSettings(new Settings(projectLayers(project, program.key, report)), boards);
      if (reader.exists(program.path)) continue;
      const problem = { path: ['programs', program.key], message: `there is no file ${program.key}`, isInKey: true };
      report(project.diagnose(problem));
    }
  }
  return { diagnostics: withoutRepeats(diagnostics), dependencies: [...reader.dependencies] };

  /** A board need not list its CPUs, so it is judged with the part that suits it best. */
  function faultsOfBoard(name: string): Diagnostic[] {
    let fewest: Diagnostic[] | undefined;
    for (const part of new BoardCatalog(project, reader, report).partsFor(name)) {
      const faults: Diagnostic[] = [];
      new BoardCatalog(project, reader, (fault) => faults.push(fault)).describe(name, part, () => undefined);
      if (!fewest || faults.length < fewest.length) fewest = faults;
      if (fewest.length === 0) break;
    }
    return fewest ?? [];
  }
}

function checkSettings(settings: Settings, boards: BoardCatalog): void {
  const [cpu, dialect, board] = [settings.get('cpu'), settings.get('dialect'), settings.get('board')];
  const part = cpu && findPart(cpu.value);
  if (cpu && !part) cpu.complain(unknownCpu(cpu.value));
  if (dialect && !findDialect(dialect.value)) dialect.complain(unknownDialect(dialect.value));
  if (board && boards.partsFor(board.value).length === 0) {
    board.complain(`there is no board "${board.value}"; ${suggest(board.value, boards.names(part))}`);
    return;
  }
  // A directive may choose another part, so only what stands beside the "cpu" key is judged by it.
  if (!part) return;
  const [mode, stimulus] = [settings.get('mode'), settings.get('stimulus')];
  if (mode?.kind === cpu.kind) checkMode(mode.value, part, mode.complain);
  const described = board?.kind === cpu.kind ? boards.describe(board.value, part, board.complain) : undefined;
  const anyBuiltIn = { devices: builtInBoards(part).flatMap(({ devices }) => devices) };
  const holder = board ? described : anyBuiltIn;
  if (holder && stimulus?.kind === cpu.kind) checkStimulus(stimulus.value, part, holder, stimulus.complain);
}
