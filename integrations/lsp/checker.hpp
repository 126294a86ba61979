// Publishes diagnostics as files change. A grammar is linted twice: at once without the checks that
// search for a witness, and then with them, on another thread. A newer edit cancels both.
#pragma once

#include <integrations/lsp/lane.hpp>
#include <integrations/lsp/languages.hpp>
#include <integrations/lsp/transport.hpp>

namespace abnf::lsp {

class Checker {
public:
  Checker(Outbox& outbox, Languages& languages) : outbox_(outbox), languages_(languages) {}
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;
  ~Checker();

  void check(const Snapshot& workspace, const Document& document);
  /// The other open files that have read `changed`.
  void check_users_of(const Snapshot& workspace, const Document& changed);
  /// Takes its diagnostics back.
  void forget(const std::string& uri);
  /// Until all but the searches for witnesses have been published.
  void wait();

private:
  struct Job {
    Snapshot workspace;
    Document document;
    Cancellation cancellation;
  };
  struct Progress {
    Cancellation cancellation;
    /// Absent until the latest job has loaded its grammar.
    std::optional<Stamps> files;
  };

  void post(Lane& lane, const Job& job, std::function<void(const Job&)> work);
  void lint_at_once(const Job& job);
  void check_program(const Job& job);
  void publish(const Job& job, Json diagnostics, std::optional<Stamps> files);

  Outbox& outbox_;
  Languages& languages_;
  /// Also held to publish, so that nothing older follows a cancellation.
  std::mutex mutex_;
  std::map<std::string, Progress> by_uri_;
  // The lanes end in reverse order, and `grammars_` posts to `witnesses_`.
  Lane witnesses_;
  Lane grammars_;
  Lane programs_;
};

} // namespace abnf::lsp
