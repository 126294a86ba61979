#include <abnf/c/boundary.hpp>

#include <array>

struct abnf_error {
  abnf_status status;
  abnf::Error error;
  std::string text = abnf::render(error);
};

namespace abnf::c {
namespace {

/// In the order of `ErrorKind`.
constexpr std::array statuses{ABNF_MISMATCH, ABNF_AMBIGUOUS, ABNF_GRAMMAR,  ABNF_USAGE,
                              ABNF_FILE,     ABNF_LIMIT,     ABNF_CANCELLED};

/// With no memory left for the error, the status has to do.
template <class Make>
abnf_status report(abnf_error** error, abnf_status status, const Make& make) noexcept {
  try {
    if (error != nullptr) {
      *error = new abnf_error{status, make()};
    }
  } catch (const std::bad_alloc&) {
    *error = nullptr;
  }
  return status;
}

} // namespace

abnf_status report_exception(abnf_error** error) noexcept {
  try {
    throw;
  } catch (const Failure& failure) {
    return report(error, statuses[static_cast<std::size_t>(failure.error().kind)],
                  [&] { return failure.error(); });
  } catch (const std::bad_alloc&) {
    return report(error, ABNF_LIMIT, [] { return make_error(ErrorKind::limit, "out of memory"); });
  } catch (const std::exception& fault) {
    return report(error, ABNF_INTERNAL, [&] { return make_error(ErrorKind::usage, fault.what()); });
  } catch (...) {
    return report(error, ABNF_INTERNAL,
                  [] { return make_error(ErrorKind::usage, "an unknown exception"); });
  }
}

} // namespace abnf::c

abnf_status abnf_error_status(const abnf_error* error) {
  return error == nullptr ? ABNF_OK : error->status;
}

const char* abnf_error_message(const abnf_error* error) {
  return error == nullptr ? "" : error->error.message().c_str();
}

const char* abnf_error_text(const abnf_error* error) {
  return error == nullptr ? "" : error->text.c_str();
}

abnf_position abnf_error_position(const abnf_error* error) {
  const abnf::Position position = error == nullptr ? abnf::Position() : error->error.position();
  return {position.offset, position.line, position.column};
}

const char* abnf_error_expected(const abnf_error* error, size_t index) {
  return error != nullptr && index < error->error.expected.size()
             ? error->error.expected[index].c_str()
             : nullptr;
}

void abnf_error_free(abnf_error* error) {
  delete error;
}
