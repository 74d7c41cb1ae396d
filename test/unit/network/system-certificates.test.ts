import tls from 'node:tls';
import { expect, test, vi } from 'vitest';
import { systemCertificates } from '../../../src/main/network/system-certificates.ts';

test.runIf('getCACertificates' in tls)('the system’s store is not read on the main thread', async () => {
  const onMainThread = vi.spyOn(tls, 'getCACertificates');
  const found = await systemCertificates({});
  expect(onMainThread).not.toHaveBeenCalled();
  expect(found).toEqual(tls.getCACertificates('system'));
});
