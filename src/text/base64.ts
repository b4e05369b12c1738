import { bytesToText } from './code-pages.js';

export function toBase64(bytes: Uint8Array): string {
  return btoa(bytesToText(bytes));
}

export function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
