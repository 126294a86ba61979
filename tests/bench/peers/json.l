%option noyywrap nounput noinput 8bit full never-interactive
%{
#include "json_parser.hpp"
%}
%%
[ \t\r\n]+ ;
true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? return SCALAR;
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\" return STRING;
. return static_cast<unsigned char>(yytext[0]);
