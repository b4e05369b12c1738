// Every byte of a machine's memories, in one array, wherever and whether they are mapped.
import { bytesToText } from '../text/code-pages.js';

export interface Memory {
  /** Where it begins in the storage. */
  readonly offset: number;
  readonly size: number;
  /** What it holds before anything is put there. */
  readonly blank: number;
}

/** Both in base 64. */
export interface StorageState {
  readonly bytes: string;
  readonly loaded: string;
}

function extended(array: Uint8Array, size: number, value: number): Uint8Array {
  const result = new Uint8Array(array.length + size).fill(value);
  result.set(array);
  return result;
}

function copyFromBase64(text: string, target: Uint8Array): void {
  const bytes = atob(text);
  for (let index = 0; index < target.length; index++) target[index] = bytes.charCodeAt(index);
}

export class Storage {
  bytes: Uint8Array = new Uint8Array(0);
  /** 1 where a byte was put from outside. The program's own writes leave no mark, for speed. */
  loaded: Uint8Array = new Uint8Array(0);

  allocate(size: number, blank: number): Memory {
    const offset = this.bytes.length;
    this.bytes = extended(this.bytes, size, blank);
    this.loaded = extended(this.loaded, size, 0);
    return { offset, size, blank };
  }

  load(index: number, byte: number): void {
    this.bytes[index] = byte;
    this.loaded[index] = 1;
  }

  save(): StorageState {
    return { bytes: btoa(bytesToText(this.bytes)), loaded: btoa(bytesToText(this.loaded)) };
  }

  restore({ bytes, loaded }: StorageState): void {
    copyFromBase64(bytes, this.bytes);
    copyFromBase64(loaded, this.loaded);
  }
}
