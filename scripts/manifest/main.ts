// `npm run manifest`: rewrites the parts of package.json that follow from the code. A test checks that they are current.
import fs from 'node:fs';
import path from 'node:path';
import { repositoryRoot } from '../paths';
import { generatedManifest } from './manifest';

const file = path.join(repositoryRoot, 'package.json');
const { devDependencies, ...manifest } = JSON.parse(fs.readFileSync(file, 'utf8'));
fs.writeFileSync(file, `${JSON.stringify({ ...manifest, ...generatedManifest(), devDependencies }, undefined, 2)}\n`);
