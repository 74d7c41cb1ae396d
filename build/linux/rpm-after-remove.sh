#!/bin/sh
# In an upgrade, rpm runs this after it has installed the new version, and passes 1. electron-builder's own
# script would then take the command away.
[ "$1" = 0 ] || exit 0

update-alternatives --remove tootbell /opt/Tootbell/tootbell 2>/dev/null || rm -f /usr/bin/tootbell
if [ -f /etc/apparmor.d/tootbell ]; then
  apparmor_parser --remove /etc/apparmor.d/tootbell 2>/dev/null
  rm -f /etc/apparmor.d/tootbell
fi
