// Inside the library an error travels as an exception; the public functions return it as a value.
#pragma once

#include <abnf/text/result.hpp>

#include <exception>
#include <new>
#include <string>
#include <type_traits>
#include <utility>

namespace abnf {

/// An error with one diagnostic that has no place.
[[nodiscard]] inline Error make_error(ErrorKind kind, std::string message, std::string file = {}) {
  Error error;
  error.kind = kind;
  Diagnostic& diagnostic = error.diagnostics.emplace_back();
  diagnostic.file = std::move(file);
  diagnostic.message = std::move(message);
  return error;
}

/// An answer about the input, and not trouble on the way to one.
[[nodiscard]] inline bool is_verdict(const Error& error) {
  return error.kind == ErrorKind::mismatch || error.kind == ErrorKind::ambiguous;
}

class Failure : public std::exception {
public:
  explicit Failure(Error error) : error_(std::move(error)) {}
  Failure(ErrorKind kind, std::string message, std::string file = {})
      : error_(make_error(kind, std::move(message), std::move(file))) {}

  [[nodiscard]] const char* what() const noexcept override { return error_.message().c_str(); }
  [[nodiscard]] const Error& error() const { return error_; }

private:
  Error error_;
};

/// Runs `work`, and returns its result or the error that it threw.
template <class T, class Work>
Result<T> guarded(const Work& work) {
  try {
    if constexpr (std::is_void_v<std::invoke_result_t<Work>>) {
      work();
      return {};
    } else {
      return work();
    }
  } catch (const Failure& failure) {
    return failure.error();
  } catch (const std::bad_alloc&) {
    return make_error(ErrorKind::limit, "out of memory");
  }
}

/// Runs `work`. A `Failure` that it throws names `file` where it named none.
template <class Work>
auto naming_failures(std::string_view file, const Work& work) {
  try {
    return work();
  } catch (const Failure& failure) {
    Error error = failure.error();
    for (Diagnostic& diagnostic : error.diagnostics) {
      diagnostic.file = diagnostic.file.empty() ? std::string(file) : diagnostic.file;
    }
    throw Failure(std::move(error));
  }
}

/// The value of `result`; throws its error as a `Failure`.
template <class T>
T value_or_throw(Result<T> result) {
  if (!result) {
    throw Failure(result.error());
  }
  return *std::move(result);
}

inline void value_or_throw(const Result<void>& result) {
  if (!result) {
    throw Failure(result.error());
  }
}

} // namespace abnf
