import { readFile } from 'node:fs/promises';

const BYTE_BY_BYTE = 'for (let i = 0; i < items.length; ++i) write(arrPut, childType, items[i], fds);';
const AT_ONCE =
  'if (childType.type === "y" && Buffer.isBuffer(items)) arrPut.put(items)._offset += items.length; else ';

/**
 * dbus-next makes a buffer of each byte of a byte array, which for an avatar took most of a banner's time. This
 * has it copy the array whole. The bytes on the bus are the same.
 * @type {import('esbuild').Plugin}
 */
export const dbusByteArrays = {
  name: 'dbus-byte-arrays',
  setup(build) {
    build.onLoad({ filter: /dbus-next[/\\]dist[/\\]index\.mjs$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      if (!source.includes(BYTE_BY_BYTE))
        throw new Error('dbus-next has changed. Update or remove this patch.');
      return { contents: source.replace(BYTE_BY_BYTE, AT_ONCE + BYTE_BY_BYTE) };
    });
  },
};
