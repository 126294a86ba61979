/* The C interface: load a grammar, check or parse a text, walk the tree.
 *
 * A function that can fail returns a status, and leaves its result alone unless that is ABNF_OK.
 * Its last argument may be NULL; if not, it receives an error for the caller to free, or NULL. No
 * exception leaves these functions. Every `_free` takes NULL.
 *
 * A text is a pointer and a size, and may hold NUL. Names end in NUL. Grammars and trees are
 * immutable, and threads may share them; a parser serves one thread at a time. Each object keeps
 * what it needs of the others, so they can be freed in any order. */
#ifndef ABNF_ABNF_H
#define ABNF_ABNF_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using) */
typedef struct abnf_options abnf_options;
typedef struct abnf_grammar abnf_grammar;
typedef struct abnf_parser abnf_parser;
typedef struct abnf_tree abnf_tree;
typedef struct abnf_error abnf_error;

typedef enum abnf_status {
  ABNF_OK,
  ABNF_MISMATCH,  /* The input does not match. */
  ABNF_AMBIGUOUS, /* It has several derivations, and one was asked for. */
  ABNF_GRAMMAR,   /* The grammar is unusable. */
  ABNF_USAGE,     /* An argument makes no sense, such as NULL or an unknown rule. */
  ABNF_FILE,      /* A file cannot be read. */
  ABNF_LIMIT,     /* Size, memory, work or time. */
  ABNF_CANCELLED,
  ABNF_INTERNAL /* A fault in the library. */
} abnf_status;

/* `offset` counts bytes from 0. Lines and columns count from 1; `line` is 0 for no place. */
typedef struct abnf_position {
  uint64_t offset;
  uint64_t line;
  uint64_t column;
} abnf_position;

/* One match of a rule, valid while its tree lives. Pass it by value, and leave its fields alone. */
typedef struct abnf_node {
  const void* tree;
  uint32_t index;
} abnf_node;

/* Returns the bytes of the file `name` and sets `size`, or returns NULL if there is none. The bytes
 * have to last until the next call, or until loading ends. */
typedef const char* (*abnf_file_supplier)(void* context, const char* name, size_t* size);
/* Returns nonzero to cancel. */
typedef int (*abnf_stop_check)(void* context);
/* Hears of each node twice: on entering it, and with `is_leaving` on leaving it. Returns nonzero to
 * end the walk. */
typedef int (*abnf_visitor)(void* context, abnf_node node, int is_leaving);
/* NOLINTEND(modernize-use-using) */

/* Errors. Their strings live as long as they do. */

abnf_status abnf_error_status(const abnf_error* error);
const char* abnf_error_message(const abnf_error* error);
/* What the commands would print, with the excerpt and the notes. */
const char* abnf_error_text(const abnf_error* error);
abnf_position abnf_error_position(const abnf_error* error);
/* For a mismatch, one of the things that could have come next; NULL past the last. */
const char* abnf_error_expected(const abnf_error* error, size_t index);
void abnf_error_free(abnf_error* error);

/* Options, for loading and for parsers. NULL stands for the defaults. */

/* NULL when memory has run out. */
abnf_options* abnf_options_new(void);
/* `name` is that of an option of abnf-run: "rule", "with", "library", "keep", "encoding", or with
 * the value NULL, "strict", "forgive" or "ambiguity". "with", "library" and "keep" add up. */
abnf_status abnf_options_set(abnf_options* options, const char* name, const char* value,
                             abnf_error** error);
/* Loading then touches no file: it asks `supplier`, which may be NULL for no files at all. */
abnf_status abnf_options_supply_files(abnf_options* options, abnf_file_supplier supplier,
                                      void* context, abnf_error** error);
void abnf_options_free(abnf_options* options);

/* Grammars. */

/* `path` is a grammar file, a document, a shipped grammar's name or an RFC's. */
abnf_status abnf_grammar_load(const char* path, const abnf_options* options, abnf_grammar** grammar,
                              abnf_error** error);
abnf_status abnf_grammar_from_text(const char* text, size_t size, const abnf_options* options,
                                   abnf_grammar** grammar, abnf_error** error);
/* The name of the rule with this id; NULL past the last. It lives as long as the grammar. */
const char* abnf_grammar_rule_name(const abnf_grammar* grammar, uint32_t id);
abnf_status abnf_grammar_find_rule(const abnf_grammar* grammar, const char* name, uint32_t* id,
                                   abnf_error** error);
/* Where verdicts rest on a guess or on a partial grammar, as text; empty if nowhere. */
const char* abnf_grammar_warnings(const abnf_grammar* grammar);
void abnf_grammar_free(abnf_grammar* grammar);

/* Parsers. One gets faster as it is reused. */

abnf_status abnf_parser_new(const abnf_grammar* grammar, const abnf_options* options,
                            abnf_parser** parser, abnf_error** error);
/* For the inputs from now on. 0 is the default for either number, and `should_stop` may be NULL. */
abnf_status abnf_parser_set_limits(abnf_parser* parser, uint64_t max_memory, double seconds,
                                   abnf_stop_check should_stop, void* context, abnf_error** error);
abnf_status abnf_check(abnf_parser* parser, const char* text, size_t size, abnf_error** error);
/* The tree has its own copy of the text. */
abnf_status abnf_parse(abnf_parser* parser, const char* text, size_t size, abnf_tree** tree,
                       abnf_error** error);
/* Sets `length` to that of the longest prefix that matches, or to ABNF_NO_LENGTH while none does,
 * and `could_grow` to whether more bytes could make a longer match. With neither, it is a mismatch.
 */
abnf_status abnf_match_prefix(abnf_parser* parser, const char* text, size_t size, size_t* length,
                              int* could_grow, abnf_error** error);
#define ABNF_NO_LENGTH SIZE_MAX
void abnf_parser_free(abnf_parser* parser);

/* Trees. Where there is no such node, the result is one for which `abnf_node_exists` is 0. Such a
 * node has no children, an empty name and an empty text. */

abnf_node abnf_tree_root(const abnf_tree* tree);
void abnf_tree_free(abnf_tree* tree);

int abnf_node_exists(abnf_node node);
const char* abnf_node_rule(abnf_node node);
uint32_t abnf_node_rule_id(abnf_node node);
/* Bytes of the input; the end is exclusive. */
size_t abnf_node_start(abnf_node node);
size_t abnf_node_end(abnf_node node);
/* The text does not end in NUL. */
const char* abnf_node_text(abnf_node node, size_t* size);
abnf_node abnf_node_first_child(abnf_node node);
abnf_node abnf_node_next_child(abnf_node parent, abnf_node child);
/* The first node of the rule anywhere below this one. */
abnf_node abnf_node_find(abnf_node node, const char* rule);
abnf_status abnf_node_parent(abnf_node node, abnf_node* parent, abnf_error** error);
abnf_status abnf_node_position(abnf_node node, abnf_position* position, abnf_error** error);
/* Depth first, without recursion. */
abnf_status abnf_node_walk(abnf_node node, abnf_visitor visit, void* context, abnf_error** error);

#ifdef __cplusplus
}
#endif

#endif
