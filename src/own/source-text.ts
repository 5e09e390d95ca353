const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g;

/** Finds words in a policy's code, passing over its comments and strings. */
export class SourceText {
  private readonly lines: string[];

  constructor(code: string) {
    this.lines = code.replace(COMMENT_OR_STRING, (text) => text.replace(/.+/g, ' ')).split('\n');
  }

  /** The first line that matches, counted from 1. */
  lineOf(pattern: RegExp): number | undefined {
    return this.lines.findIndex((line) => pattern.test(line)) + 1 || undefined;
  }

  lineOfWord(word: string): number | undefined {
    return this.lines.findIndex((line) => line.split(/[^\p{ID_Continue}$]+/u).includes(word)) + 1 || undefined;
  }
}
