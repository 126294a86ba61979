/* The C interface, as a C program uses it. */
#include <abnf/abnf.h>

#include <stdio.h>
#include <string.h>

static int failures = 0;

static void expect(int holds, const char* claim, int line) {
  if (!holds) {
    printf("line %d: %s\n", line, claim);
    ++failures;
  }
}
#define EXPECT(claim) expect((claim), #claim, __LINE__)

static const char* supply(void* context, const char* name, size_t* size) {
  *size = strlen(context);
  return strcmp(name, "item.abnf") == 0 ? context : NULL;
}

static int count_entries(void* context, abnf_node node, int is_leaving) {
  *(int*)context += !is_leaving && abnf_node_exists(node);
  return 0;
}

static int always(void* context) {
  return context == NULL;
}

static abnf_parser* list_parser(uint32_t* item) {
  static const char rules[] = ";@import \"item.abnf\"\nlist = item *( LF item ) \";\"\n";
  static char imported[] = "item = 1*DIGIT\n";
  abnf_options* options = abnf_options_new();
  abnf_grammar* grammar = NULL;
  abnf_parser* parser = NULL;
  abnf_error* error = NULL;

  EXPECT(abnf_options_set(options, "colour", "red", NULL) == ABNF_USAGE);
  EXPECT(abnf_options_set(options, "keep", "item", NULL) == ABNF_OK);
  EXPECT(abnf_options_supply_files(options, NULL, NULL, NULL) == ABNF_OK);
  EXPECT(abnf_grammar_from_text(rules, strlen(rules), options, &grammar, &error) == ABNF_GRAMMAR);
  EXPECT(grammar == NULL && strstr(abnf_error_text(error), "item.abnf") != NULL);
  abnf_error_free(error);

  EXPECT(abnf_options_supply_files(options, supply, imported, NULL) == ABNF_OK);
  EXPECT(abnf_grammar_from_text(rules, strlen(rules), options, &grammar, &error) == ABNF_OK);
  EXPECT(error == NULL && strcmp(abnf_grammar_warnings(grammar), "") == 0);
  EXPECT(abnf_grammar_find_rule(grammar, "none", item, NULL) == ABNF_USAGE);
  EXPECT(abnf_grammar_find_rule(grammar, "ITEM", item, NULL) == ABNF_OK);
  EXPECT(strcmp(abnf_grammar_rule_name(grammar, *item), "item") == 0);
  EXPECT(abnf_grammar_rule_name(grammar, 1000) == NULL);
  EXPECT(abnf_options_set(options, "rule", "none", NULL) == ABNF_OK);
  EXPECT(abnf_parser_new(grammar, options, &parser, NULL) == ABNF_USAGE);
  EXPECT(abnf_options_set(options, "rule", "item", NULL) == ABNF_OK);
  EXPECT(abnf_parser_new(grammar, options, &parser, NULL) == ABNF_OK);
  EXPECT(abnf_check(parser, "12", 2, NULL) == ABNF_OK);
  abnf_parser_free(parser);
  EXPECT(abnf_options_set(options, "rule", "list", NULL) == ABNF_OK);
  EXPECT(abnf_parser_new(grammar, options, &parser, NULL) == ABNF_OK);
  abnf_options_free(options);
  abnf_grammar_free(grammar);
  return parser;
}

static void test_verdicts(abnf_parser* parser) {
  abnf_error* error = NULL;
  size_t length = 0;
  int could_grow = 0;

  EXPECT(abnf_check(parser, "1\n22;", 5, NULL) == ABNF_OK);
  EXPECT(abnf_check(parser, "1\n\0;", 4, &error) == ABNF_MISMATCH);
  EXPECT(abnf_error_status(error) == ABNF_MISMATCH && abnf_error_position(error).line == 2);
  EXPECT(strcmp(abnf_error_expected(error, 0), "item") == 0 &&
         abnf_error_expected(error, 1) == NULL);
  abnf_error_free(error);
  EXPECT(abnf_check(NULL, "1;", 2, NULL) == ABNF_USAGE &&
         abnf_check(parser, NULL, 2, NULL) == ABNF_USAGE);

  EXPECT(abnf_match_prefix(parser, "1;2", 3, &length, &could_grow, NULL) == ABNF_OK);
  EXPECT(length == 2 && !could_grow);
  EXPECT(abnf_match_prefix(parser, "1", 1, &length, &could_grow, NULL) == ABNF_OK);
  EXPECT(length == ABNF_NO_LENGTH && could_grow);

  EXPECT(abnf_parser_set_limits(parser, 0, 0, always, NULL, NULL) == ABNF_OK);
  EXPECT(abnf_check(parser, "1;", 2, NULL) == ABNF_CANCELLED);
  EXPECT(abnf_parser_set_limits(parser, 0, 0, NULL, NULL, NULL) == ABNF_OK);
}

static void test_tree(const abnf_tree* tree, uint32_t item) {
  const abnf_node root = abnf_tree_root(tree);
  const abnf_node second = abnf_node_next_child(root, abnf_node_first_child(root));
  const abnf_node none = abnf_node_next_child(root, second);
  abnf_node parent = none;
  abnf_position position = {0, 0, 0};
  size_t size = 0;
  int entries = 0;

  EXPECT(abnf_node_rule_id(second) == item && abnf_node_start(second) == 2 &&
         abnf_node_end(second) == 4);
  EXPECT(memcmp(abnf_node_text(second, &size), "22", 2) == 0 && size == 2);
  EXPECT(abnf_node_position(second, &position, NULL) == ABNF_OK && position.line == 2);
  EXPECT(abnf_node_parent(second, &parent, NULL) == ABNF_OK &&
         strcmp(abnf_node_rule(parent), "list") == 0);
  EXPECT(abnf_node_end(abnf_node_find(root, "item")) == 1);
  EXPECT(!abnf_node_exists(none) && !abnf_node_exists(abnf_node_first_child(none)));
  EXPECT(abnf_node_walk(root, count_entries, &entries, NULL) == ABNF_OK && entries == 3);
}

int main(void) {
  uint32_t item = 0;
  abnf_parser* parser = list_parser(&item);
  abnf_tree* tree = NULL;
  abnf_grammar* shipped = NULL;

  EXPECT(abnf_grammar_load("json", NULL, &shipped, NULL) == ABNF_OK);
  abnf_grammar_free(shipped);
  test_verdicts(parser);
  EXPECT(abnf_parse(parser, "1\n22;", 5, &tree, NULL) == ABNF_OK);
  abnf_parser_free(parser);
  test_tree(tree, item);
  abnf_tree_free(tree);
  puts(failures == 0 ? "The C interface works." : "The C interface gave a wrong result.");
  return failures == 0 ? 0 : 1;
}
