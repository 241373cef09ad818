// Writes what each published package exports to api/. With --check, fails if one is out of date.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const check = process.argv.includes('--check');
const root = join(import.meta.dirname, '..');
const reportTempFolder = mkdtempSync(join(tmpdir(), 'weft-api-'));
const quiet = { default: { logLevel: 'none' } };

const configs = readdirSync(join(root, 'packages')).flatMap((name) => {
  const projectFolder = join(root, 'packages', name);
  const packageJsonFullPath = join(projectFolder, 'package.json');
  const manifest = JSON.parse(readFileSync(packageJsonFullPath, 'utf8'));
  const entries = Object.entries(manifest.private ? {} : manifest.exports).filter(([, target]) => target.types);
  return entries.map(([subpath, { types }]) =>
    ExtractorConfig.prepare({
      packageJsonFullPath,
      configObjectFullPath: undefined,
      configObject: {
        projectFolder,
        mainEntryPointFilePath: join(projectFolder, types),
        newlineKind: 'lf',
        compiler: {
          overrideTsconfig: {
            compilerOptions: {
              module: 'NodeNext',
              target: 'ES2023',
              strict: true,
              skipLibCheck: true,
              types: ['node'],
            },
            include: ['lib/index.d.ts'],
          },
        },
        apiReport: {
          enabled: true,
          reportFolder: join(root, 'api'),
          reportTempFolder,
          reportFileName: `${name}${subpath.slice(1).replace('/', '-')}`,
          includeForgottenExports: true,
        },
        messages: { compilerMessageReporting: quiet, extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
      },
    }),
  );
});

const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: configs.map((config) => config.mainEntryPointFilePath),
});
for (const config of configs) {
  const messageCallback = (message) => void (message.handled = message.logLevel !== 'error');
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    localBuild: !check,
    compilerState,
    messageCallback,
  });
  const report = relative(root, join(config.reportFolder, config.reportConfigs[0].fileName));
  if (apiReportChanged)
    console.log(check ? `${report} is out of date. If the change is meant, run "npm run api".` : `Wrote ${report}`);
  if (errorCount > 0 || (check && apiReportChanged)) process.exitCode = 1;
}
rmSync(reportTempFolder, { recursive: true });
