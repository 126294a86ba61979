// The life of a session. This thread reads messages and keeps the workspace; each request is
// answered on another, from the workspace as it was when the request came.
#pragma once

#include <integrations/lsp/checker.hpp>
#include <integrations/lsp/features.hpp>

namespace abnf::lsp {

class Server {
public:
  /// `libraries` are those of the command line.
  Server(std::string version, std::vector<std::filesystem::path> libraries)
      : version_(std::move(version)), libraries_(std::move(libraries)) {}

  /// Until `exit` or the end of the input. Returns whether `shutdown` came before.
  bool serve();

private:
  enum class Phase : std::uint8_t { starting, running, shut_down };
  using Feature = Json (*)(const Request&);

  /// False for `exit`.
  bool receive(const std::string& body);
  void take_request(const Json& id, const std::string& method, Json params);
  void take_notification(const std::string& method, const Json& params);
  void answer_later(const Json& id, Feature feature, Json params);
  void cancel(const Json& id);

  Json initialize(const Json& params);
  void configure(const Json& settings);
  void watch_files();
  void open(const Json& params);
  void change(const Json& params);
  void close(const Json& params);
  /// Makes the next snapshot.
  template <class Change>
  void update(const Change& change);
  void check_all();

  std::string version_;
  std::vector<std::filesystem::path> libraries_;
  Phase phase_ = Phase::starting;
  Snapshot workspace_ = std::make_shared<const Workspace>();
  Outbox outbox_;
  Languages languages_;
  Checker checker_{outbox_, languages_};
  std::mutex pending_mutex_;
  std::map<Json, Cancellation> pending_;
  Lane requests_;
};

} // namespace abnf::lsp
