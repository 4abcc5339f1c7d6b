// The parts of the server's JSON that the workbench reads.
type Values = Record<string, string | string[] | boolean>;
type Ask = { values: Values; table?: string; table_base64?: string; table_name?: string };
type Message = { code: string; message: string; input?: string; choices?: string[]; line?: number; column?: string; rows?: Message[] };
type Parameter = { name: string; meaning: string; default: number | null; choices: string[]; role: string; type: string; aliases: string[] };
type Operation = {
  requestBody: { content: Record<string, { schema: { properties: { values: { properties: Record<string, { type: string | string[]; description: string }> } } } }> };
  responses: Record<string, { content: Record<string, unknown> }>;
};
type Declarations = { providers: Provider[]; paths: Record<string, { post: Operation }> };
type Table = Omit<Ask, "values">;
type Cells = Record<string, string | number | boolean | null>;
type Provider = {
  kind: string;
  id: string;
  description: string;
  parameters: Parameter[];
  signed?: boolean;
  any_test?: boolean;
  measures?: { id: string; name: string }[];
  sample_sizes?: string[];
  conditioning?: { total: string; baseline: string; total_from: string[] };
};
type Axis = { title: string; note: string; range: number[]; ticks: [number, string][]; ratios: string[] };
type Lines = {
  kind: "lines";
  title: string;
  captions: string[];
  x: Axis;
  y: Axis;
  zero: number | null;
  series: { label: string; kind: string; style: number; sizes: number[]; x: number[]; y: (number | null)[] }[];
  guides: [number, string][];
  marks: [number, number, string][];
  bands: [number, number, number, string][];
};
type Rows = {
  kind: "rows";
  title: string;
  captions: string[];
  x: Axis;
  zero: number | null;
  headings: string[];
  sides: string[];
  rows: { label: string; mark: string; size: number; texts: string[]; span: (number | null)[] }[];
};
type Answer = {
  conclusions: string[];
  answer?: { conclusions: string[]; columns: string[]; cells: string[][]; remarks: string[] };
  warnings: Message[];
  notes: string[];
  figure?: (Lines | Rows)[];
  curves?: Curve[];
  rows?: Cells[];
  terms?: Cells[];
  group_means?: Cells[];
  posteriors?: { model: string; bias?: string; median: number; lower_95: number; upper_95: number }[];
  design?: Cells;
};
type Curve = { name: string; model?: string; bias?: string; prior: string; effect_unit: string; natural_unit?: string; parameters: Record<string, number | number[] | string>; points: { omega: number | null; log_bf10: number }[] };
type Inspection = Answer & {
  columns: string[];
  first_lines: { line: number; cells: string[] }[];
  reading: { columns: { column: string; input: string; only_checked: boolean }[] };
  faults: Message[];
  studies_read: number;
  rows: { test: string }[];
};
