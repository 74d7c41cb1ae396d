import { tourLanguages } from './tour-languages.ts';

tourLanguages(1);
