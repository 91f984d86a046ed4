import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const libs = fileURLToPath(new URL('../../libs', import.meta.url));
const server = `http://127.0.0.1:${process.env.PORT ?? 3000}`;

export default defineConfig({
  resolve: { alias: [{ find: /^@gavel\/(.+)$/, replacement: `${libs}/$1/src` }] },
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    // The content security policy allows no data: address.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    reportCompressedSize: false,
    // React libraries carry a directive for servers, which means nothing here.
    rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
    license: { fileName: 'assets/licences.md' },
  },
  server: { proxy: { '/v1': server, '/openapi.json': server } },
});
