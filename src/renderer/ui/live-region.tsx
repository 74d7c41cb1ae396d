import { spoken } from '../state/speech.ts';
import { useStore } from '../state/store.ts';

/** The only one that outlasts a page: a region that is drawn anew is read out anew. */
export function LiveRegion() {
  const message = useStore(spoken);
  return (
    <p class="visually-hidden" aria-live="polite" translate={false}>
      {message && <span key={message}>{message.text}</span>}
    </p>
  );
}
