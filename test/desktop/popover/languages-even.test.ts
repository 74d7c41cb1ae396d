import { tourLanguages } from './tour-languages.ts';

tourLanguages(0);
