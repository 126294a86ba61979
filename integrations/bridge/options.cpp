#include <integrations/bridge/options.hpp>

#include <integrations/bridge/reports.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace abnf::bridge {
namespace {

[[noreturn]] void refuse_option(const char* key, const std::string& wanted) {
  throw refusal(ErrorKind::usage, std::string("the option --") + key + " has to be " + wanted);
}

std::string normal(const std::string& name) {
  return std::filesystem::path(name).lexically_normal().string();
}

} // namespace

bool Options::flag(const char* key) const {
  if (has(key) && !json_[key].is_boolean()) {
    refuse_option(key, "true or false");
  }
  return json_.value(key, false);
}

std::string Options::text(const char* key, const char* otherwise) const {
  if (has(key) && !json_[key].is_string()) {
    refuse_option(key, "a string");
  }
  return json_.value(key, otherwise);
}

std::vector<std::string> Options::texts(const char* key) const {
  if (has(key) && !(json_[key].is_array() && std::ranges::all_of(json_[key], &Json::is_string))) {
    refuse_option(key, "a list of strings");
  }
  return json_.value(key, std::vector<std::string>());
}

std::optional<std::uint64_t> Options::number(const char* key, std::uint64_t least,
                                             std::uint64_t most) const {
  if (!has(key)) {
    return std::nullopt;
  }
  const double value = json_[key].is_number() ? json_[key].get<double>() : -1;
  if (value < static_cast<double>(least) || value > static_cast<double>(most) ||
      value != std::floor(value)) {
    refuse_option(key,
                  "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return static_cast<std::uint64_t>(value);
}

std::size_t Options::index_of_choice(const char* key,
                                     std::initializer_list<std::string_view> names) const {
  const auto* const found = has(key) ? std::ranges::find(names, text(key)) : names.begin();
  if (found == names.end()) {
    std::string wanted = "one of";
    for (const std::string_view name : names) {
      wanted.append(name == *names.begin() ? " " : ", ").append(name);
    }
    refuse_option(key, wanted);
  }
  return static_cast<std::size_t>(found - names.begin());
}

Units Options::units() const {
  return choice<Units>("units", {"bytes", "utf16", "characters"});
}

Limits Options::limits() const {
  // WebAssembly has 2 GiB in all, and an array that grows is there twice for a moment.
  constexpr std::uint64_t in_32_bits = std::uint64_t{1} << 30U;
  Limits limits;
  limits.max_memory = number("max_memory", 1, std::uint64_t{1} << 53U)
                          .value_or(sizeof(void*) == 4 ? in_32_bits : limits.max_memory);
  if (has("timeout")) {
    if (!json_["timeout"].is_number() || json_["timeout"].get<double>() <= 0) {
      refuse_option("timeout", "a number of seconds above 0");
    }
    limits.timeout = std::chrono::duration<double>(json_["timeout"].get<double>());
  }
  return limits;
}

Encoding Options::encoding() const {
  return choice<Encoding>("encoding", {"auto", "bytes", "utf-8", "utf-16", "latin-1"});
}

ParseOptions Options::for_parsing(const Grammar& grammar) const {
  ParseOptions options;
  options.encoding = encoding() == Encoding::automatic ? grammar.rules().encoding() : encoding();
  // A string is decoded already, and has come as UTF-8.
  if (units() != Units::bytes &&
      (options.encoding == Encoding::utf16 || options.encoding == Encoding::latin1)) {
    options.encoding = Encoding::utf8;
  }
  options.keep = texts("keep");
  options.forgive = flag("forgive");
  options.reject_ambiguity = flag("reject_ambiguity");
  options.limits = limits();
  return options;
}

FormatOptions Options::for_formatting() const {
  constexpr std::uint64_t max_width = 1'000'000;
  FormatOptions options;
  options.width = static_cast<std::size_t>(number("width", 1, max_width).value_or(0));
  options.newline = choice<Newline>("newline", {"keep", "lf", "crlf"});
  options.align = flag("align");
  options.reflow = flag("reflow");
  options.strict = flag("strict");
  options.layout = text("layout");
  options.limits = limits();
  return options;
}

LoadOptions Options::for_loading(std::string_view input) const {
  LoadOptions options;
  options.start_rule = text("start");
  for (const std::string& name : texts("overlays")) {
    options.overlays.emplace_back(name);
  }
  for (const std::string& name : texts("libraries")) {
    options.libraries.emplace_back(name);
  }
  options.kind = choice<FileKind>("kind", {"auto", "grammar", "document"});
  options.strict = flag("strict");
  options.encoding = encoding();
  if (has("files")) {
    auto files = std::make_shared<std::map<std::string, std::string>>();
    for (const Json& file : json_["files"]) {
      const auto size = file.at(1).get<std::size_t>();
      (*files)[normal(file.at(0).get<std::string>())] = input.substr(0, size);
      input = input.substr(size);
    }
    options.files = [files](const std::string& name) -> std::optional<std::string> {
      const auto found = files->find(normal(name));
      return found == files->end() ? std::nullopt : std::optional(found->second);
    };
  }
  return options;
}

} // namespace abnf::bridge
