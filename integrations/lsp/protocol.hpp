// The errors of JSON-RPC 2.0 and LSP 3.17, and the reading of a message's fields.
#pragma once

#include <nlohmann/json.hpp>

#include <cstdint>
#include <initializer_list>
#include <string>

namespace abnf::lsp {

using Json = nlohmann::json;

enum class Code : std::int32_t {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  not_initialized = -32002,
  request_failed = -32803,
  request_cancelled = -32800,
};

/// Thrown to answer with an error.
struct Refusal {
  Code code;
  std::string message;
};

/// Null where the path leads nowhere.
inline const Json& field(const Json& json, std::initializer_list<const char*> path) {
  static const Json nothing;
  const Json* at = &json;
  for (const char* const key : path) {
    const auto found = at->find(key);
    at = found == at->end() ? &nothing : &*found;
  }
  return *at;
}

inline const std::string& string_at(const Json& json, std::initializer_list<const char*> path) {
  const Json& value = field(json, path);
  if (!value.is_string()) {
    throw Refusal{Code::invalid_params, std::string(*std::rbegin(path)) + " has to be a string"};
  }
  return value.get_ref<const std::string&>();
}

inline std::size_t count_at(const Json& json, const char* key) {
  const Json& value = field(json, {key});
  if (!value.is_number_unsigned()) {
    throw Refusal{Code::invalid_params, std::string(key) + " has to be a whole number from 0 on"};
  }
  return value.get<std::size_t>();
}

inline const Json& array_at(const Json& json, const char* key) {
  const Json& value = field(json, {key});
  if (!value.is_array()) {
    throw Refusal{Code::invalid_params, std::string(key) + " has to be an array"};
  }
  return value;
}

} // namespace abnf::lsp
