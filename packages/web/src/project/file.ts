import { decodeText, type DecodedText, encodeText, type Encoding } from '@weft-lang/workspace/portable';

/** One state of a file. It is decoded or encoded only when somebody asks. */
export class FileState {
  private constructor(
    private encoded?: Uint8Array,
    private decoded?: DecodedText,
  ) {}

  static ofBytes(bytes: Uint8Array): FileState {
    return new FileState(bytes);
  }

  static ofText(text: string, encoding: Encoding = 'utf-8'): FileState {
    return new FileState(undefined, { text, encoding });
  }

  /** Without a byte-order mark, and with the line ends that the file has. */
  get text(): string {
    return this.decode().text;
  }

  /** Why the text is incomplete, so that it must not be edited. */
  get fault(): string | undefined {
    return this.decode().problem?.message;
  }

  get bytes(): Uint8Array {
    return (this.encoded ??= encodeWhole(this.decoded!));
  }

  /** The same encoding with another text. */
  withText(text: string): FileState {
    return FileState.ofText(text, this.decode().encoding);
  }

  private decode(): DecodedText {
    return (this.decoded ??= decodeText(this.encoded!));
  }
}

/** A file in Windows-1252 becomes UTF-8 once it has a character which that lacks. */
function encodeWhole({ text, encoding }: DecodedText): Uint8Array {
  try {
    return encodeText(text, encoding);
  } catch {
    return encodeText(text);
  }
}
