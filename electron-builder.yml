# Read by `npm run package`, which first lays out the app in release/app. See docs/releasing.md.
appId: app.tootbell.Tootbell
productName: Tootbell
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  app: release/app
  output: release
  buildResources: build
icon: assets/icon.png
publish: null

# Everything but keytar is in the bundle. Each system adds its own keytar binary below.
files:
  - package.json
  - LICENSE
  - dist/**
asarUnpack: '**/*.node'

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Flipping a fuse breaks the signature, without which Apple silicon refuses even an unsigned build.
  resetAdHocDarwinSignature: true

toolsets:
  # The default one puts --no-sandbox in the AppImage's desktop entry, and needs libfuse2.
  appimage: 1.0.3

linux:
  target: [deb, rpm, AppImage]
  # A PNG would be installed at its own size only, which no icon theme lists.
  icon: assets/icon.svg
  executableName: tootbell
  # ONE_ZYGOTE_SWITCH in src/main/system/linux-desktop.ts gives the reason.
  executableArgs: [--no-unsandboxed-zygote]
  syncDesktopName: true
  category: Network
  synopsis: Mastodon notifications in your tray
  maintainer: The Tootbell contributors
  desktop:
    entry:
      GenericName: Mastodon notifier
      Keywords: mastodon;fediverse;notifications;
      StartupNotify: 'false'
      X-GNOME-UsesNotifications: 'true'
  files:
    - from: keytar
      to: node_modules/keytar
      filter: [package.json, LICENSE.md, lib/*, 'prebuilds/linux-${arch}/*']

deb:
  packageCategory: net
  depends:
    - libasound2t64 | libasound2
    - libatspi2.0-0t64 | libatspi2.0-0
    - libgbm1
    - libgtk-3-0t64 | libgtk-3-0
    - libnss3
    - libsecret-1-0
    - xdg-utils
  recommends:
    - gnome-keyring | kwallet6 | keepassxc
    - notification-daemon

rpm:
  # By library, as Fedora and openSUSE name the packages differently.
  depends:
    - libasound.so.2()(64bit)
    - libatspi.so.0()(64bit)
    - libgbm.so.1()(64bit)
    - libgtk-3.so.0()(64bit)
    - libnss3.so()(64bit)
    - libsecret-1.so.0()(64bit)
    - xdg-utils
  afterRemove: build/linux/rpm-after-remove.sh
  fpm:
    # Links by build id would clash with those of any other app on the same Electron.
    - --rpm-rpmbuild-define=_build_id_links none
    - --directories=/opt/Tootbell

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.social-networking
  hardenedRuntime: true
  entitlements: build/mac/entitlements.plist
  entitlementsInherit: build/mac/entitlements.plist
  # Happens when the APPLE_* variables are set, as signing does with CSC_LINK.
  notarize: true
  extendInfo:
    # In the menu bar only, with no Dock icon.
    LSUIElement: true
    # Banners of the other style show no buttons.
    NSUserNotificationAlertStyle: alert
    # App Nap would delay the connection's timers.
    NSAppSleepDisabled: true
  extraResources:
    - { from: build/mac/tootbell, to: bin/tootbell }
  files:
    - from: keytar
      to: node_modules/keytar
      filter: [package.json, LICENSE.md, lib/*, 'prebuilds/darwin-${arch}/*']

win:
  target:
    - target: nsis
      arch: [x64]
  extraResources:
    - { from: build/windows/tootbell.cmd, to: bin/tootbell.cmd }
  files:
    - from: keytar
      to: node_modules/keytar
      filter: [package.json, LICENSE.md, lib/*, 'prebuilds/win32-${arch}/*']

nsis:
  # Toasts need this shortcut, on which the installer stamps appId as the AppUserModelID.
  createStartMenuShortcut: true
  createDesktopShortcut: false
  include: build/windows/installer.nsh
