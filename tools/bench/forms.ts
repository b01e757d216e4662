// The benchmark input's numbers, written in other forms.

const fullWidth = (value: number): string =>
  String(value).replace(/./g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));

/** How each form writes a number, and what it puts between two of a line. */
export const FORMS = {
  Tabs: [String, '\t'],
  Commas: [String, ','],
  Semicolons: [String, ';'],
  'One number a line': [String, '\n'],
  'One number a line, CRLF': [String, '\r\n'],
  'Padded columns': [(value) => String(value).padStart(5), ' '],
  'Comma and space': [String, ', '],
  '`5.0`': [(value) => `${value}.0`, ' '],
  "numpy's default": [(value) => value.toExponential(18).replace('e+', 'e+0'), ' '],
  'Quoted CSV': [(value) => `"${value}"`, ','],
  'Chinese commas': [String, '，'],
  'Full-width digits and spaces': [fullWidth, '\u3000'],
  'A zero-width space before each number': [(value) => `\u200b${value}`, ' '],
  'Marks of direction around each number': [(value) => `\u202d${value}\u202c`, ' '],
} satisfies Record<string, [write: (value: number) => string, separator: string]>;

export function inForm(clean: Buffer, form: keyof typeof FORMS): Buffer {
  const [write, separator] = FORMS[form];
  const written = new Map<string, string>();
  const rewrite = (token: string): string =>
    written.get(token) ?? (written.set(token, write(Number(token))).get(token) as string);
  const lines = String(clean).trim().split('\n');
  return Buffer.concat(lines.map((line) => Buffer.from(`${line.split(' ').map(rewrite).join(separator)}\n`)));
}
