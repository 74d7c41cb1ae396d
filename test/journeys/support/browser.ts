/** Signs in and consents on the server's own pages, in a real browser. */
import { MINUTE_MS } from '../../../src/shared/time.ts';

/** A form for the password, one for consent, and one to spare. */
const MOST_FORMS = 3;
const SIGNS_IN_BY_USERNAME = ['snac', 'pleroma', 'akkoma'];

export async function consentInBrowser({ browser: executablePath, origin, software }, authorizeUrl, user) {
  const { chromium } = await import('playwright');
  const browser = await chromium.launch({
    executablePath,
    // The journey's own limit applies.
    timeout: 0,
    // The browser can reach the server and Tootbell's listener, and nothing else.
    args: [`--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE ${new URL(origin).hostname}`],
  });
  try {
    const page = await browser.newPage({ locale: 'en' });
    page.setDefaultTimeout(MINUTE_MS);
    await page.goto(authorizeUrl);
    for (let forms = 0; new URL(page.url()).origin === origin; forms++) {
      if (forms === MOST_FORMS) throw new Error(`The sign-in stops at: ${await page.innerText('body')}`);
      const password = page.locator('input[type=password]');
      if ((await password.count()) > 0) {
        const login = SIGNS_IN_BY_USERNAME.includes(software) ? user.username : (user.email ?? user.username);
        await page.locator('input[type=email], input[type=text]').first().fill(login);
        await password.first().fill(user.password);
      }
      // On each of these servers the first button is the one that agrees.
      await Promise.all([page.waitForEvent('load'), page.locator('form [type=submit]').first().click()]);
    }
  } finally {
    await browser.close();
  }
}
