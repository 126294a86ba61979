import { blank, type State } from "./state.js";

export interface Example {
  readonly title: string;
  readonly state: State;
}

const link = `; Edit anything, or paste a grammar or a whole RFC.
; Point at the input or at the tree to see what matched what.

link    = scheme "://" host [ ":" port ] path [ "?" query ]
scheme  = "http" / "https" ; any order, and any case
host    = label *( "." label )
label   = 1*( ALPHA / DIGIT / "-" )
port    = 1*5DIGIT
path    = *( "/" segment )
segment = *( ALPHA / DIGIT / "-" / "." / escape )
query   = pair *( "&" pair )
pair    = key "=" value
key     = 1*ALPHA
value   = *( ALPHA / DIGIT / escape )
escape  = "%" 2HEXDIG
`;

const date = `; The mark is where no reading of the input can go on.
; Mend the month, and the tree appears.

date  = year "-" month "-" day
year  = 4DIGIT
month = "0" %x31-39 / "1" %x30-32
day   = "0" %x31-39 / %x31-32 DIGIT / "3" %x30-31
`;

const arithmetic = `; A rule may begin with itself. Here that makes "-" group to
; the left, and the levels make "*" bind tighter.

sum     = sum ( "+" / "-" ) product / product
product = product ( "*" / "/" ) factor / factor
factor  = number / "(" sum ")"
number  = 1*DIGIT
`;

const ambiguous = `; Is 8-4-2 two, or six? The linter shows both readings.
; Replace the last "difference" with "number" to leave one.

difference = difference "-" difference / number
number     = 1*DIGIT
`;

const request = `; The lines of a protocol end in CR LF. The switch above the
; input says what its line breaks stand for: try LF.

request = method SP target SP version CRLF *field CRLF
method  = %s"GET" / %s"HEAD" ; %s makes the case matter
target  = "/" *VCHAR
version = %s"HTTP/" DIGIT "." DIGIT
field   = name ":" SP value CRLF
name    = 1*( ALPHA / "-" )
value   = VCHAR *( VCHAR / SP )
`;

const slips = `; Each finding is marked here and listed below. A fault only
; matters to the rules that reach it: pick the rule "hex".

colour = hex | name | rgb
hex    = "#" 6HEXDIG
name   = "red" / "teal" / "RED"
rgb    = "rgb(" level "," level "," Level ")"
level  = 1*3DIGTI
`;

function example(title: string, state: Partial<State>): Example {
  return { title, state: { ...blank, ...state } };
}

export const firstExample = example("A web address", {
  grammar: link,
  input: "https://example.org:8080/tide%20tables?port=Brest",
});

export const examples: readonly Example[] = [
  firstExample,
  example("A date that does not match", { grammar: date, input: "2031-13-05" }),
  example("Left recursion: arithmetic", { grammar: arithmetic, input: "10-2*(3+4)-1" }),
  example("An ambiguous grammar", { grammar: ambiguous, input: "8-4-2" }),
  example("CRLF: a request", {
    grammar: request,
    input: "GET /tides HTTP/1.1\nHost: example.org\n\n",
    newline: "crlf",
  }),
  example("Slips that the linter finds", { grammar: slips, input: "#00a0b4" }),
];

export const languages: readonly Example[] = LANGUAGES.map(({ name, title, grammar, hasLayout, program }) =>
  example(`${name}: ${title}`, { grammar, name: `${name}.abnf`, layout: hasLayout ? name : "", input: program }),
);
