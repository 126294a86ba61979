#include <abnf/tools/support/case_file.hpp>

#include <abnf/text/decoding.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/source.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/support/base64.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

namespace abnf::tools {
namespace {

using Json = nlohmann::json;

constexpr std::uint64_t max_case_file_size = std::uint64_t{1} << 30U;
constexpr std::size_t max_reported_lines = 20;
constexpr std::array<std::string_view, 3> verdict_names{"accept", "reject", "grammar-error"};

struct Malformed {
  std::string message;
  /// Bytes from the start of the line.
  std::size_t offset = 0;
};

template <class T>
std::optional<T> field(const Json& object, const char* name,
                       bool (Json::*has_type)() const noexcept, std::string_view type) {
  const auto found = object.find(name);
  if (found == object.end() || found->is_null()) {
    return std::nullopt;
  }
  if (!(*found.*has_type)()) {
    throw Malformed{fmt::format("the field \"{}\" must be {}", name, type)};
  }
  return found->get<T>();
}

std::optional<std::string> text_field(const Json& object, const char* name) {
  return field<std::string>(object, name, &Json::is_string, "a string");
}

std::string input_of(const Json& object) {
  const std::optional<std::string> text = text_field(object, "input");
  const std::optional<std::string> encoded = text_field(object, "input_base64");
  if (text.has_value() == encoded.has_value()) {
    throw Malformed{"a case needs one of the fields \"input\" and \"input_base64\""};
  }
  if (text) {
    return *text;
  }
  std::optional<std::string> bytes = from_base64(*encoded);
  if (!bytes) {
    throw Malformed{"the field \"input_base64\" is not base64"};
  }
  return std::move(*bytes);
}

Json parse_object(std::string_view line) {
  try {
    Json object = Json::parse(line);
    if (!object.is_object()) {
      throw Malformed{"a case file has one JSON object a line"};
    }
    return object;
  } catch (const Json::parse_error& error) {
    const std::size_t at = std::min(error.byte - 1, line.size());
    if (line.substr(at).starts_with(no_break_space)) {
      throw Malformed{"a no-break space is not white space in JSON; write a plain space", at};
    }
    const std::string_view what = error.what();
    const std::size_t cause = what.find(" - ") + 3;
    throw Malformed{fmt::format("a case file has one JSON object a line, and this is not JSON: {}",
                                what.substr(cause, what.find("; last read") - cause)),
                    at};
  } catch (const Json::out_of_range&) {
    throw Malformed{"a number on this line is too large"};
  }
}

Case read_case(std::string_view line, Position position) {
  const Json object = parse_object(line);
  Case test;
  test.position = position;
  const auto id = object.find("id");
  test.id = id != object.end() && id->is_number()
                ? id->dump()
                : text_field(object, "id").value_or(fmt::format("line {}", position.line));
  test.rule = text_field(object, "rule").value_or("");
  test.input = input_of(object);
  test.grammar = text_field(object, "grammar");
  test.tree = text_field(object, "tree");
  test.offset = field<std::uint64_t>(object, "offset", &Json::is_number_unsigned, "a whole number");
  test.ambiguous = field<bool>(object, "ambiguous", &Json::is_boolean, "true or false");
  if (const auto options = object.find("options"); options != object.end()) {
    if (!options->is_array() || !std::ranges::all_of(*options, &Json::is_string)) {
      throw Malformed{"the field \"options\" must be an array of strings"};
    }
    options->get_to(test.options);
  }
  const std::string expect = text_field(object, "expect").value_or(test.tree ? "accept" : "");
  const auto* const verdict = std::ranges::find(verdict_names, expect);
  if (verdict == verdict_names.end()) {
    throw Malformed{"the field \"expect\" must be \"accept\", \"reject\" or \"grammar-error\""};
  }
  test.expect = static_cast<Verdict>(verdict - verdict_names.begin());
  return test;
}

} // namespace

std::string_view name_of(Verdict verdict) {
  return verdict_names.at(static_cast<std::size_t>(verdict));
}

std::vector<Case> read_cases(const std::string& path) {
  DecodedText decoded = decode_text(read_file(path, max_case_file_size));
  const Source source(display_name(path), std::move(decoded.text));
  std::vector<Case> cases;
  Error error{ErrorKind::file, {}, {}};
  for (const Span line : source.lines()) {
    const std::string_view text = source.text(line);
    if (text.find_first_not_of(" \t") == std::string_view::npos) {
      continue;
    }
    try {
      // Guessing the code page of an input would change what is tested.
      const auto* const wide = std::ranges::find_if(
          text, [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; });
      if (decoded.format.charset == Charset::latin1 && wide != text.end()) {
        throw Malformed{"the file is not valid UTF-8; save it as UTF-8, or use \"input_base64\"",
                        static_cast<std::size_t>(wide - text.begin())};
      }
      cases.push_back(read_case(text, source.position(line.begin)));
    } catch (const Malformed& malformed) {
      const auto at = static_cast<std::uint32_t>(line.begin + malformed.offset);
      error.diagnostics.push_back(source.diagnose(Severity::error, {at, at}, malformed.message));
    }
    if (error.diagnostics.size() == max_reported_lines) {
      break;
    }
  }
  if (!error.diagnostics.empty()) {
    throw Failure(std::move(error));
  }
  return cases;
}

std::string case_line(const Case& test) {
  nlohmann::ordered_json object{{"id", test.id}, {"rule", test.rule}};
  if (is_utf8(test.input)) {
    object["input"] = test.input;
  } else {
    object["input_base64"] = to_base64(test.input);
  }
  object["expect"] = name_of(test.expect);
  return object.dump(-1, ' ', true);
}

} // namespace abnf::tools
