// The engine behind a few C functions, for the npm and Python packages. It is private to those, and
// built on the public API.
//
// A call names an operation, and brings its options as a JSON object and its input as bytes. The
// option `units` says what offsets in the reply count: "bytes", or for the UTF-8 of a string,
// "utf16" or "characters". `operations.hpp` lists the operations.
#pragma once

#include <cstddef>

namespace abnf::bridge {
class Handle;
}

extern "C" {

struct AbnfKitReply {
  /// An object. It has `error` if the call failed.
  const char* json;
  std::size_t json_size;
  const char* data;
  std::size_t data_size;
  /// A grammar that the call made, which is the caller's to close.
  abnf::bridge::Handle* grammar;
};

/// Null stands for an empty object, which spares a verdict every allocation. `grammar` is null for
/// the operations that need none. Threads may share one.
AbnfKitReply* abnf_kit_call(const char* operation, abnf::bridge::Handle* grammar,
                            const char* options, const char* input,
                            std::size_t input_size) noexcept;
void abnf_kit_free(AbnfKitReply* reply) noexcept;
void abnf_kit_close(abnf::bridge::Handle* grammar) noexcept;

/// UTF-16 as UTF-8, several times as fast as Node does it. `target` has room for three bytes a
/// unit. A lone surrogate keeps its value. Returns the number of bytes.
std::size_t abnf_kit_narrow(const char16_t* units, std::size_t count, char* target) noexcept;
}
