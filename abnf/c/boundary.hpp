// What crosses between C and C++: errors as statuses, and no exception.
#pragma once

#include <abnf/abnf.h>
#include <abnf/text/failure.hpp>

namespace abnf::c {

/// The status for the exception that is being handled.
abnf_status report_exception(abnf_error** error) noexcept;

/// Runs `work`, and reports what it throws.
template <class Work>
abnf_status at_boundary(abnf_error** error, const Work& work) noexcept {
  if (error != nullptr) {
    *error = nullptr;
  }
  try {
    work();
    return ABNF_OK;
  } catch (...) {
    return report_exception(error);
  }
}

/// Throws a usage `Failure` for null.
template <class T>
T& required(T* argument, const char* name) {
  if (argument == nullptr) {
    throw Failure(ErrorKind::usage, std::string("the argument \"") + name + "\" is NULL");
  }
  return *argument;
}

} // namespace abnf::c
