import type { Diagnostic } from '../assembler/assembly';
import type { Stimulus } from '../emulator/boards/description';
import type { Part } from '../isa/family';
import { BoardCatalog, type Board } from './boards/catalog';
import { checkStimulus } from './boards/checks';
import { FileReader } from './files/file-reader';
import { fittingBoard, namedBoard } from './loading/choose-board';
import { chooseEntry } from './loading/choose-entry';
import { chooseMode } from './loading/choose-mode';
import type { Contents, LoadContext } from './loading/context';
import { isImage, loadImage } from './loading/load-image';
import { loadSource } from './loading/load-source';
import { canonicalPath } from './paths';
import type { LoadRequest, LoadResult, Program } from './program';
import { findProjectFile } from './project-file/project-file';
import { CPU_UNKNOWN_CODE, OPTION_CODE, withoutRepeats, type Report } from './report';
import { gatherSettings, type Settings } from './settings';

/** Reads a source or an image, and settles all that is needed to run it. */
export function loadProgram(request: LoadRequest): LoadResult {
  const path = canonicalPath(request.path);
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const reader = new FileReader(request, path);
  const project = findProjectFile(path, reader, report);
  // The board or CPU that seems to be missing may be in the project file that could not be read.
  const followOnCodes = diagnostics.length > 0 ? [OPTION_CODE, CPU_UNKNOWN_CODE] : [];
  const settings = gatherSettings(path, request, project, report);
  const context = { path, reader, settings, report, boards: new BoardCatalog(project, reader, report) };
  const contents = isImage(context) ? loadImage(context) : loadSource(context);
  const program = contents && completeProgram(context, contents);
  const causes = diagnostics.filter(({ code }) => !followOnCodes.includes(code));
  return { program, diagnostics: withoutRepeats(causes), dependencies: [...reader.dependencies] };
}

function completeProgram(context: LoadContext, contents: Contents): Program {
  const { path, settings, reader } = context;
  const part = contents.part.value;
  const named = namedBoard(context, part);
  const board = named ?? fittingBoard(context, part, contents.image);
  const mode = chooseMode(settings, part, board.value);
  const givenEntry = settings.get('entry');
  let entry = givenEntry && chooseEntry(contents, board.value, mode, givenEntry);
  return {
    path,
    part: contents.part,
    image: contents.image,
    assembly: contents.assembly,
    // A keystroke in the editor needs neither of these, and an assembly lists its symbols only when asked.
    get symbols() {
      return contents.symbols;
    },
    get entry() {
      return (entry ??= chooseEntry(contents, board.value, mode));
    },
    board,
    isBoardGuessed: !named,
    mode,
    clockHz: settings.get('clock')?.value ?? board.value.clock ?? part.clockHz,
    speed: settings.get('speed')?.value ?? 'max',
    stopOnEntry: settings.get('stopOnEntry')?.value ?? false,
    stimulus: stimulusOf(settings, part, board.value),
    dependencies: [...reader.dependencies],
  };
}

function stimulusOf(settings: Settings, part: Part, board: Board): Stimulus[] {
  const own = settings.get('stimulus');
  if (own) checkStimulus(own.value, part, board, own.complain);
  return [...(board.stimulus ?? []), ...(own?.value ?? [])];
}
