import { type ComponentChildren, h } from 'preact';
import type { RichNode } from '../../shared/rich-text.ts';
import { openLink } from '../state/commands.ts';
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

function draw(node: RichNode): ComponentChildren {
  if (typeof node === 'string') return node;
  switch (node.kind) {
    case 'break':
      return <br />;
    case 'emoji':
      return <Emoji key={node.url} {...node} />;
    case 'link':
      return <Link href={node.href}>{node.children.map(draw)}</Link>;
    case 'element':
      return h(node.tag, node.tag === 'p' ? { dir: 'auto' } : null, node.children.map(draw));
  }
}

export function RichText({ nodes }: { nodes: RichNode[] }) {
  return <>{nodes.map(draw)}</>;
}
