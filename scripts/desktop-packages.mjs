// Installs the system packages of the test desktop as root, and otherwise prints how to.
import { ensureDesktopPackages } from './lib/desktop-packages.mjs';

const obstacle = ensureDesktopPackages();
if (obstacle) {
  console.error(obstacle);
  process.exitCode = 1;
}
