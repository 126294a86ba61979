// The options of a request, as the library's types. A wrong value is a `Refusal`.
#pragma once

#include <integrations/bridge/offsets.hpp>
#include <integrations/bridge/operations.hpp>

#include <initializer_list>
#include <optional>

namespace abnf::bridge {

class Options {
public:
  explicit Options(const Request& request) : json_(Json::parse(request.options)) {}

  [[nodiscard]] bool has(const char* key) const { return json_.contains(key); }
  [[nodiscard]] bool flag(const char* key) const;
  [[nodiscard]] std::string text(const char* key, const char* otherwise = "") const;
  [[nodiscard]] std::vector<std::string> texts(const char* key) const;
  [[nodiscard]] std::optional<std::uint64_t> number(const char* key, std::uint64_t least,
                                                    std::uint64_t most) const;
  /// `names` are those of the enumerators, in their order. The first is the default.
  template <class Enum>
  [[nodiscard]] Enum choice(const char* key, std::initializer_list<std::string_view> names) const {
    return static_cast<Enum>(index_of_choice(key, names));
  }

  [[nodiscard]] Units units() const;
  [[nodiscard]] Limits limits() const;
  [[nodiscard]] ParseOptions for_parsing(const Grammar& grammar) const;
  [[nodiscard]] FormatOptions for_formatting() const;
  /// `input` holds the contents of the option `files`.
  [[nodiscard]] LoadOptions for_loading(std::string_view input) const;

private:
  [[nodiscard]] Encoding encoding() const;
  [[nodiscard]] std::size_t index_of_choice(const char* key,
                                            std::initializer_list<std::string_view> names) const;

  Json json_;
};

} // namespace abnf::bridge
