%{
#include <cstdio>
extern std::FILE* yyin;
int yylex();
void yyerror(const char*) {}
%}
%token SCALAR STRING
%%
value: SCALAR | STRING | '[' ']' | '[' values ']' | '{' '}' | '{' members '}';
values: value | values ',' value;
members: STRING ':' value | members ',' STRING ':' value;
%%
int main(int, char** argv) {
  yyin = std::fopen(argv[1], "rb");
  return yyin == nullptr ? 2 : yyparse();
}
