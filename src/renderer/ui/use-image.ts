import { useEffect, useState } from 'preact/hooks';
import { imageSource } from '../../shared/bridge.ts';
import { currentSnapshot, snapshots } from '../state/snapshot.ts';

const connectedCount = () =>
  currentSnapshot().accounts.filter(({ state }) => state === 'live' || state === 'polling').length;

/** The attributes of an `img`, or nothing once it has failed. It is tried again when an account connects. */
export function useImage(url: string | undefined): { src: string; onError: () => void } | undefined {
  const [failedUrl, setFailedUrl] = useState<string | undefined>(undefined);
  useEffect(() => {
    if (failedUrl === undefined) return undefined;
    let before = connectedCount();
    return snapshots.subscribe(() => {
      if (connectedCount() > before) setFailedUrl(undefined);
      before = connectedCount();
    });
  }, [failedUrl]);
  return url && url !== failedUrl ? { src: imageSource(url), onError: () => setFailedUrl(url) } : undefined;
}
