#include <integrations/lsp/server.hpp>

#include <integrations/lsp/uri.hpp>

namespace abnf::lsp {
namespace {

const std::map<std::string, Json (*)(const Request&)> features{
    {"textDocument/codeAction", code_actions},
    {"textDocument/completion", completion},
    {"textDocument/definition", definition},
    {"textDocument/documentSymbol", outline},
    {"textDocument/foldingRange", folding_ranges},
    {"textDocument/formatting", formatting},
    {"textDocument/hover", hover},
    {"textDocument/prepareRename", prepare_rename},
    {"textDocument/references", references},
    {"textDocument/rename", rename},
    {"textDocument/selectionRange", selection_ranges},
};

Json capabilities(const Client& client) {
  constexpr int incremental = 2;
  return {
      {"positionEncoding", client.units == Units::utf8 ? "utf-8" : "utf-16"},
      {"textDocumentSync", {{"openClose", true}, {"change", incremental}, {"save", true}}},
      {"codeActionProvider",
       {{"codeActionKinds", Json::array({"quickfix", "source.fixAll.abnf"})}}},
      {"completionProvider", Json::object()},
      {"definitionProvider", true},
      {"documentFormattingProvider", true},
      {"documentSymbolProvider", true},
      {"foldingRangeProvider", true},
      {"hoverProvider", true},
      {"referencesProvider", true},
      {"renameProvider", client.has_prepare_rename ? Json{{"prepareProvider", true}} : Json(true)},
      {"selectionRangeProvider", true}};
}

bool is_id(const Json& id) {
  return id.is_string() || id.is_number_integer();
}

Json version_in(const Json& params) {
  const Json& version = field(params, {"textDocument", "version"});
  return version.is_number_integer() ? version : Json(0);
}

/// Runs `work`, and returns what it throws.
template <class Work>
std::optional<Refusal> attempt(const Work& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Refusal& refusal) {
    return refusal;
  } catch (const std::exception& fault) {
    return Refusal{Code::internal_error, fault.what()};
  }
}

} // namespace

template <class Change>
void Server::update(const Change& change) {
  auto next = std::make_shared<Workspace>(*workspace_);
  change(*next);
  workspace_ = std::move(next);
}

bool Server::serve() {
  Inbox inbox;
  for (bool goes_on = true; goes_on;) {
    const std::optional<Refusal> refusal = attempt([&] {
      const std::optional<std::string> body = inbox.next();
      goes_on = body && receive(*body);
    });
    if (refusal) {
      outbox_.refuse(nullptr, *refusal);
    }
  }
  return phase_ == Phase::shut_down;
}

bool Server::receive(const std::string& body) {
  Json message = Json::parse(body, nullptr, false);
  if (message.is_discarded()) {
    if (body.find("didChange") != std::string::npos) {
      update([&](Workspace& workspace) {
        for (auto& [uri, document] : workspace.documents) {
          document.is_in_step = false;
        }
      });
    }
    throw Refusal{Code::parse_error, "the message is not JSON in UTF-8"};
  }
  const Json& id = field(message, {"id"});
  const Json& method = field(message, {"method"});
  if (method.is_null() && (message.contains("result") || message.contains("error"))) {
    return true;
  }
  if (!method.is_string() || field(message, {"jsonrpc"}) != "2.0" ||
      (message.contains("id") && !is_id(id))) {
    outbox_.refuse(is_id(id) ? id : Json(),
                   {Code::invalid_request,
                    "a message is an object with \"jsonrpc\": \"2.0\", a "
                    "method, and for a request a string or an integer as id"});
    return true;
  }
  const auto& name = method.get_ref<const std::string&>();
  if (is_id(id)) {
    if (const auto refusal =
            attempt([&] { take_request(id, name, std::move(message["params"])); })) {
      outbox_.refuse(id, *refusal);
    }
  } else if (name == "exit") {
    return false;
  } else if (phase_ == Phase::running) {
    if (const auto refusal = attempt([&] { take_notification(name, message["params"]); })) {
      outbox_.log(MessageType::error, name + ": " + refusal->message);
    }
  }
  return true;
}

void Server::take_request(const Json& id, const std::string& method, Json params) {
  if (phase_ == Phase::shut_down) {
    throw Refusal{Code::invalid_request, "the server has been shut down"};
  }
  if (method == "initialize") {
    outbox_.respond(id, initialize(params));
  } else if (phase_ == Phase::starting) {
    throw Refusal{Code::not_initialized, "the first request has to be initialize"};
  } else if (method == "shutdown") {
    phase_ = Phase::shut_down;
    requests_.post([this, id] {
      checker_.wait();
      outbox_.respond(id, nullptr);
    });
  } else if (const auto feature = features.find(method); feature != features.end()) {
    answer_later(id, feature->second, std::move(params));
  } else {
    throw Refusal{Code::method_not_found, "there is no method " + method};
  }
}

void Server::take_notification(const std::string& method, const Json& params) {
  if (method == "textDocument/didOpen") {
    open(params);
  } else if (method == "textDocument/didChange") {
    change(params);
  } else if (method == "textDocument/didClose") {
    close(params);
  } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
    check_all();
  } else if (method == "workspace/didChangeConfiguration") {
    // Some clients send this with nothing in it, which must not undo the initialization options.
    if (const Json& settings = field(params, {"settings"}); has_own_settings(settings)) {
      configure(settings);
    }
  } else if (method == "initialized") {
    watch_files();
  } else if (method == "$/cancelRequest") {
    cancel(field(params, {"id"}));
  }
}

void Server::answer_later(const Json& id, Feature feature, Json params) {
  const std::string uri = string_at(params, {"textDocument", "uri"});
  const Cancellation cancellation;
  {
    const std::lock_guard lock(pending_mutex_);
    pending_[id] = cancellation;
  }
  requests_.post(
      [=, this, workspace = workspace_, shared = std::make_shared<const Json>(std::move(params))] {
        Json result;
        const std::optional<Refusal> refusal = attempt([&] {
          const auto open = workspace->documents.find(uri);
          const std::optional<Document> document =
              open != workspace->documents.end() ? open->second : workspace->read(path_of_uri(uri));
          if (!document) {
            throw Refusal{Code::invalid_params, uri + " is not open, and cannot be read"};
          }
          Limits limits;
          limits.should_stop = cancellation;
          if (!cancellation()) {
            result = feature({*shared, workspace, *document, workspace->role_of(*document), limits,
                              languages_, outbox_});
          }
        });
        const std::lock_guard lock(pending_mutex_);
        pending_.erase(id);
        if (cancellation()) {
          outbox_.refuse(id, {Code::request_cancelled, "the request was cancelled"});
        } else if (refusal) {
          outbox_.refuse(id, *refusal);
        } else {
          outbox_.respond(id, std::move(result));
        }
      });
}

void Server::cancel(const Json& id) {
  const std::lock_guard lock(pending_mutex_);
  if (const auto request = is_id(id) ? pending_.find(id) : pending_.end();
      request != pending_.end()) {
    request->second.cancel();
  }
}

Json Server::initialize(const Json& params) {
  if (phase_ != Phase::starting) {
    throw Refusal{Code::invalid_request, "the server is initialized already"};
  }
  update([&](Workspace& workspace) { workspace.client = read_client(params); });
  configure(field(params, {"initializationOptions"}));
  phase_ = Phase::running;
  return {{"capabilities", capabilities(workspace_->client)},
          {"serverInfo", {{"name", "abnf-lsp"}, {"version", version_}}}};
}

void Server::configure(const Json& settings) {
  std::vector<std::string> complaints;
  update([&](Workspace& workspace) {
    workspace.settings = read_settings(settings, workspace.client, libraries_, complaints);
  });
  for (const std::string& complaint : complaints) {
    outbox_.show(MessageType::warning, "abnf-lsp: " + complaint);
  }
  check_all();
}

void Server::watch_files() {
  if (workspace_->client.can_watch_files) {
    const Json watchers{{"watchers", Json::array({{{"globPattern", "**/*.abnf"}}})}};
    const Json registration{{"id", "grammars"},
                            {"method", "workspace/didChangeWatchedFiles"},
                            {"registerOptions", watchers}};
    outbox_.ask("watch", "client/registerCapability",
                {{"registrations", Json::array({registration})}});
  }
}

void Server::open(const Json& params) {
  const std::string& uri = string_at(params, {"textDocument", "uri"});
  const Json& language = field(params, {"textDocument", "languageId"});
  const std::filesystem::path path = path_of_uri(uri);
  const Document document{uri,
                          path,
                          identity_of(path),
                          language.is_string() ? language.get<std::string>() : "",
                          version_in(params),
                          std::make_shared<const Text>(string_at(params, {"textDocument", "text"}),
                                                       workspace_->client.units)};
  update([&](Workspace& workspace) { workspace.documents.insert_or_assign(uri, document); });
  checker_.check(workspace_, document);
  checker_.check_users_of(workspace_, document);
}

void Server::change(const Json& params) {
  const std::string& uri = string_at(params, {"textDocument", "uri"});
  if (!workspace_->documents.contains(uri)) {
    throw Refusal{Code::invalid_params, uri + " is not open"};
  }
  Document document = workspace_->documents.at(uri);
  document.version = version_in(params);
  const std::optional<Refusal> refusal = attempt([&] {
    for (const Json& one : array_at(params, "contentChanges")) {
      document.text = std::make_shared<const Text>(document.text->changed(one));
      document.is_in_step = document.is_in_step || field(one, {"range"}).is_null();
    }
  });
  if (refusal) {
    document.is_in_step = false;
    outbox_.log(MessageType::error, "textDocument/didChange: " + refusal->message);
  }
  update([&](Workspace& workspace) { workspace.documents.at(uri) = document; });
  checker_.check(workspace_, document);
  checker_.check_users_of(workspace_, document);
}

void Server::close(const Json& params) {
  const auto open = workspace_->documents.find(string_at(params, {"textDocument", "uri"}));
  if (open != workspace_->documents.end()) {
    const Document document = open->second;
    update([&](Workspace& workspace) { workspace.documents.erase(document.uri); });
    checker_.forget(document.uri);
    checker_.check_users_of(workspace_, document);
  }
}

void Server::check_all() {
  for (const auto& [uri, document] : workspace_->documents) {
    checker_.check(workspace_, document);
  }
}

} // namespace abnf::lsp
