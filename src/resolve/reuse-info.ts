import type { Remark, Snippet } from "../extract/tags.js";
import type { Expression } from "../licenses/expression.js";

export type SourceType = "file-header" | "dot-license" | "reuse-toml" | "dep5";

/** A value, and where it stands. */
export interface SourcedValue {
  readonly value: string;
  /** The project path of the file that states it. */
  readonly source: string;
  readonly sourceType: SourceType;
  readonly line: number;
}

export interface SourcedExpression extends SourcedValue {
  readonly parsed: Expression;
  /** The comment marker before its tag. */
  readonly opening: string;
}

/** What one source says, or what all that apply to a file say together. */
export interface Statements {
  readonly notices: readonly SourcedValue[];
  readonly expressions: readonly SourcedExpression[];
  readonly contributors: readonly SourcedValue[];
}

/** Everything that applies to one covered file. */
export interface ReuseInfo extends Statements {
  readonly path: string;
  /** The file that was read for tags: this one or its companion. Undefined under `override`. */
  readonly readFrom: string | undefined;
  readonly readError: string | undefined;
  readonly snippets: readonly Snippet[];
  readonly remarks: readonly Remark[];
}
