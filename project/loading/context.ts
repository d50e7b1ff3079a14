import type { BoardCatalog } from '../boards/catalog';
import type { FileReader } from '../files/file-reader';
import type { Program } from '../program';
import type { Report } from '../report';
import type { Settings } from '../settings';

/** What each step of one load works with. */
export interface LoadContext {
  /** Of the source or image; canonical. */
  readonly path: string;
  readonly reader: FileReader;
  readonly settings: Settings;
  readonly boards: BoardCatalog;
  readonly report: Report;
}

/** What a source or an image gives. The rest of a program follows from this and the settings. */
export type Contents = Pick<Program, 'part' | 'image' | 'assembly' | 'symbols'>;
