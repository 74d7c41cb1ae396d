export * from '../oauth/identify.ts';
