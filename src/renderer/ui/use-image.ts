import { useEffect, useState } from 'preact/hooks';
import { BoundedMap } from '../../shared/bounded-map.ts';
import { imageSource } from '../../shared/bridge.ts';
import { isOnScreen } from '../state/on-screen.ts';
import { currentSnapshot, snapshots } from '../state/snapshot.ts';
import { useSelection } from '../state/store.ts';

const MAX_REMEMBERED = 200;

/** The main process still holds these, so a hidden page can draw them without a request. */
const loaded = new BoundedMap<string, true>(MAX_REMEMBERED);

interface ImageAttributes {
  src: string | undefined;
  onLoad: () => void;
  onError: () => void;
}

const connectedCount = () =>
  currentSnapshot().accounts.filter(({ state }) => state === 'live' || state === 'polling').length;

/** The attributes of an `img`, or nothing once it has failed. It is tried again when an account connects. */
export function useImage(url: string | undefined): ImageAttributes | undefined {
  const mayLoad = useSelection(isOnScreen, (isSeen) => isSeen || (url !== undefined && loaded.has(url)));
  const [failedUrl, setFailedUrl] = useState<string | undefined>(undefined);
  useEffect(() => {
    if (failedUrl === undefined) return undefined;
    let before = connectedCount();
    return snapshots.subscribe(() => {
      if (connectedCount() > before) setFailedUrl(undefined);
      before = connectedCount();
    });
  }, [failedUrl]);
  if (!url || url === failedUrl) return undefined;
  return {
    src: mayLoad ? imageSource(url) : undefined,
    onLoad: () => loaded.set(url, true),
    onError: () => setFailedUrl(url),
  };
}
