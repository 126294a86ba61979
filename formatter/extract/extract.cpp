#include <abnf/formatter.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/graph/builder.hpp>
#include <abnf/text/failure.hpp>
#include <formatter/extract/joined_text.hpp>
#include <formatter/format_abnf.hpp>
#include <formatter/line_ends.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

/// On its own, a document may leave names to others, and say what no text can match.
std::vector<Diagnostic> slips_in(const RuleGraph& graph, Joining joining) {
  const RuleFlags needed = rules_of_grammar(graph);
  const auto matters = [&](RuleId rule) { return rule == no_id<RuleId> || needed[rule]; };
  std::vector<Diagnostic> slips;
  std::set<std::string_view> said;
  for (const Fault& fault : graph.faults) {
    const bool is_syntax = fault.kind == FaultKind::syntax;
    if (fault.blocks && matters(fault.rule) &&
        (is_syntax ||
         (joining == Joining::standard && said.insert(fault.diagnostic.message).second))) {
      slips.push_back(fault.diagnostic);
    }
  }
  for (const Remark& remark : graph.remarks) {
    if (remark.diagnostic.severity != Severity::note && matters(remark.rule) &&
        said.insert(remark.diagnostic.message).second) {
      slips.push_back(remark.diagnostic);
    }
  }
  return slips;
}

Extraction extract(NamedFile file, const LoadOptions& load, FormatOptions options) {
  Budget budget(options.limits);
  budget.reset();
  const DecodedSource decoded = decode_source(file.name, file.bytes);
  const bool stands_alone = !load.libraries.empty() || !load.overlays.empty();
  if (!stands_alone && !is_document(*decoded.source, load.kind)) {
    return {value_or_throw(format_abnf(file.bytes, options, file.name)), {}};
  }
  const Joining joining = stands_alone ? Joining::standard : Joining::as_written;
  const RuleGraph graph =
      build_rule_graph(stands_alone ? read_grammar_files(std::move(file), load)
                                    : read_alone(std::move(file), load.kind),
                       options.strict ? Strictness::standard_only : Strictness::dialects);
  budget.check();
  Extraction extraction{{}, slips_in(graph, joining)};
  const std::string& name = graph.files->main.name;
  if (std::ranges::none_of(graph.rules, &Rule::is_own)) {
    Error error = make_error(ErrorKind::grammar, "no ABNF rules were found in this document", name);
    error.diagnostics.front().notes = std::move(extraction.diagnostics);
    throw Failure(std::move(error));
  }
  options.strict = false;
  options.newline =
      line_end_for(decoded.source->text(), options.newline) == "\r\n" ? Newline::crlf : Newline::lf;
  extraction.text = format_rules(join_rules(graph, joining), options, name, budget);
  return extraction;
}

} // namespace

Result<bool> holds_document(std::string_view text, std::string_view name, FileKind kind) {
  return guarded<bool>([&] {
    const std::shared_ptr<const Source> source = decode_source(std::string(name), text).source;
    // Text that only fails to start with a rule is more likely a broken grammar than a document.
    return is_document(*source, kind) &&
           (is_named_as_document(name) || !read_document(source, {}).tree.definitions.empty());
  });
}

Result<Extraction> extract_grammar(const std::string& path, const LoadOptions& load,
                                   const FormatOptions& options, std::string_view stdin_name) {
  return guarded<Extraction>([&] {
    NamedFile file = open_grammar(path, load);
    file.name = path == "-" ? stdin_name : file.name;
    return extract(std::move(file), load, options);
  });
}

Result<std::string> extract_abnf(std::string_view document, const FormatOptions& options,
                                 std::string_view name) {
  return guarded<std::string>([&] {
    LoadOptions load;
    load.kind = FileKind::document;
    Extraction extraction =
        extract({std::string(name), std::string(document), {}, false}, load, options);
    std::erase_if(extraction.diagnostics,
                  [](const Diagnostic& slip) { return slip.severity != Severity::error; });
    if (!extraction.diagnostics.empty()) {
      throw Failure({ErrorKind::mismatch, std::move(extraction.diagnostics), {}});
    }
    return std::move(extraction.text);
  });
}

} // namespace abnf
