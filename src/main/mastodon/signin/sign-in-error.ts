export * from '../oauth/sign-in-error.ts';
