/** False while the user types in a field, or holds a modifier. */
export function isShortcut(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  return !(
    event.target instanceof Element && event.target.closest('form, input:not([type=checkbox]), select')
  );
}
