/** The popover's zoom and size. A file that cannot be read or written costs only those. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { app, type BrowserWindow, type Rectangle, type Size } from 'electron';
import * as v from 'valibot';
import { errorMessage } from '../../runtime/errors.ts';
import type { Log } from '../../runtime/ports.ts';
import { builtFile } from '../platform.ts';
import { LEAST_SIZE, USUAL_SIZE } from './placement.ts';
import type * as WindowFile from './window-file.ts';

const FILE_NAME = 'window';
const FORMAT_VERSION = 1;
const ZOOMS = [0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2] as const;
/** Under fractional scaling a window comes out this far from the size that it was given. */
const ROUNDING_PX = 2;

const length = (least: number, usual: number) =>
  v.fallback(v.pipe(v.number(), v.safeInteger(), v.minValue(least)), usual);

const schema = v.object({
  version: v.literal(FORMAT_VERSION),
  zoom: v.fallback(v.picklist(ZOOMS), 1),
  width: length(LEAST_SIZE.width, USUAL_SIZE.width),
  height: length(LEAST_SIZE.height, USUAL_SIZE.height),
});
type Values = v.InferOutput<typeof schema>;

const USUAL: Values = { version: FORMAT_VERSION, zoom: 1, ...USUAL_SIZE };

export class WindowState {
  values: Values = v.parse(v.fallback(schema, USUAL), readStored());
  /** What we last gave the window, which a small screen can make less than the user's choice. */
  private givenSize: Size | undefined;
  private file: ReturnType<typeof WindowFile.openWindowFile> | undefined;

  constructor(private readonly log: Log) {}

  setBounds(window: BrowserWindow, bounds: Rectangle): void {
    this.givenSize = bounds;
    window.setBounds(bounds);
  }

  /** Keeps the window's size if the user has changed it. */
  noteSize(window: BrowserWindow): void {
    if (!this.givenSize || window.isDestroyed()) return;
    const { width, height } = window.getBounds();
    const change = Math.max(Math.abs(width - this.givenSize.width), Math.abs(height - this.givenSize.height));
    if (change <= ROUNDING_PX) return;
    this.givenSize = { width, height };
    this.save({ ...this.values, width, height });
  }

  stepZoom(steps: 1 | -1): void {
    const zoom = ZOOMS[ZOOMS.indexOf(this.values.zoom) + steps];
    if (zoom) this.save({ ...this.values, zoom });
  }

  reset(): void {
    this.save(USUAL);
  }

  private save(values: Values): void {
    this.values = values;
    try {
      this.file ??= loadWindowFile().openWindowFile(FILE_NAME);
      this.file.store = values;
    } catch (error) {
      this.log.warn('the zoom and size are not remembered', { cause: errorMessage(error) });
    }
  }
}

/** Without electron-store, which takes longer to load than a window takes to make. */
function readStored(): unknown {
  try {
    return JSON.parse(fs.readFileSync(path.join(app.getPath('userData'), `${FILE_NAME}.json`), 'utf8'));
  } catch {
    return undefined;
  }
}

function loadWindowFile(): typeof WindowFile {
  const file = builtFile('window-file.cjs');
  return createRequire(file)(file);
}
