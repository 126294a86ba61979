// The linter's repairs, and formatting.
#include <integrations/lsp/diagnostics.hpp>
#include <integrations/lsp/features.hpp>

#include <algorithm>

namespace abnf::lsp {
namespace {

/// A kind includes those below it, as `source` does `source.fixAll`.
bool is_wanted(const Request& request, const std::string& kind) {
  const Json& only = field(request.params, {"context", "only"});
  return !only.is_array() || std::ranges::any_of(only, [&](const Json& asked) {
    return asked.is_string() && (kind + ".").starts_with(asked.get<std::string>() + ".");
  });
}

std::string title_of(const FileEdits& fix) {
  const auto& [span, text] = fix.edits.front();
  const std::string_view old = fix.document.text->bytes(span);
  const auto is_plain = [](std::string_view part) {
    constexpr std::size_t max_size = 40;
    return !trimmed(part).empty() && part.size() <= max_size &&
           std::ranges::all_of(part, is_printable);
  };
  return fix.edits.size() == 1 && is_plain(old) && is_plain(text)
             ? "Replace " + std::string(old) + " with " + text
             : "Write this in the standard way";
}

Result<std::string> formatted_grammar(const Request& request, const FormatOptions& options) {
  const std::string_view text = request.document.text->bytes();
  const std::string name = request.document.path.string();
  if (!is_named_as_grammar(request.document)) {
    const Result<bool> is_draft = holds_document(text, name);
    const Result<bool> is_plain = is_plainly_abnf(text);
    if (!is_draft || *is_draft || !is_plain || !*is_plain) {
      return std::string(text);
    }
  }
  return format_abnf(text, options, name);
}

Result<std::string> formatted_program(const Request& request, FormatOptions options) {
  const Verdict verdict =
      request.languages.judge(request.workspace, request.document, request.limits);
  if (verdict.error) {
    return *verdict.error;
  }
  options.files = [&](const std::string& name) -> std::optional<std::string> {
    const std::optional<Document> file = request.workspace->read(name);
    return file ? std::optional(std::string(file->text->bytes())) : std::nullopt;
  };
  Result<Formatter> formatter = Formatter::create(*verdict.grammar, options);
  if (!formatter) {
    return formatter.error();
  }
  return formatter->format(request.document.text->bytes(), request.document.path.string());
}

} // namespace

Json code_actions(const Request& request) {
  const Document& document = request.document;
  const Span wanted = document.text->span(field(request.params, {"range"}));
  Json actions = Json::array();
  if (request.role != Role::grammar || !document.is_in_step) {
    return actions;
  }
  LintOptions options = lint_options(request.workspace, document);
  options.limits = request.limits;
  for (const CheckInfo& check : lint_checks()) {
    if (check.name != "name-case" && check.name != "nonstandard-syntax") {
      options.disable.emplace_back(check.name);
    }
  }
  const Client& client = request.workspace->client;
  Diagnostics diagnostics(request.workspace, document);
  bool has_any = false;
  const auto offer = [&](const Finding& finding) {
    if (finding.fix.empty() || finding.diagnostic.file != document.path) {
      return;
    }
    has_any = true;
    const Span place = span_in(document, finding.diagnostic.position, finding.end);
    if (place.begin <= wanted.end && wanted.begin <= place.end && is_wanted(request, "quickfix")) {
      FileEdits fix{document, {}};
      for (const Edit& edit : finding.fix) {
        fix.edits.emplace_back(span_in(document, edit.start, edit.end), edit.text);
      }
      actions.push_back({{"title", title_of(fix)},
                         {"kind", "quickfix"},
                         {"isPreferred", true},
                         {"diagnostics", Json::array({diagnostics.describe(finding)})},
                         {"edit", workspace_edit(client, {fix})}});
    }
  };
  const auto findings = lint(document.path.string(), options);
  for (const Finding& finding : findings ? *findings : std::vector<Finding>()) {
    offer(finding);
    std::ranges::for_each(finding.others, offer);
  }
  // Unasked, it would stand at every place in the file.
  const bool is_asked = field(request.params, {"context", "only"}).is_array() || !actions.empty();
  if (has_any && is_asked && is_wanted(request, "source.fixAll.abnf")) {
    if (const Result<FixedGrammar> fixed = fix_grammar(document.path.string(), options)) {
      actions.push_back({{"title", "Make all repairs in this file"},
                         {"kind", "source.fixAll.abnf"},
                         {"edit", workspace_edit(client, {rewrite(document, fixed->bytes)})}});
    }
  }
  return actions;
}

Json formatting(const Request& request) {
  if (request.role == Role::unknown) {
    return nullptr;
  }
  FormatOptions options = request.workspace->settings.format;
  options.limits = request.limits;
  const Result<std::string> text = request.role == Role::grammar
                                       ? formatted_grammar(request, options)
                                       : formatted_program(request, options);
  if (text) {
    return text_edits(rewrite(request.document, *text));
  }
  // A syntax error is on display already, and must not get in the way of saving.
  if (text.error().kind == ErrorKind::mismatch) {
    return nullptr;
  }
  const Diagnostic& cause = text.error().diagnostics.front();
  const std::string line =
      cause.position.line == 0 ? "" : ":" + std::to_string(cause.position.line);
  throw Refusal{Code::request_failed, std::filesystem::path(cause.file).filename().string() + line +
                                          ": " + cause.message};
}

} // namespace abnf::lsp
