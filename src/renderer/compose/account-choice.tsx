import { ChevronDown } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import { MenuButton } from '../ui/button.tsx';
import { Avatar } from '../ui/person.tsx';

interface AccountChoiceProps {
  current: AccountView;
  accounts: AccountView[];
  onChoose: (account: string) => void;
}

export function AccountChoice({ current, accounts, onChoose }: AccountChoiceProps) {
  if (accounts.length < 2) return null;
  const choices = accounts.map(({ account }) => ({
    label: <bdi translate={false}>{account}</bdi>,
    checked: account === current.account,
    run: () => onChoose(account),
  }));
  return (
    <MenuButton
      class="chip"
      label={t('popover.switchAccount', { title: current.account })}
      sections={() => [choices]}
    >
      <Avatar person={current.self} />
      <ChevronDown />
    </MenuButton>
  );
}
