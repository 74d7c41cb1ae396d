import { currentLocale, t } from '../../../shared/messages/index.ts';

export interface Outcome {
  signedIn: boolean;
  message: string;
}

const STYLE = `
:root { color-scheme: light dark; --page: #f3f3f7; --card: #fff; --text: #1c1b22; --soft: #5b5966; --good: #563acc; --bad: #b3261e }
@media (prefers-color-scheme: dark) {
  :root { --page: #17161c; --card: #24232b; --text: #f2f1f7; --soft: #b0aebd; --good: #a99bff; --bad: #ff9a91 }
}
body { display: grid; place-items: center; min-height: 100vh; margin: 0; background: var(--page); color: var(--text); font: 16px/1.5 system-ui, sans-serif }
main { box-sizing: border-box; width: min(28rem, 100vw - 2rem); padding: 2.5rem 2rem; border-radius: 1rem; background: var(--card); box-shadow: 0 2px 24px #0002; text-align: center; overflow-wrap: anywhere }
svg { width: 3.5rem; fill: none; stroke-width: 1.6; stroke-linecap: round; stroke-linejoin: round }
h1 { margin: .75rem 0 .5rem; font-size: 1.375rem }
p { margin: 0 }
p + p { margin-top: 1.25rem; color: var(--soft); font-size: .875rem }`;

const TICK = '<path d="m7.8 12.4 2.9 2.9 5.5-6"/>';
const EXCLAMATION = '<path d="M12 7v6m0 3.6v.1"/>';

const escape = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** What the browser shows when it comes back from the consent page. It loads nothing and runs nothing. */
export function resultPage({ signedIn, message }: Outcome): string {
  const title = escape(t(signedIn ? 'signIn.page.done' : 'signIn.page.failed'));
  return `<!doctype html>
<html lang="${escape(currentLocale())}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
<main dir="auto">
<svg viewBox="0 0 24 24" aria-hidden="true" style="stroke: var(${signedIn ? '--good' : '--bad'})"><circle cx="12" cy="12" r="10"/>${signedIn ? TICK : EXCLAMATION}</svg>
<h1>${title}</h1>
<p>${escape(message)}</p>
<p>${escape(t(signedIn ? 'signIn.page.close' : 'signIn.page.retry'))}</p>
</main>
</html>`;
}
