import { AboutPage } from './about/about-page.tsx';
import { LicencesPage } from './about/licences-page.tsx';
import { ComposePage } from './compose/compose-page.tsx';
import { DraftsPage } from './compose/drafts-page.tsx';
import { ScheduledPage } from './compose/scheduled-page.tsx';
import { InboxPage } from './inbox/inbox-page.tsx';
import { SpokenStates } from './inbox/spoken-states.tsx';
import { AccountPage } from './settings/account-page.tsx';
import { DoctorPage } from './settings/doctor-page.tsx';
import { NetworkPage } from './settings/network-page.tsx';
import { PeoplePage } from './settings/people-page.tsx';
import { PolicyPage } from './settings/policy-page.tsx';
import { PushPage } from './settings/push-page.tsx';
import { QuietHoursPage } from './settings/quiet-hours-page.tsx';
import { SettingsPage } from './settings/settings-page.tsx';
import { SilencedPage } from './settings/silenced-page.tsx';
import { TypesPage } from './settings/types-page.tsx';
import { WatchesPage } from './settings/watches-page.tsx';
import { SignInPage } from './sign-in/sign-in-page.tsx';
import { useRoute } from './state/navigation.ts';
import { useSnapshot } from './state/snapshot.ts';
import { LiveRegion } from './ui/live-region.tsx';
import { Overlays } from './ui/overlays.tsx';
import { TitleBar } from './ui/title-bar.tsx';

const PAGES = {
  inbox: InboxPage,
  settings: SettingsPage,
  'quiet-hours': QuietHoursPage,
  network: NetworkPage,
  doctor: DoctorPage,
  drafts: DraftsPage,
  about: AboutPage,
  licences: LicencesPage,
};

const ACCOUNT_PAGES = {
  account: AccountPage,
  types: TypesPage,
  people: PeoplePage,
  policy: PolicyPage,
  silenced: SilencedPage,
  watches: WatchesPage,
  push: PushPage,
  scheduled: ScheduledPage,
};

function CurrentPage() {
  const route = useRoute();
  const accounts = useSnapshot((snapshot) => snapshot.accounts);
  if (route.page === 'sign-in') return <SignInPage server={route.server} />;
  if (!('account' in route)) {
    const Page = PAGES[route.page];
    return <Page />;
  }
  const account = accounts.find((candidate) => candidate.account === route.account);
  if (!account) return null;
  if (route.page === 'compose') {
    return <ComposePage key={account.account} account={account} inReplyToId={route.inReplyToId} />;
  }
  const Page = ACCOUNT_PAGES[route.page];
  return <Page key={account.account} account={account} />;
}

export function App() {
  return (
    <>
      <TitleBar />
      <CurrentPage />
      <Overlays />
      <SpokenStates />
      <LiveRegion />
    </>
  );
}
