import { type NativeImage, nativeImage, screen } from 'electron';
import { platform } from '../platform.ts';
import type { Appearance } from './appearance.ts';
import { colourIcon, countIcon, templateIcon } from './icon.ts';
import { GRID, type Layer, rasterise } from './shapes.ts';

/** Linux takes one bitmap and scales it. This one comes down evenly to 16 and 24 px. */
const LINUX_SIDE_PX = 48;

/** On Windows Electron takes the bitmap of scale 1 whatever the display's, so that one must have the real size. */
export const traySidePx = (): number =>
  platform === 'windows' ? Math.round(GRID * screen.getPrimaryDisplay().scaleFactor) : LINUX_SIDE_PX;

export function trayImage({ state, count }: Appearance): NativeImage {
  if (platform !== 'mac') return bitmap(colourIcon(state, count), traySidePx());
  const image = nativeImage.createEmpty();
  for (const scaleFactor of [1, 2]) {
    image.addRepresentation({ scaleFactor, buffer: bitmap(templateIcon(state), GRID * scaleFactor).toPNG() });
  }
  image.setTemplateImage(true);
  return image;
}

/** Electron scales a taskbar button's overlay to 16 px itself. */
export const taskbarCountImage = (count: string): NativeImage => bitmap(countIcon(count), GRID);

const bitmap = (layers: Layer[], sidePx: number) =>
  nativeImage.createFromBitmap(rasterise(layers, sidePx), { width: sidePx, height: sidePx });
