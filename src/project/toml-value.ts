import { InputError } from "../base/errors.js";
import { loadPackage } from "../base/package.js";
import { locateToml, type TomlPlace } from "../text/toml-lines.js";

const DEEPEST_NESTING = 100;

/** A value in a TOML file that knows where it stands, so that it can say what is wrong with it. */
export class TomlValue {
  private constructor(
    readonly value: unknown,
    readonly name: string,
    private readonly path: string,
    private readonly place: TomlPlace,
  ) {}

  /** Integers come as bigints, which tells 1 from 1.0. */
  static parse(text: string, path: string): TomlValue {
    const { parse, TomlError } = loadPackage<typeof import("smol-toml")>("smol-toml");
    const normal = text.replace(/\r\n?/g, "\n");
    try {
      const value = parse(normal, { integersAsBigInt: true, maxDepth: DEEPEST_NESTING });
      return new TomlValue(value, "the file", path, locateToml(normal));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const cause = error.message.split("\n")[0]?.replace(/^Invalid TOML document: /, "");
      throw new InputError(`not valid TOML: ${cause}`, path, error.line);
    }
  }

  /** For a key that is absent, the line of its table. */
  get line(): number {
    return this.place.line;
  }

  get isPresent(): boolean {
    return this.value !== undefined;
  }

  get isTable(): boolean {
    const { value } = this;
    return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
  }

  error(cause: string): InputError {
    return new InputError(cause, this.path, this.line);
  }

  get(key: string): TomlValue {
    const table = this.value as Record<string, unknown>;
    return this.child(key, this.isTable && Object.hasOwn(table, key) ? table[key] : undefined, `'${key}'`);
  }

  /** The keys of a table. An absent one has none. */
  keys(): string[] {
    if (this.isPresent && !this.isTable) throw this.error(`${this.name} must be a table`);
    return Object.keys(this.value ?? {});
  }

  /** The items of an array. A single value counts as one item, an absent one as none. */
  items(): TomlValue[] {
    if (!Array.isArray(this.value)) return this.isPresent ? [this] : [];
    return this.value.map((item, index) => this.child(index, item, this.name));
  }

  string(): string {
    if (typeof this.value !== "string") throw this.error(`${this.name} must be text in quotes`);
    return this.value;
  }

  /** The tables of an array of tables, which `header` would start. */
  tables(header: string): TomlValue[] {
    const tables = this.items();
    const wrong = this.isPresent && !Array.isArray(this.value) ? this : tables.find((table) => !table.isTable);
    if (wrong) throw wrong.error(`${this.name} must be a list of tables: start each with [[${header}]]`);
    return tables;
  }

  private child(key: string | number, value: unknown, name: string): TomlValue {
    return new TomlValue(
      value,
      name,
      this.path,
      this.place.children.get(key) ?? { line: this.line, children: new Map() },
    );
  }
}
