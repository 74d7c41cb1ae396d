export * from '../oauth/address.ts';
