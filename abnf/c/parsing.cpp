// Grammars and parsers.
#include <abnf/c/handles.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>

using namespace abnf;
using namespace abnf::c;

namespace {

std::string_view text_of(const char* text, std::size_t size) {
  return size == 0 ? std::string_view() : std::string_view(&required(text, "text"), size);
}

abnf_options chosen(const abnf_options* options) {
  return options == nullptr ? abnf_options() : *options;
}

abnf_grammar* handle_for(Result<Grammar> loaded) {
  Grammar grammar = value_or_throw(std::move(loaded));
  std::string warnings;
  for (const Diagnostic& warning : grammar.warnings()) {
    warnings += render(warning);
  }
  return new abnf_grammar{std::move(grammar), std::move(warnings)};
}

} // namespace

abnf_status abnf_grammar_load(const char* path, const abnf_options* options, abnf_grammar** grammar,
                              abnf_error** error) {
  return at_boundary(error, [&] {
    abnf_grammar*& result = required(grammar, "grammar");
    result = handle_for(Grammar::load(&required(path, "path"), chosen(options).load));
  });
}

abnf_status abnf_grammar_from_text(const char* text, size_t size, const abnf_options* options,
                                   abnf_grammar** grammar, abnf_error** error) {
  return at_boundary(error, [&] {
    abnf_grammar*& result = required(grammar, "grammar");
    result = handle_for(Grammar::from_text(text_of(text, size), chosen(options).load));
  });
}

const char* abnf_grammar_rule_name(const abnf_grammar* grammar, uint32_t id) {
  const RuleGraph* const graph =
      grammar == nullptr ? nullptr : GrammarAccess::graph(grammar->grammar).get();
  return graph != nullptr && id < graph->rules.size() ? graph->rules[RuleId{id}].name.c_str()
                                                      : nullptr;
}

abnf_status abnf_grammar_find_rule(const abnf_grammar* grammar, const char* name, uint32_t* id,
                                   abnf_error** error) {
  return at_boundary(error, [&] {
    const RuleGraph& graph = *GrammarAccess::graph(required(grammar, "grammar").grammar);
    required(id, "id") = index_of(require_rule(graph, &required(name, "name")));
  });
}

const char* abnf_grammar_warnings(const abnf_grammar* grammar) {
  return grammar == nullptr ? "" : grammar->warnings.c_str();
}

void abnf_grammar_free(abnf_grammar* grammar) {
  delete grammar;
}

abnf_status abnf_parser_new(const abnf_grammar* grammar, const abnf_options* options,
                            abnf_parser** parser, abnf_error** error) {
  return at_boundary(error, [&] {
    abnf_parser*& result = required(parser, "parser");
    const Grammar& loaded = required(grammar, "grammar").grammar;
    const abnf_options settings = chosen(options);
    const std::string& rule = settings.load.start_rule;
    Parser made(rule.empty() ? loaded : value_or_throw(loaded.starting_at(rule)), settings.parse);
    value_or_throw(made.status());
    result = new abnf_parser{std::move(made)};
  });
}

abnf_status abnf_parser_set_limits(abnf_parser* parser, uint64_t max_memory, double seconds,
                                   abnf_stop_check should_stop, void* context, abnf_error** error) {
  return at_boundary(error, [&] {
    if (!(seconds >= 0)) {
      throw Failure(ErrorKind::usage, "the seconds are a number from 0 up");
    }
    Limits limits;
    limits.max_memory = max_memory == 0 ? limits.max_memory : max_memory;
    if (seconds > 0) {
      limits.timeout.emplace(seconds);
    }
    if (should_stop != nullptr) {
      limits.should_stop = [=] { return should_stop(context) != 0; };
    }
    required(parser, "parser").parser.set_limits(limits);
  });
}

abnf_status abnf_check(abnf_parser* parser, const char* text, size_t size, abnf_error** error) {
  return at_boundary(
      error, [&] { value_or_throw(required(parser, "parser").parser.check(text_of(text, size))); });
}

abnf_status abnf_parse(abnf_parser* parser, const char* text, size_t size, abnf_tree** tree,
                       abnf_error** error) {
  return at_boundary(error, [&] {
    abnf_tree*& result = required(tree, "tree");
    result =
        new abnf_tree{value_or_throw(required(parser, "parser").parser.parse(text_of(text, size)))};
  });
}

abnf_status abnf_match_prefix(abnf_parser* parser, const char* text, size_t size, size_t* length,
                              int* could_grow, abnf_error** error) {
  return at_boundary(error, [&] {
    int& grows = required(could_grow, "could_grow");
    const Prefix prefix =
        value_or_throw(required(parser, "parser").parser.match_prefix(text_of(text, size)));
    required(length, "length") = prefix.length.value_or(ABNF_NO_LENGTH);
    grows = prefix.could_grow ? 1 : 0;
  });
}

void abnf_parser_free(abnf_parser* parser) {
  delete parser;
}
