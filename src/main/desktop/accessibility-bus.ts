/**
 * On Linux, Chromium joins the accessibility bus only if a screen reader has switched that on before its first
 * window. One that starts later would never hear the popover. With this it always joins, as GTK's programs do, and
 * still describes the page only once a screen reader asks. The user's own variables stand.
 */
export function alwaysJoinAccessibilityBus(env: NodeJS.ProcessEnv): void {
  if (env.NO_AT_BRIDGE !== '1') env.GNOME_ACCESSIBILITY ??= '1';
}
