import type { ComponentChildren } from 'preact';

export function Greeting({
  title,
  body,
  children,
}: {
  title: string;
  body: string;
  children: ComponentChildren;
}) {
  return (
    <div class="greeting" aria-live="polite">
      {children}
      <h1 id="page-title">{title}</h1>
      <p>{body}</p>
    </div>
  );
}
