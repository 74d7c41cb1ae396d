import { ChevronLeft, Settings } from 'lucide-preact';
import { useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { resetSignIn } from '../state/commands.ts';
import { goTo } from '../state/navigation.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { IconButton } from '../ui/button.tsx';
import { Footer } from '../ui/footer.tsx';
import { useLooseFocus } from '../ui/page.tsx';
import { ServerForm } from './server-form.tsx';
import { SignedIn } from './signed-in.tsx';
import { Waiting } from './waiting.tsx';

export function SignInPage({ server }: { server: string | undefined }) {
  const signIn = useSnapshot((snapshot) => snapshot.signIn);
  const isFirst = useSnapshot(({ accounts }) => accounts.length === 0);
  const scroller = useRef<HTMLDivElement>(null);
  useLooseFocus(scroller);
  // A cancelled sign-in goes back to the address that was typed.
  const lastServer = useRef(server ?? '');
  if ('server' in signIn) lastServer.current = signIn.server;

  function content() {
    if (signIn.step === 'done') return <SignedIn {...signIn} />;
    if ('authorizeUrl' in signIn) return <Waiting key={signIn.step} signIn={signIn} />;
    const occasion = isFirst ? 'first' : server ? 'again' : 'another';
    return <ServerForm signIn={signIn} server={lastServer.current} occasion={occasion} />;
  }

  return (
    <main>
      {/* As a box goes, Orca silently moves to the first thing in `main`, which must not be the next box. */}
      <header class="bar">
        {signIn.step !== 'done' && !isFirst && (
          <IconButton icon={ChevronLeft} label={t('popover.back')} onClick={resetSignIn} />
        )}
        <span class="bar-title" />
        {isFirst && (
          <IconButton
            icon={Settings}
            label={t('preferences.title')}
            onClick={() => goTo({ page: 'settings' })}
          />
        )}
      </header>
      <div
        // Each step is a new box, which a screen reader then reads out.
        key={signIn.step === 'done' || 'authorizeUrl' in signIn ? signIn.step : 'form'}
        ref={scroller}
        class="scroller page welcome"
        role="group"
        aria-labelledby="page-title"
        aria-describedby="page-intro"
        tabIndex={0}
      >
        {content()}
      </div>
      <Footer />
    </main>
  );
}
