name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 24, cache: npm }
      - run: npm ci
      # By itself, so that a failed download fails the job rather than falling back to the test runtime.
      - run: npx install-electron
      - name: Install the test desktop, and allow Chromium's sandbox outside an installed package
        if: runner.os == 'Linux'
        run: |
          sudo "$(command -v node)" scripts/desktop-packages.mjs
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm run lint && npm run typecheck
        if: runner.os == 'Linux'
      - run: npm test
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
          if-no-files-found: ignore

  package:
    needs: check
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npx install-electron
      - run: sudo apt-get update && sudo apt-get install -y rpm xvfb dbus-daemon
        if: runner.os == 'Linux'
      - name: Give the app this repository's addresses
        shell: bash
        # The app signs in nowhere, so it could not read the releases of a private repository.
        run: |
          project="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
          npm pkg set "homepage=$project"
          if [ "$HAS_ISSUES" = true ]; then npm pkg set "bugs.url=$project/issues"; fi
          if [ "$IS_PRIVATE" = false ]; then npm pkg set "releasesUrl=$project/releases"; fi
        env:
          HAS_ISSUES: ${{ github.event.repository.has_issues }}
          IS_PRIVATE: ${{ github.event.repository.private }}
      - name: Package, and sign where there is a certificate
        shell: bash
        # To electron-builder an empty variable is not the same as none.
        run: |
          for name in CSC_LINK CSC_KEY_PASSWORD APPLE_ID APPLE_APP_SPECIFIC_PASSWORD APPLE_TEAM_ID; do
            if [ -z "${!name}" ] || [ "$GITHUB_REF_TYPE" != tag ]; then unset "$name"; fi
          done
          npm run package
        env:
          CSC_LINK: ${{ secrets[format('{0}_CERTIFICATE', runner.os)] }}
          CSC_KEY_PASSWORD: ${{ secrets[format('{0}_CERTIFICATE_PASSWORD', runner.os)] }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
      - run: npm pack --pack-destination release
        if: runner.os == 'Linux'
      - name: Install the .deb and start it, then the AppImage and the .rpm
        if: runner.os == 'Linux'
        run: |
          check() { xvfb-run -a dbus-run-session node scripts/run-ts.mjs scripts/try-installed.ts "$1"; }
          sudo apt-get install -y ./release/*.deb
          check tootbell
          sudo apt-get purge -y tootbell
          check ./release/*.AppImage
          # Ubuntu's rpm does not know of the libraries that apt has installed.
          sudo rpm --install --nodeps release/*.rpm
          check /usr/bin/tootbell
      - name: Install the .dmg and start it
        if: runner.os == 'macOS'
        run: |
          hdiutil attach -nobrowse -mountpoint "$RUNNER_TEMP/dmg" release/*-arm64.dmg
          ditto "$RUNNER_TEMP/dmg/Tootbell.app" /Applications/Tootbell.app
          ln -s /Applications/Tootbell.app/Contents/Resources/bin/tootbell "$RUNNER_TEMP/tootbell"
          node scripts/run-ts.mjs scripts/try-installed.ts "$RUNNER_TEMP/tootbell"
      - name: Run the installer, and start the command that it puts on the PATH
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item release/*.exe).FullName -ArgumentList /S -Wait
          $env:Path += ';' + [Environment]::GetEnvironmentVariable('Path', 'User')
          node scripts/run-ts.mjs scripts/try-installed.ts (Get-Command tootbell.cmd).Source
      - uses: actions/upload-artifact@v4
        with:
          name: tootbell-${{ runner.os }}
          path: |
            release/*.deb
            release/*.rpm
            release/*.AppImage
            release/*.dmg
            release/*.exe
            release/*.tgz
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 24 }
      - uses: actions/download-artifact@v5
        with: { pattern: 'tootbell-*', merge-multiple: true }
      - run: node scripts/release-feed.mjs "$GITHUB_REF_NAME" tootbell-* >latest.json
      - run: sha256sum tootbell-* >SHA256SUMS
      - name: Draft the release
        # A pre-release never becomes the latest one, whose feed the app reads.
        run: >-
          gh release create "$GITHUB_REF_NAME" --draft --prerelease="$IS_PRERELEASE" --generate-notes
          tootbell-* SHA256SUMS latest.json
        env:
          IS_PRERELEASE: ${{ contains(github.ref_name, '-') }}
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
