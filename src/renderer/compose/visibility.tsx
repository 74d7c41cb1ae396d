import { ChevronDown, Globe, LockKeyhole, Moon, UsersRound } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { VISIBILITIES, type Visibility } from '../../shared/vocabulary.ts';
import { MenuButton } from '../ui/button.tsx';

const ICONS = { public: Globe, unlisted: Moon, private: UsersRound, direct: LockKeyhole };

export function VisibilityLabel({ visibility }: { visibility: Visibility }) {
  const Icon = ICONS[visibility];
  return (
    <span class="labelled-icon">
      <Icon />
      <span>{t(`composer.visibility.${visibility}`)}</span>
    </span>
  );
}

interface VisibilityChoiceProps {
  value: Visibility;
  onChange: (visibility: Visibility) => void;
}

/** A menu and not a select, in which a stray letter or arrow key would widen the audience. */
export function VisibilityChoice({ value, onChange }: VisibilityChoiceProps) {
  const choices = VISIBILITIES.map((visibility) => ({
    label: t(`composer.visibility.${visibility}`),
    detail: t(`composer.visibility.${visibility}.detail`),
    checked: visibility === value,
    run: () => onChange(visibility),
  }));
  return (
    <MenuButton
      class="chip"
      label={t('composer.visibility', { visibility: t(`composer.visibility.${value}`) })}
      sections={() => [choices]}
    >
      <VisibilityLabel visibility={value} />
      <ChevronDown />
    </MenuButton>
  );
}
