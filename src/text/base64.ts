import { bytesToText, textToBytes } from './code-pages.js';

export function toBase64(bytes: Uint8Array): string {
  return btoa(bytesToText(bytes));
}

export function fromBase64(base64: string): Uint8Array {
  return textToBytes(atob(base64));
}
