#include <integrations/lsp/transport.hpp>

#include <abnf/tools/support/posix.hpp>
#include <integrations/lsp/text.hpp>

#include <array>
#include <charconv>
#include <utility>

namespace abnf::lsp {
namespace {

namespace posix = tools::posix;

constexpr std::string_view length_name = "content-length:";
constexpr std::size_t max_header_size = 8192;
constexpr std::size_t max_body_size = std::size_t{256} << 20U;

struct HeaderEnd {
  std::size_t blank_line = std::string::npos;
  std::size_t body = std::string::npos;
};

/// A bare LF is taken for CRLF.
HeaderEnd find_header_end(std::string_view buffer) {
  buffer = buffer.substr(0, max_header_size);
  const std::size_t crlf = buffer.find("\n\r\n");
  const std::size_t lf = buffer.substr(0, crlf).find("\n\n");
  if (lf != std::string::npos) {
    return {lf, lf + 2};
  }
  return crlf == std::string::npos ? HeaderEnd{} : HeaderEnd{crlf, crlf + 3};
}

std::optional<std::size_t> length_in(std::string_view header) {
  const std::string lower = "\n" + lower_case(header);
  const std::size_t name = lower.find("\n" + std::string(length_name));
  if (name == std::string::npos) {
    return std::nullopt;
  }
  std::string_view value = std::string_view(lower).substr(name + 1 + length_name.size());
  value = trimmed(value.substr(0, value.find('\n')));
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), length);
  return error == std::errc() && end == value.data() + value.size() ? std::optional(length)
                                                                    : std::nullopt;
}

} // namespace

bool Inbox::read_more() {
  std::array<char, 1U << 16U> piece;
  std::error_code error;
  const std::size_t size = posix::read_some(posix::Descriptor::standard_input, piece, error);
  buffer_.append(piece.data(), size);
  return size > 0;
}

bool Inbox::find_next_header() {
  for (;;) {
    if (const std::size_t at = lower_case(buffer_).find(length_name); at != std::string::npos) {
      buffer_.erase(0, at);
      return true;
    }
    buffer_.erase(0, buffer_.size() - std::min(buffer_.size(), length_name.size()));
    if (!read_more()) {
      return false;
    }
  }
}

std::optional<std::string> Inbox::next() {
  if (std::exchange(is_lost_, false) && !find_next_header()) {
    return std::nullopt;
  }
  HeaderEnd end = find_header_end(buffer_);
  for (; end.body == std::string::npos && buffer_.size() < max_header_size;
       end = find_header_end(buffer_)) {
    if (!read_more()) {
      return std::nullopt;
    }
  }
  const std::optional<std::size_t> length =
      end.body == std::string::npos
          ? std::nullopt
          : length_in(std::string_view(buffer_).substr(0, end.blank_line));
  if (!length || *length > max_body_size) {
    // What is left of a body that was too long for its header may stand before a good header.
    buffer_.erase(0, 1);
    is_lost_ = true;
    throw Refusal{Code::parse_error, length ? "a message has a limit of 256 MiB"
                                            : "the header has no valid Content-Length"};
  }
  while (buffer_.size() - end.body < *length) {
    if (!read_more()) {
      return std::nullopt;
    }
  }
  std::string body = buffer_.substr(end.body, *length);
  buffer_.erase(0, end.body + *length);
  return body;
}

void Outbox::respond(const Json& id, Json result) {
  send({{"id", id}, {"result", std::move(result)}});
}

void Outbox::refuse(const Json& id, const Refusal& refusal) {
  send({{"id", id}, {"error", {{"code", refusal.code}, {"message", refusal.message}}}});
}

void Outbox::notify(const char* method, Json params) {
  send({{"method", method}, {"params", std::move(params)}});
}

void Outbox::ask(const char* id, const char* method, Json params) {
  send({{"id", id}, {"method", method}, {"params", std::move(params)}});
}

void Outbox::show(MessageType type, const std::string& message) {
  notify("window/showMessage", {{"type", type}, {"message", message}});
}

void Outbox::log(MessageType type, const std::string& message) {
  notify("window/logMessage", {{"type", type}, {"message", message}});
}

/// A client that has stopped reading also closes standard input, which ends the server.
void Outbox::send(Json message) {
  message["jsonrpc"] = "2.0";
  const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  const std::lock_guard lock(mutex_);
  if (!failure_) {
    failure_ =
        posix::write_all(posix::Descriptor::standard_output,
                         "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body);
  }
}

} // namespace abnf::lsp
