/** A grey silhouette, 48 pixels square, as lossy WebP. */
export const DEFAULT_AVATAR_WEBP = Buffer.from(
  'UklGRrQAAABXRUJQVlA4IKgAAACwBgCdASowADAAPsFOn0unpCKhuNbYAPAYCWcAzcCDX2ZrjJqGp4HTsFcvmc1uxY3/xOSI8CZ7QJP8xWK8AAD+5+S+dq2PkxiMM8T9T1KobIpYa3MNYtIoVcbg+2DsNHcSxCo0EuTWJtbNy5G0MWItwGhP4JyndpV4EHDABD953pCNPn9Ml7LhMXO8jy8dTiV4E0PhiT5vEyt26UzGO2QlYqqX4PTnAAA=',
  'base64',
);
