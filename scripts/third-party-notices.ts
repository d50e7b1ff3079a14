import fs from 'node:fs';
import path from 'node:path';

interface PackageManifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
}

/** The licence of each package that one of these bundled files comes from. */
export function thirdPartyNotices(bundledFiles: readonly string[]): string {
  const folders = bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = [...new Set([...new Set(folders)].map(noticeOf))].sort();
  return ['Chipbench includes the following packages.', ...notices].join(`\n\n${'-'.repeat(78)}\n\n`) + '\n';
}

function noticeOf(folder: string): string {
  const { name, version, license }: PackageManifest = JSON.parse(
    fs.readFileSync(path.join(folder, 'package.json'), 'utf8'),
  );
  const texts = fs
    .readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|thirdpartynotices)/i.test(file))
    .map((file) => fs.readFileSync(path.join(folder, file), 'utf8').replaceAll('\r', '').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence`);
  return [`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}
