#include <integrations/lsp/checker.hpp>

#include <integrations/lsp/diagnostics.hpp>

#include <array>

namespace abnf::lsp {
namespace {

constexpr std::array searching_checks{"ambiguous", "first-match-hazard", "unmatchable-token"};

} // namespace

Checker::~Checker() {
  const std::lock_guard lock(mutex_);
  for (const auto& [uri, progress] : by_uri_) {
    progress.cancellation.cancel();
  }
}

void Checker::check(const Snapshot& workspace, const Document& document) {
  const Job job{workspace, document, {}};
  {
    const std::lock_guard lock(mutex_);
    Progress& progress = by_uri_[document.uri];
    progress.cancellation.cancel();
    progress = {job.cancellation, std::nullopt};
  }
  switch (workspace->role_of(document)) {
  case Role::grammar:
    post(grammars_, job, [this](const Job& mine) { lint_at_once(mine); });
    break;
  case Role::program:
    post(programs_, job, [this](const Job& mine) { check_program(mine); });
    break;
  case Role::unknown:
    publish(job, Json::array(), Stamps());
  }
}

void Checker::check_users_of(const Snapshot& workspace, const Document& changed) {
  const bool is_program = workspace->role_of(changed) == Role::program;
  for (const auto& [uri, document] : workspace->documents) {
    std::unique_lock lock(mutex_);
    const std::optional<Stamps>& files = by_uri_[uri].files;
    const bool is_user = files ? files->contains(changed.identity) : !is_program;
    lock.unlock();
    if (is_user && uri != changed.uri) {
      check(workspace, document);
    }
  }
}

void Checker::forget(const std::string& uri) {
  const std::lock_guard lock(mutex_);
  by_uri_[uri].cancellation.cancel();
  by_uri_.erase(uri);
  outbox_.notify("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", Json::array()}});
}

void Checker::wait() {
  grammars_.wait();
  programs_.wait();
}

void Checker::post(Lane& lane, const Job& job, std::function<void(const Job&)> work) {
  lane.post([this, job, work = std::move(work)] {
    try {
      if (!job.cancellation()) {
        work(job);
      }
    } catch (const std::exception& fault) {
      outbox_.show(MessageType::error,
                   job.document.path.filename().string() + " is not checked: " + fault.what());
    }
  });
}

void Checker::lint_at_once(const Job& job) {
  const auto files = std::make_shared<Stamps>();
  LintOptions options = lint_options(job.workspace, job.document, files);
  options.limits.should_stop = job.cancellation;
  options.disable.insert(options.disable.end(), searching_checks.begin(), searching_checks.end());
  const auto findings = lint(job.document.path.string(), options);
  Json first = Diagnostics(job.workspace, job.document).of_grammar(findings);
  publish(job, first, *files);
  if (!findings) {
    return;
  }
  post(witnesses_, job, [this, first = std::move(first)](const Job& same) {
    LintOptions all = lint_options(same.workspace, same.document);
    all.limits.should_stop = same.cancellation;
    const auto more = lint(same.document.path.string(), all);
    if (Json second = more ? Diagnostics(same.workspace, same.document).of_grammar(more) : first;
        second != first) {
      publish(same, std::move(second), std::nullopt);
    }
  });
}

void Checker::check_program(const Job& job) {
  Limits limits;
  limits.should_stop = job.cancellation;
  Verdict verdict = languages_.judge(job.workspace, job.document, limits);
  publish(job,
          verdict.error ? Diagnostics(job.workspace, job.document).of_program(*verdict.error)
                        : Json::array(),
          std::move(verdict.stamps));
}

void Checker::publish(const Job& job, Json diagnostics, std::optional<Stamps> files) {
  const std::lock_guard lock(mutex_);
  if (job.cancellation()) {
    return;
  }
  if (files) {
    by_uri_[job.document.uri].files = std::move(files);
  }
  outbox_.notify("textDocument/publishDiagnostics", {{"uri", job.document.uri},
                                                     {"version", job.document.version},
                                                     {"diagnostics", std::move(diagnostics)}});
}

} // namespace abnf::lsp
