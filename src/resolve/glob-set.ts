import { getOrCreate } from "../base/collections.js";

/** A wildcard: any text, any text without `/`, or any one character. */
export const ANY_TEXT = 0;
export const ANY_NAME = 1;
export const ANY_CHARACTER = 2;

/** A parsed pattern: single characters and wildcards. */
export type Glob = (string | typeof ANY_TEXT | typeof ANY_NAME | typeof ANY_CHARACTER)[];

/** In REUSE.toml `*` stops at `/`; two or more stars do not, and take in a `/` that follows; `\` escapes. */
export function parseTomlGlob(pattern: string): Glob {
  return (pattern.match(/\*\*+\/?|\\.?|./gsu) ?? []).flatMap((token): Glob => {
    if (token.startsWith("*")) return [token === "*" ? ANY_NAME : ANY_TEXT];
    return token.startsWith("\\") ? [...token.slice(1)] : [token];
  });
}

/** In dep5 `*` crosses `/` and `?` is one character. Undefined where `\` escapes anything but those and itself. */
export function parseDep5Glob(pattern: string): Glob | undefined {
  const tokens = pattern.match(/\*+|\\.?|./gsu) ?? [];
  if (tokens.some((token) => /^\\(?![*?\\])/.test(token))) return undefined;
  return tokens.map((token) => {
    if (token.startsWith("*")) return ANY_TEXT;
    return token === "?" ? ANY_CHARACTER : token.replace(/^\\/, "");
  });
}

class State<Value> {
  readonly byCharacter = new Map<string, State<Value>>();
  readonly byWildcard: (State<Value> | undefined)[] = [];
  /** The values of the patterns that end here. */
  readonly values: Value[] = [];
  /** The last step at which this state was entered, so that it is entered once. */
  step = 0;

  /** `repeats` is the wildcard that led here, where that can take more characters. */
  constructor(readonly repeats?: typeof ANY_TEXT | typeof ANY_NAME) {}
}

/**
 * Matches a path against many patterns at once. They share a tree of states, and a path is read once while the set of
 * possible states is kept. Nothing backtracks, and patterns that part from the path early cost nothing after that.
 */
export class GlobSet<Value> {
  private readonly literals = new Map<string, Value[]>();
  private readonly start = new State<Value>();
  private step = 0;
  // Paths come sorted, so the states after a folder serve all its files.
  private lastFolder: { folder: string; states: State<Value>[] } | undefined;

  add(glob: Glob, value: Value): void {
    this.lastFolder = undefined;
    if (glob.every((token) => typeof token === "string")) {
      getOrCreate(this.literals, glob.join(""), () => []).push(value);
      return;
    }
    let state = this.start;
    for (const token of glob) {
      if (typeof token === "string") state = getOrCreate(state.byCharacter, token, () => new State());
      else state = state.byWildcard[token] ??= new State(token === ANY_CHARACTER ? undefined : token);
    }
    state.values.push(value);
  }

  /** The values of the matching patterns, in one list for each distinct pattern. A list keeps its identity. */
  match(path: string): (readonly Value[])[] {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    if (this.lastFolder?.folder !== folder) {
      const initial: State<Value>[] = [];
      this.step++;
      this.enter(this.start, initial);
      this.lastFolder = { folder, states: this.read(folder, initial) };
    }
    const matches: Value[][] = [];
    for (const { values } of this.read(path.slice(folder.length), this.lastFolder.states)) {
      if (values.length > 0) matches.push(values);
    }
    const literal = this.literals.size > 0 && this.literals.get(path);
    if (literal) matches.push(literal);
    return matches;
  }

  private read(text: string, from: State<Value>[]): State<Value>[] {
    const isName = !text.endsWith("/");
    let states = from;
    for (const character of text) {
      if (states.every((state) => takesAllAndLeadsNowhere(state, isName))) break;
      const next: State<Value>[] = [];
      this.step++;
      for (const state of states) {
        if (state.repeats === ANY_TEXT || (state.repeats === ANY_NAME && character !== "/")) this.enter(state, next);
        this.enter(state.byCharacter.get(character), next);
        this.enter(state.byWildcard[ANY_CHARACTER], next);
      }
      states = next;
    }
    return states;
  }

  private enter(state: State<Value> | undefined, states: State<Value>[]): void {
    // A star may match nothing, so the states behind stars are entered too.
    for (let at = states.length, next = state; next || at < states.length; at++) {
      this.admit(next, states);
      next = undefined;
      this.admit(states[at]?.byWildcard[ANY_TEXT], states);
      this.admit(states[at]?.byWildcard[ANY_NAME], states);
    }
  }

  private admit(state: State<Value> | undefined, states: State<Value>[]): void {
    if (!state || state.step === this.step) return;
    state.step = this.step;
    states.push(state);
  }
}

/** True for the end of a pattern such as `src/**`, which the rest of the path cannot change. */
function takesAllAndLeadsNowhere<Value>({ repeats, byCharacter, byWildcard }: State<Value>, isName: boolean): boolean {
  return (repeats === ANY_TEXT || (repeats === ANY_NAME && isName)) && byCharacter.size + byWildcard.length === 0;
}
