import { IMAGE_EXTENSIONS } from '../../assembler/images/formats';
import { imageLanguageId, plainLanguage, sourceLanguageIds } from '../../extension/names';
import { families } from '../../isa/registry';
import { PROJECT_FILE_NAME } from '../../project/files/file-kinds';
import { scopeNameOf } from '../../syntaxes/grammars';
import { DIRECTIVE, INSTRUCTION } from '../../syntaxes/source-grammar';

export function languageContributions(): object {
  const configuration = './syntaxes/language-configuration.json';
  const icon = { light: './media/file-icon.svg', dark: './media/file-icon.svg' };
  const ours = [
    { ...plainLanguage, aliases: ['Assembly (Chipbench)'], configuration },
    ...families.map(({ languageId, title, fileExtensions }) => ({
      id: languageId,
      extensions: fileExtensions,
      aliases: [`${title} Assembly`],
      configuration,
      icon,
    })),
    {
      id: imageLanguageId,
      extensions: IMAGE_EXTENSIONS,
      aliases: ['ROM Image'],
    },
  ];
  return {
    languages: [...ours, { id: 'jsonc', filenames: [PROJECT_FILE_NAME] }],
    grammars: ours.map(({ id }) => ({ language: id, scopeName: scopeNameOf(id), path: `./dist/syntaxes/${id}.json` })),
    // The grammar's own scopes, so that no colour changes when the language server's tokens arrive.
    semanticTokenScopes: sourceLanguageIds.map((language) => ({
      language,
      scopes: { keyword: [INSTRUCTION], 'macro.defaultLibrary': [DIRECTIVE] },
    })),
    jsonValidation: [{ fileMatch: PROJECT_FILE_NAME, url: './schemas/chipbench.schema.json' }],
  };
}
