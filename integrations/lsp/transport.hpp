// Messages on standard input and output, each after a header with its Content-Length.
#pragma once

#include <integrations/lsp/protocol.hpp>

#include <mutex>
#include <optional>
#include <string>

namespace abnf::lsp {

class Inbox {
public:
  /// The next body, or nothing at the end of the input. Throws a `Refusal` for a bad header, and
  /// the next call then starts at the next Content-Length.
  std::optional<std::string> next();

private:
  /// False at the end of the input.
  bool read_more();
  bool find_next_header();

  std::string buffer_;
  bool is_lost_ = false;
};

enum class MessageType : std::uint8_t { error = 1, warning };

/// Threads may share it.
class Outbox {
public:
  void respond(const Json& id, Json result);
  void refuse(const Json& id, const Refusal& refusal);
  void notify(const char* method, Json params);
  /// The response is not waited for.
  void ask(const char* id, const char* method, Json params);
  /// The user sees it.
  void show(MessageType type, const std::string& message);
  void log(MessageType type, const std::string& message);

private:
  void send(Json message);

  std::mutex mutex_;
  /// Nothing may follow a message that was cut off.
  std::error_code failure_;
};

} // namespace abnf::lsp
