import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { releaseFeed } from '../../scripts/lib/release-feed.mjs';

export const feedOf = (version: string) =>
  releaseFeed(`v${version}`, [
    `tootbell-${version}.tgz`,
    `tootbell-${version}-linux-amd64.deb`,
    `tootbell-${version}-linux-x86_64.rpm`,
    `tootbell-${version}-linux-x86_64.AppImage`,
    `tootbell-${version}-mac-arm64.dmg`,
    `tootbell-${version}-mac-x64.dmg`,
    `tootbell-${version}-win-x64.exe`,
  ]);

/** A repository's releases on loopback. As on GitHub, the latest feed is two redirects away, and cookies come with it. */
export async function startReleaseSite() {
  const server = http.createServer((request, response) => {
    site.requests.push({ url: request.url, headers: request.headers });
    response.setHeader('set-cookie', 'visitor=1').setHeader('etag', '"visitor-1"');
    if (request.url === '/ann/tootbell/releases/latest/download/latest.json') {
      site.checks += 1;
      response.writeHead(302, { location: `${site.releasesUrl}/download/v9/latest.json` }).end();
    } else if (request.url === '/ann/tootbell/releases/download/v9/latest.json') {
      response.writeHead(302, { location: '/asset?signature=1' }).end();
    } else if (typeof site.answer === 'function') site.answer(response);
    else response.end(typeof site.answer === 'string' ? site.answer : JSON.stringify(site.answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  const site = {
    host,
    releasesUrl: `http://${host}/ann/tootbell/releases`,
    faultsUrl: `http://${host}/ann/tootbell/issues`,
    /** A feed, any text, or a function that writes the response. */
    answer: feedOf('9.0.0') as any,
    checks: 0,
    requests: [],
    close: () => server.close().closeAllConnections(),
    /** Gives a build this site's addresses, as the release workflow would. */
    nameIn(appDir: string) {
      const file = path.join(appDir, 'package.json');
      const addresses = { releasesUrl: site.releasesUrl, bugs: { url: site.faultsUrl } };
      fs.writeFileSync(file, JSON.stringify({ ...JSON.parse(fs.readFileSync(file, 'utf8')), ...addresses }));
    },
  };
  return site;
}

export type ReleaseSite = Awaited<ReturnType<typeof startReleaseSite>>;
