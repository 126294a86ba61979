#include <abnf/graph/lowering.hpp>

#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/syntax/mistakes.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace abnf {

RuleId Lowering::rule_for(const Binding& binding) {
  if (const std::optional<RuleId> known = known_rule(binding)) {
    return *known;
  }
  const Loan loan = names_.complete(binding);
  const auto id = id_at<RuleId>(graph_.rules.size());
  rules_.emplace(&binding, id);
  // A core rule or a library's that the user extends is the user's own.
  const Part& part = binding.inherited != nullptr ? binding.extensions.back() : binding.first();
  Rule rule;
  rule.name = binding.first().name().text();
  rule.origin = part.origin;
  rule.location = part.name();
  std::ranges::copy(binding.parts(), std::back_inserter(rule.definitions));
  graph_.rules.add(std::move(rule));
  bindings_.add(&binding);
  record(loan, part.name(), id);
  // What the grammar adds to a document's rule also holds where that document uses the rule.
  for (const Binding* older = binding.inherited;
       older != nullptr && part.origin != RuleOrigin::library && older->first().tree->is_document;
       older = older->inherited) {
    rules_.emplace(older, id);
  }
  return id;
}

std::optional<RuleId> Lowering::known_rule(const Binding& binding) const {
  const auto entry = rules_.find(&binding);
  return entry == rules_.end() ? std::nullopt : std::optional(entry->second);
}

void Lowering::lower_rules() {
  for (std::size_t index = 0; index < graph_.rules.size(); ++index) {
    owner_ = id_at<RuleId>(index);
    const ExprId body = lower_body(*bindings_[owner_]);
    graph_.rules[owner_].body = body;
  }
}

ExprId Lowering::lower_body(const Binding& binding) {
  std::vector<ExprId> alternatives;
  for (const Part& part : binding.parts()) {
    lower_alternatives(part, alternatives);
  }
  if (alternatives.size() == 1) {
    return alternatives.front();
  }
  const Part& part = binding.first();
  const ElementId body = part.definition().body;
  const Span span =
      body == no_id<ElementId> ? part.definition().span : part.tree->elements[body].span;
  return add(ExprKind::alternation, {part.tree->source.get(), span}, std::move(alternatives));
}

void Lowering::lower_alternatives(const Part& part, std::vector<ExprId>& alternatives) {
  const Definition& definition = part.definition();
  if (definition.body == no_id<ElementId>) {
    alternatives.push_back(add(ExprKind::broken, {part.tree->source.get(), definition.span}));
    for (const Span name : definition.mentions) {
      if (const Binding* binding = part.scope->find_for(part, part.tree->source->text(name))) {
        const RuleId mentioned = rule_for(*binding);
        graph_.rules[owner_].mentions.push_back(mentioned);
      }
    }
  } else if (const Element& body = part.tree->elements[definition.body];
             body.kind == ElementKind::alternation) {
    for (const ElementId child : body.children) {
      alternatives.push_back(lower(part, child));
    }
  } else {
    alternatives.push_back(lower(part, definition.body));
  }
}

ExprId Lowering::lower(const Part& part, ElementId id) {
  const Element& element = part.tree->elements[id];
  const Location location{part.tree->source.get(), element.span};
  switch (element.kind) {
  case ElementKind::alternation:
  case ElementKind::concatenation: {
    std::vector<ExprId> children;
    children.reserve(element.children.size());
    for (const ElementId child : element.children) {
      children.push_back(lower(part, child));
    }
    const bool is_choice = element.kind == ElementKind::alternation;
    return add(is_choice ? ExprKind::alternation : ExprKind::concatenation, location,
               std::move(children));
  }
  case ElementKind::repetition:
  case ElementKind::list:
    return lower_repeat(part, element, location);
  case ElementKind::group:
    return lower(part, element.children.front());
  case ElementKind::option:
    return add_repetition(lower(part, element.children.front()), 0, 1, location);
  case ElementKind::name:
    return lower_name(part, location);
  case ElementKind::string: {
    const ExprId string = add(ExprKind::string, location);
    graph_.exprs[string].text = element.text;
    graph_.exprs[string].ignores_case = element.ignores_case;
    return string;
  }
  case ElementKind::range:
    return lower_range(element, location);
  case ElementKind::prose:
    break;
  }
  return lower_prose(part, location);
}

ExprId Lowering::lower_name(const Part& part, Location name) {
  const Loan loan = names_.resolve_name(part, name.text());
  if (loan.binding == nullptr) {
    const ExprId broken = add(ExprKind::broken, name);
    undefined_names_.push_back({broken, part.scope, loan.missing});
    return broken;
  }
  record(loan, name, owner_);
  return add_reference(*loan.binding, name);
}

ExprId Lowering::lower_prose(const Part& part, Location prose) {
  if (const std::optional<DescribedCharacters> described = describer_.describe(part, prose)) {
    return graph_.described.emplace_back(lower_description(*described, prose));
  }
  const Loan loan = names_.resolve_prose(part, prose);
  if (loan.binding != nullptr) {
    record(loan, prose, owner_);
    return add_reference(*loan.binding, prose);
  }
  if (loan.missing && shelf_.has_folders()) {
    return add_fault(FaultKind::undefined_rule, prose,
                     fmt::format("\"{}\" points to {}", graph_.rules[owner_].name,
                                 shelf_.describe_missing(*loan.missing)));
  }
  if (!loan.doubt.empty()) {
    remark(RemarkKind::broken_pointer, owner_, Severity::warning, prose,
           loan.doubt + ", so it stays prose, and matches nothing");
  }
  return add(ExprKind::prose, prose);
}

ExprId Lowering::lower_description(const DescribedCharacters& described, Location prose) {
  std::vector<ExprId> alternatives;
  std::string reading;
  for (const ValueRange range : described.values) {
    Expr& expr = graph_.exprs[alternatives.emplace_back(add(ExprKind::range, prose))];
    expr.min = range.first;
    expr.max = range.last;
    reading += (reading.empty() ? "" : " / ") + spell_range(range);
  }
  for (const Binding* also : described.also) {
    alternatives.push_back(add_reference(*also, prose));
    reading.append(" / ").append(also->first().name().text());
  }
  for (const Binding* source : described.sources) {
    const RuleId mentioned = rule_for(*source);
    graph_.rules[owner_].mentions.push_back(mentioned);
  }
  if (described.longer_exception.empty()) {
    remark(RemarkKind::interpreted_prose, owner_, Severity::note, prose,
           "this prose is read as " + reading);
  } else {
    remark(RemarkKind::interpreted_prose, owner_, Severity::warning, prose,
           fmt::format("this prose is read as {}; \"{}\" also matches longer texts, and only its "
                       "single characters are left out",
                       reading, described.longer_exception));
  }
  return alternatives.size() == 1 ? alternatives.front()
                                  : add(ExprKind::alternation, prose, std::move(alternatives));
}

void Lowering::record(const Loan& loan, Location use, RuleId user) {
  if (loan.binding == nullptr || loan.reason.empty()) {
    return;
  }
  const Part& lent = loan.binding->first();
  graph_.borrowings.push_back({use, user, lent.name(), loan.reason, loan.doubt});
  if (!loan.doubt.empty()) {
    const Volume* lender = shelf_.volume_of(lent.scope);
    remark(
        RemarkKind::doubtful_import, user, Severity::warning, use,
        fmt::format("\"{}\" is taken from {}, although {}; to choose, define it in a --with file",
                    lent.name().text(), lender == nullptr ? "the core rules" : lender->title(),
                    loan.doubt));
  }
}

void Lowering::remark(RemarkKind kind, RuleId rule, Severity severity, Location location,
                      std::string message) {
  graph_.remarks.push_back({kind, rule, location.diagnose(severity, std::move(message))});
}

ExprId Lowering::add_reference(const Binding& binding, Location location) {
  const ExprId reference = add(ExprKind::reference, location);
  graph_.exprs[reference].rule = rule_for(binding);
  return reference;
}

ExprId Lowering::lower_range(const Element& range, Location location) {
  if (range.min > *range.max) {
    return add_fault(
        FaultKind::empty_range, location,
        fmt::format("the range {} is empty: its first value is above its last", location.text()));
  }
  const ExprId id = add(ExprKind::range, location);
  graph_.exprs[id].min = to_terminal(range.min);
  graph_.exprs[id].max = to_terminal(*range.max);
  return id;
}

ExprId Lowering::lower_repeat(const Part& part, const Element& repeat, Location location) {
  const ExprId child = lower(part, repeat.children.front());
  if (graph_.exprs[child].kind == ExprKind::broken &&
      is_misspelled_value(graph_.exprs[child].location)) {
    return child;
  }
  const std::uint64_t min = std::min(repeat.min, unbounded - 1);
  const std::uint64_t max = repeat.max ? std::min(*repeat.max, unbounded - 1) : unbounded;
  if (min > max) {
    const Location bounds{location.source, repeat.marks.front()};
    const ExprId fault = add_fault(
        FaultKind::empty_repeat, bounds,
        fmt::format("the repeat {} is empty: its minimum is above its maximum", bounds.text()));
    // The child stays, so that the rules in it are still reached.
    return add(ExprKind::concatenation, location, {fault, child});
  }
  return repeat.kind == ElementKind::list && max > 1 ? spell_out_list(child, min, max, location)
                                                     : add_repetition(child, min, max, location);
}

/// `2#5item` is `item 1*4( separator item )`, and `#5item` is `[ 1#5item ]`.
ExprId Lowering::spell_out_list(ExprId item, std::uint64_t min, std::uint64_t max,
                                Location location) {
  const ExprId separator = lower(list_separator_, list_separator_.definition().body);
  const ExprId next = add(ExprKind::concatenation, location, {separator, copy(item)});
  const ExprId rest =
      add_repetition(next, min == 0 ? 0 : min - 1, max == unbounded ? max : max - 1, location);
  const ExprId list = add(ExprKind::concatenation, location, {item, rest});
  return min == 0 ? add_repetition(list, 0, 1, location) : list;
}

ExprId Lowering::copy(ExprId id) {
  Expr twin = graph_.exprs[id];
  for (ExprId& child : twin.children) {
    child = copy(child);
  }
  const ExprId twin_id = add(twin.kind, twin.location);
  graph_.exprs[twin_id] = std::move(twin);
  return twin_id;
}

ExprId Lowering::add(ExprKind kind, Location location, std::vector<ExprId> children) {
  expression_limit.check(graph_.exprs.size() + 1, graph_.rules[owner_].location);
  Expr expr;
  expr.kind = kind;
  expr.owner = owner_;
  expr.children = std::move(children);
  expr.location = location;
  return graph_.exprs.add(std::move(expr));
}

ExprId Lowering::add_repetition(ExprId child, std::uint64_t min, std::uint64_t max,
                                Location location) {
  const ExprId id = add(ExprKind::repetition, location, {child});
  graph_.exprs[id].min = min;
  graph_.exprs[id].max = max;
  return id;
}

ExprId Lowering::add_fault(FaultKind kind, Location location, std::string message) {
  graph_.faults.push_back({kind, owner_, location.diagnose(Severity::error, std::move(message))});
  return add(ExprKind::broken, location);
}

} // namespace abnf
