#include <abnf/convert/abnf_writer.hpp>

#include <abnf/convert/names.hpp>
#include <abnf/graph/analysis.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <deque>

namespace abnf {
namespace {

constexpr std::size_t line_width = 72;

enum class Place : std::uint8_t { alone, factor, repeated };

std::string spell_string(const Expr& expr) {
  const auto is_quotable = [&](char32_t value) {
    return value >= ' ' && value <= '~' && value != '"' && (expr.ignores_case || !is_letter(value));
  };
  std::string text;
  if (std::ranges::all_of(expr.text, is_quotable)) {
    std::ranges::transform(expr.text, std::back_inserter(text),
                           [](char32_t value) { return static_cast<char>(value); });
    return '"' + text + '"';
  }
  for (const char32_t value : expr.text) {
    text += fmt::format("{}{:02X}", text.empty() ? "%x" : ".", std::uint32_t{value});
  }
  return text;
}

std::string spell_prose(std::string_view written) {
  std::string text;
  for (const std::string_view word : split_words(written, "<> \t\r\n")) {
    text.append(text.empty() ? "" : " ") += word;
  }
  std::ranges::replace_if(text, [](char byte) { return byte < ' ' || byte > '~'; }, '?');
  return '<' + text + '>';
}

class AbnfWriter {
public:
  explicit AbnfWriter(const RuleGraph& graph) : graph_(graph) {}

  std::string run(std::span<const RuleId> roots) && {
    std::ranges::for_each(roots, [&](RuleId root) { name_of(root); });
    std::string text;
    for (; !pending_.empty(); pending_.pop_front()) {
      text += rule(pending_.front());
    }
    // These are comments to other tools.
    const Encoding encoding = default_encoding(graph_);
    const char* const name = encoding == Encoding::utf16    ? "utf-16"
                             : encoding == Encoding::utf8   ? "utf-8"
                             : encoding == Encoding::latin1 ? "latin-1"
                                                            : "bytes";
    const bool is_implied = encoding == (has_wide_value_ ? Encoding::utf8 : Encoding::bytes);
    return fmt::format(";@start {}\n{}{}", name_of(roots.front()),
                       is_implied ? "" : fmt::format(";@encoding {}\n", name), text);
  }

private:
  const std::string& name_of(RuleId rule) {
    const auto [known, is_new] = named_.try_emplace(rule);
    if (is_new) {
      known->second = names_.claim(graph_.rules[rule].name);
      pending_.push_back(rule);
    }
    return known->second;
  }

  std::string rule(RuleId id) {
    const ExprId body = graph_.rules[id].body;
    const std::string& name = name_of(id);
    std::vector<std::string> options;
    for (const ExprId option : graph_.exprs[body].kind == ExprKind::alternation
                                   ? graph_.exprs[body].children
                                   : std::vector{body}) {
      options.push_back(spell(option, Place::alone));
    }
    std::string text = name + " = " + options.front();
    std::size_t line_start = 0;
    for (const std::string& option : std::span(options).subspan(1)) {
      if (text.size() - line_start + option.size() + 3 > line_width) {
        line_start = (text += '\n').size();
        text.append(name.size(), ' ');
      }
      text += " / " + option;
    }
    return text + '\n';
  }

  std::string spell_repetition(const Expr& expr) {
    if (expr.min == 0 && expr.max == 1) {
      return "[ " + spell(expr.children.front(), Place::alone) + " ]";
    }
    const std::string counts = expr.min == expr.max
                                   ? std::to_string(expr.min)
                                   : (expr.min == 0 ? "" : std::to_string(expr.min)) + '*' +
                                         (expr.max == unbounded ? "" : std::to_string(expr.max));
    return counts + spell(expr.children.front(), Place::repeated);
  }

  std::string spell(ExprId id, Place place) {
    const Expr& expr = graph_.exprs[id];
    has_wide_value_ = has_wide_value_ || (expr.kind == ExprKind::range && expr.max > 0xFF) ||
                      std::ranges::any_of(expr.text, [](char32_t value) { return value > 0xFF; });
    const bool is_choice = expr.kind == ExprKind::alternation;
    std::string text;
    switch (expr.kind) {
    case ExprKind::reference:
      return name_of(expr.rule);
    case ExprKind::string:
      return spell_string(expr);
    case ExprKind::range:
      return fmt::format("%x{:02X}-{:02X}", expr.min, expr.max);
    case ExprKind::prose:
    case ExprKind::broken:
      return spell_prose(expr.location.text());
    case ExprKind::repetition:
      text = spell_repetition(expr);
      break;
    default:
      for (const ExprId child : expr.children) {
        text.append(text.empty() ? ""
                    : is_choice  ? " / "
                                 : " ") += spell(child, is_choice ? Place::alone : Place::factor);
      }
    }
    return place == Place::repeated || (place == Place::factor && is_choice) ? "( " + text + " )"
                                                                             : text;
  }

  const RuleGraph& graph_;
  Names names_{'-'};
  std::map<RuleId, std::string> named_;
  std::deque<RuleId> pending_;
  bool has_wide_value_ = false;
};

} // namespace

std::string write_abnf(const RuleGraph& graph, std::span<const RuleId> roots) {
  return AbnfWriter(graph).run(roots);
}

} // namespace abnf
