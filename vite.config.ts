import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const site: ViteUserConfig = {
  // Relative addresses let the site work under any sub-path.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 1700 },
  test: { include: ['tests/**/*.test.ts'], testTimeout: 120_000 },
};

/** A Node bundle. Dependencies are bundled in, since loading mathjs file by file takes longer than most commands. */
function nodeBundle(input: Record<string, string>, outDir: string, external: string[] = []): ViteUserConfig {
  return {
    publicDir: false,
    // The UMD build of jsonc-parser, which Node would take, cannot be bundled.
    ssr: { noExternal: true, external, resolve: { mainFields: ['module', 'main'] } },
    build: {
      ssr: true,
      outDir,
      target: 'node20',
      rolldownOptions: {
        input,
        // V8 folds top-level constants into the solvers' loops only while they stay `const`.
        output: { topLevelVar: false, chunkFileNames: '[name]-[hash].js' },
      },
    },
  };
}

export default defineConfig(({ mode }) => {
  if (mode === 'node') return nodeBundle({ index: 'src/index.ts', cli: 'src/cli/main.ts' }, 'dist/node');
  if (mode === 'bench')
    return nodeBundle({ main: 'tests/bench/main.ts' }, 'node_modules/.cache/bench', ['@playwright/test']);
  if (mode === 'corpus') return nodeBundle({ main: 'tests/corpus/main.ts' }, 'node_modules/.cache/corpus');
  return site;
});
