import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Desktop, startDesktop } from '../support/desktop/index.ts';
import { useSignedInApp } from '../support/desktop/signed-in.ts';

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop()));
afterAll(() => desktop.close());

/** A red square, as ImageMagick writes it. */
const RED = {
  gif: 'R0lGODlhAgACAPAAAP8AAAAAACH5BAAAAAAALAAAAAACAAIAAAIChFEAOw==',
  webp: 'UklGRjwAAABXRUJQVlA4IDAAAADQAQCdASoCAAIAAgA0JaACdLoB+AADsAD+8MQL/yC5YXXI1/8gP+QH/ID/+PIAAAA=',
  avif: 'AAAAHGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZgAAAOptZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAAA5waXRtAAAAAAABAAAAImlsb2MAAAAAREAAAQABAAAAAAEOAAEAAAAAAAAAHAAAACNpaW5mAAAAAAABAAAAFWluZmUCAAAAAAEAAGF2MDEAAAAAamlwcnAAAABLaXBjbwAAABNjb2xybmNseAACAAIABoAAAAAMYXYxQ4EADAAAAAAUaXNwZQAAAAAAAAACAAAAAgAAABBwaXhpAAAAAAMICAgAAAAXaXBtYQAAAAAAAAABAAEEgYIDhAAAACRtZGF0EgAKBRgANgQgMhEYAAooooQAALATVl9ApOsM/A==',
  bmp: 'Qk1GAAAAAAAAADYAAAAoAAAAAgAAAAIAAAABABgAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAD/AAD/AAAAAP8AAP8AAA==',
  ico: 'AAABAAEAAgIAAAEAIABAAAAAFgAAACgAAAACAAAABAAAAAEAIAAAAAAAEAAAAAAAAAAAAAAAAAAAAAAAAAAAAP//AAD//wAA//8AAP//AAAAAAAAAAA=',
};

test.each(Object.entries(RED))(
  'a banner has a %s avatar, and its decoder does not stay',
  async (format, base64) => {
    const { app, script, server, banner } = await useSignedInApp(desktop);
    const path = `/red.${format}`;
    server.faults.respond({ headers: {}, body: Buffer.from(base64, 'base64') }, { path });
    await app.inMain(({ app }) => {
      app.once('web-contents-created', (_, decoder) =>
        decoder.once('destroyed', () => (globalThis.decoded = true)),
      );
    });
    const bo = script.person('bo', { avatarUrl: server.url + path });
    script.mention(bo, 'This brings the avatar');
    await expect.poll(() => app.inMain(() => globalThis.decoded)).toBe(true);

    script.mention(bo, 'With a face');
    const [width, height, , , , , pixels] = (await banner('With a face')).hints['image-data'];
    expect([width, height, ...pixels.subarray(0, 4).map((value) => value >> 7)]).toEqual([
      96, 96, 1, 0, 0, 1,
    ]);
    await expect
      .poll(() => app.inMain(({ app }) => app.getAppMetrics().map(({ type }) => type)))
      .not.toContain('Tab');
  },
);
