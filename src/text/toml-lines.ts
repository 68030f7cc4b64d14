// smol-toml gives values without positions. This finds them, in text that it has accepted.

/** Where a key, table or item stands. Items of arrays are listed under their index. */
export interface TomlPlace {
  line: number;
  children: Map<string | number, TomlPlace>;
}

const TOKEN =
  /#[^\n]*|"""(?:[^"\\]+|\\[\s\S]|""?(?!"))*"{3,5}|'''[\s\S]*?'{3,5}|"(?:[^"\\]+|\\.)*"|'[^']*'|[[\]{}=,.\n]|[^\s[\]{}=,.#"']+/g;

function childOf(parent: TomlPlace, key: string | number, line: number): TomlPlace {
  const child = parent.children.get(key) ?? { line, children: new Map() };
  parent.children.set(key, child);
  return child;
}

class TomlLocator {
  readonly root: TomlPlace = { line: 1, children: new Map() };
  private readonly tokens: IterableIterator<RegExpExecArray>;
  private token: string | undefined;
  private line = 1;

  constructor(text: string) {
    this.tokens = text.matchAll(TOKEN);
    this.advance();
    let table = this.root;
    while (this.skipBlank() !== undefined) {
      if (this.token === "[") table = this.header();
      else this.pair(table);
    }
  }

  private advance(): string | undefined {
    if (this.token?.includes("\n")) this.line += this.token.split("\n").length - 1;
    this.token = this.tokens.next().value?.[0];
    return this.token;
  }

  private skipBlank(): string | undefined {
    while (this.token === "\n" || this.token === "," || this.token?.startsWith("#")) this.advance();
    return this.token;
  }

  private key(table: TomlPlace): TomlPlace {
    let place = table;
    for (;;) {
      place = childOf(place, (this.token ?? "").replace(/^(["'])(.*)\1$/, "$2"), this.line);
      if (this.advance() !== ".") return place;
      this.advance();
      // A header such as [a.b] goes on from the last table of [[a]].
      place = place.children.get(place.children.size - 1) ?? place;
    }
  }

  private header(): TomlPlace {
    const isArray = this.advance() === "[";
    if (isArray) this.advance();
    const { line } = this;
    const place = this.key(this.root);
    while (this.token === "]") this.advance();
    return isArray ? childOf(place, place.children.size, line) : place;
  }

  private pair(table: TomlPlace): void {
    const place = this.key(table);
    this.advance();
    this.value(place);
  }

  private value(place: TomlPlace): void {
    const opening = this.token;
    this.advance();
    if (opening !== "[" && opening !== "{") {
      // Numbers and dates come as several tokens.
      while (this.token !== undefined && !/^[\n,\]}#]/.test(this.token)) this.advance();
      return;
    }
    while (this.skipBlank() !== undefined && this.token !== "]" && this.token !== "}") {
      if (opening === "{") this.pair(place);
      else this.value(childOf(place, place.children.size, this.line));
    }
    this.advance();
  }
}

export function locateToml(text: string): TomlPlace {
  return new TomlLocator(text).root;
}
