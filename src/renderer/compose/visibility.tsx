import { ChevronDown, Globe, House, LockKeyhole, Moon, UsersRound } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { type LocalOnly, VISIBILITIES, type Visibility } from '../../shared/vocabulary.ts';
import { MenuButton } from '../ui/button.tsx';

const ICONS = { public: Globe, unlisted: Moon, private: UsersRound, direct: LockKeyhole };

/** Where "local" is a visibility, it stands in for the wider ones, and followers-only would leave the server. */
const LOCAL_VISIBILITIES = ['unlisted', 'direct'] as const;

interface Audience {
  visibility: Visibility;
  localOnly: LocalOnly | undefined;
}

function describe({ visibility, localOnly }: Audience) {
  if (localOnly === 'visibility' && (visibility === 'public' || visibility === 'unlisted'))
    return { Icon: House, label: t('posting.localOnly'), detail: t('posting.localOnly.detail') };
  return {
    Icon: ICONS[visibility],
    label: t(`composer.visibility.${visibility}`),
    detail: t(`composer.visibility.${visibility}.detail`),
  };
}

export const nameAudience = (audience: Audience): string =>
  t('composer.visibility', { visibility: describe(audience).label });

export function VisibilityLabel(audience: Audience) {
  const { Icon, label } = describe(audience);
  return (
    <span class="labelled-icon">
      <Icon />
      <span>{label}</span>
    </span>
  );
}

/** A menu and not a select, in which a stray letter or arrow key would widen the audience. */
export function VisibilityChoice({
  onChange,
  ...audience
}: Audience & { onChange: (visibility: Visibility) => void }) {
  const { localOnly } = audience;
  const chosen = describe(audience).label;
  const choices = (localOnly === 'visibility' ? LOCAL_VISIBILITIES : VISIBILITIES).map((visibility) => {
    const { label, detail } = describe({ visibility, localOnly });
    return { label, detail, checked: label === chosen, run: () => onChange(visibility) };
  });
  return (
    <MenuButton class="chip" label={nameAudience(audience)} sections={() => [choices]}>
      <VisibilityLabel {...audience} />
      <ChevronDown />
    </MenuButton>
  );
}
