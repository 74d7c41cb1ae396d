import { EyeOff } from 'lucide-preact';
import { type ComponentChildren, h } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { RichElement, RichFold, RichNode } from '../../shared/rich-text.ts';
import { openLink } from '../state/commands.ts';
import { Fold } from './fold.tsx';
import { useImage } from './use-image.ts';

export function Link({ href, children }: { href: string; children: ComponentChildren }) {
  function open(event: Event) {
    event.preventDefault();
    openLink(href);
  }
  return (
    <a href={href} title={href} draggable={false} onClick={open}>
      <bdi>{children}</bdi>
    </a>
  );
}

function Emoji({ shortcode, url }: { shortcode: string; url: string }) {
  const image = useImage(url);
  const name = `:${shortcode}:`;
  if (!image) return <>{name}</>;
  return <img class="emoji" {...image} alt={name} title={name} />;
}

function MoreHandles({ summary, children }: RichFold) {
  const [open, setOpen] = useState(false);
  const count = summary.filter((node) => typeof node === 'string').join('');
  return (
    <>
      <button
        type="button"
        class="more-handles"
        aria-expanded={open}
        aria-label={t('postText.moreHandlesLabel', { summary: count })}
        onClick={() => setOpen(!open)}
      >
        {count}
      </button>
      {open && children.map(draw)}
    </>
  );
}

function attributesOf({ tag, marker, title, children }: RichElement): Record<string, unknown> {
  if (tag === 'p') return { dir: 'auto' };
  if (marker) return { style: { listStyleType: `"${marker} "` } };
  if (tag !== 'ol') return { title };
  const lengths = children.map(
    (item) => (typeof item === 'object' && item.kind === 'element' && item.marker?.length) || 0,
  );
  return { style: { '--marker-length': Math.max(0, ...lengths) } };
}

function draw(node: RichNode): ComponentChildren {
  if (typeof node === 'string') return node;
  switch (node.kind) {
    case 'break':
      return <br />;
    case 'emoji':
      return <Emoji key={node.url} {...node} />;
    case 'link':
      return <Link href={node.href}>{node.children.map(draw)}</Link>;
    case 'fold':
      if (node.role === 'handles') return <MoreHandles {...node} />;
      return (
        <Fold icon={EyeOff} label={node.summary.map(draw)} startsOpen={false}>
          {node.children.map(draw)}
        </Fold>
      );
    case 'element':
      return h(node.tag, attributesOf(node), node.children.map(draw));
  }
}

export function RichText({ nodes }: { nodes: RichNode[] }) {
  return <>{nodes.map(draw)}</>;
}
