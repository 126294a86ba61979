#include <abnf/syntax/directives.hpp>

#include <abnf/text/decoding.hpp>
#include <abnf/text/wording.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

constexpr std::size_t any_number = 0xFFFF'FFFF;

struct Form {
  std::string_view name;
  DirectiveKind kind;
  std::size_t least;
  std::size_t most;
  std::string_view usage;
};

constexpr auto forms = std::to_array<Form>({
    {"start", DirectiveKind::start, 1, 1, "one rule's name"},
    {"extension", DirectiveKind::extension, 1, any_number, "a file ending, without its dot"},
    {"import", DirectiveKind::import, 1, 1, "one path or shipped name, in double quotes"},
    {"token", DirectiveKind::token, 1, 1, "one rule's name"},
    {"skip", DirectiveKind::skip, 1, any_number, "one or more rules' names"},
    {"exclude", DirectiveKind::exclude, 2, any_number,
     "a rule's name, then the rules whose tokens it must not take"},
    {"forbid", DirectiveKind::forbid, 2, any_number,
     "a rule's name, then the rules that cannot stand in it outside brackets"},
    {"longest", DirectiveKind::longest, 1, any_number, "one or more rules' names"},
    {"encoding", DirectiveKind::encoding, 1, 1, "one of auto, bytes, utf-8, utf-16 and latin-1"},
    {"allow", DirectiveKind::allow, 1, any_number, "one or more checks' names"},
});

/// The words of a comment after its `;@`. Another `;` ends them, and quotes keep one together.
std::vector<Span> words_of(const Source& source, Span comment) {
  const std::string_view text = source.text().substr(0, comment.end);
  std::vector<Span> words;
  for (std::size_t at = text.find_first_not_of(" \t,", comment.begin + 2);
       at != std::string_view::npos && text[at] != ';';) {
    const std::size_t end = text[at] == '"'
                                ? std::min(text.find('"', at + 1), text.size() - 1) + 1
                                : std::min(text.find_first_of(" \t,;", at), text.size());
    words.push_back({static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(end)});
    at = text.find_first_not_of(" \t,", end);
  }
  return words;
}

bool fits(DirectiveKind kind, std::string_view argument) {
  if (kind == DirectiveKind::import) {
    return argument.size() > 2 && argument.starts_with('"') && argument.ends_with('"');
  }
  if (kind == DirectiveKind::encoding) {
    return encoding_named(argument).has_value();
  }
  return std::ranges::all_of(argument, is_name_part);
}

/// The directive that `name` is a slip for. Other tools have words of their own, and "export" is no
/// slip for "import", so only a long name may have two.
const Form* nearly_named(std::string_view name) {
  constexpr std::size_t long_name = 8;
  const auto form = std::ranges::find_if(forms, [&](const Form& known) {
    return edit_distance(to_lower(name), known.name) <= (known.name.size() < long_name ? 1U : 2U);
  });
  return form == forms.end() ? nullptr : &*form;
}

void read_directive(SyntaxTree& tree, Span comment) {
  const Source& source = *tree.source;
  std::vector<Span> words = words_of(source, comment);
  if (words.empty()) {
    return;
  }
  const Span name = words.front();
  const bool follows_sign = name.begin == comment.begin + 2;
  const auto form = std::ranges::find(forms, source.text(name), &Form::name);
  if (form == forms.end()) {
    // `;@author Ann` and `at = %x40 ;@ sign` are remarks.
    if (const Form* meant = nearly_named(source.text(name));
        meant != nullptr && words.size() - 1 <= meant->most && follows_sign &&
        source.starts_line(comment.begin)) {
      tree.errors.push_back({name, fmt::format("unknown directive {}; did you mean ;@{}? If this "
                                               "is a plain comment, put a space after the \";\"",
                                               quote_text(source.text(name)), meant->name)});
    }
    return;
  }
  words.erase(words.begin());
  const auto misfit =
      std::ranges::find_if(words, [&](Span word) { return !fits(form->kind, source.text(word)); });
  const bool is_malformed =
      misfit != words.end() || words.size() < form->least || words.size() > form->most;
  if (!follows_sign) {
    // `;@ start of the header` is a remark too.
    if (!is_malformed) {
      tree.errors.push_back({name, fmt::format("write ;@{} without a space", form->name)});
    }
  } else if (is_malformed) {
    const Span place = misfit != words.end()       ? *misfit
                       : words.size() > form->most ? words.back()
                                                   : name;
    tree.errors.push_back({place, fmt::format(";@{} takes {}", form->name, form->usage)});
  } else {
    tree.directives.push_back({form->kind, {comment.begin, name.end}, std::move(words)});
  }
}

} // namespace

void read_directives(SyntaxTree& tree) {
  for (const Span comment : tree.comments) {
    if (tree.source->text(comment).starts_with(";@")) {
      read_directive(tree, comment);
    }
  }
}

} // namespace abnf
