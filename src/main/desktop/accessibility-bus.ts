/**
 * On Linux, Chromium joins the accessibility bus only if a screen reader has switched that on before its first
 * window. One that starts later would never hear the popover. With this it always joins, as GTK's programs do, and
 * still describes the page only once a screen reader asks. The user's own variables stand.
 * A browser that a link starts inherits the variable. Chromium also reads `GNOME_ACCESSIBILITY`, but that one would
 * switch on Firefox's accessibility.
 */
export function alwaysJoinAccessibilityBus(env: NodeJS.ProcessEnv): void {
  if (env.NO_AT_BRIDGE !== '1') env.QT_ACCESSIBILITY ??= '1';
}
