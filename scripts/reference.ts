// Writes the reference to build/reference, from the built declarations. It fails on a broken link in a doc comment.
import { Application } from 'typedoc';
import { readEntryPoints } from './entry-points.js';
import { linkPublicNames } from './reference/links.js';
import { prepareSources } from './reference/sources.js';

const OUT = 'build/reference';

const { files, tsconfig, publicNames } = prepareSources(readEntryPoints('.'), 'build/reference-sources');
const options = {
  name: 'Dunlin',
  entryPoints: files,
  tsconfig,
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  plugin: ['typedoc-plugin-missing-exports'],
  internalModule: 'supporting types',
  collapseInternalModule: true,
  logLevel: 'Warn' as const,
};
const application: Application = await Application.bootstrapWithPlugins(options);
const project = await application.convert();
if (project) {
  linkPublicNames(project, publicNames);
  application.validate(project);
  await application.generateDocs(project, OUT);
}
if (application.logger.hasErrors() || application.logger.hasWarnings()) process.exitCode = 1;
else console.log(`The reference is in ${OUT}/index.html.`);
