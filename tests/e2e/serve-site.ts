import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';

const SUB_PATH = '/some/folder';

/** Serves the built site, or the folder in SITE_DIR, under a sub-path on a free port, and names its address in SITE_URL. */
export default async function serveSite() {
  const files = sirv(process.env.SITE_DIR ?? 'dist/site');
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.env.SITE_URL = `http://127.0.0.1:${server.address().port}${SUB_PATH}/`;
  return () => void server.close().closeAllConnections();
}
