#include <integrations/bridge/bridge.hpp>

#include <integrations/bridge/reports.hpp>

#include <algorithm>
#include <array>

namespace abnf::bridge {
namespace {

struct Operation {
  std::string_view name;
  Answer (*run)(const Request&);
  bool needs_grammar;
};

constexpr std::array<Operation, 15> operations{{
    {"matches", matches, true},
    {"check", check, true},
    {"parse", parse, true},
    {"search", search, true},
    {"start", start_at, true},
    {"generate", generate, true},
    {"export", export_rules, true},
    {"diagram", diagram, true},
    {"diagrams", diagrams, true},
    {"format", format, false},
    {"load", load, false},
    {"rules", list_rules, false},
    {"lint", lint_grammar, false},
    {"fix", fix, false},
    {"shipped", list_shipped, false},
}};

struct OwnedReply : AbnfKitReply {
  explicit OwnedReply(Answer answer)
      : AbnfKitReply(), own_json(answer.json.dump(-1, ' ', false, Json::error_handler_t::replace)),
        own_data(std::move(answer.data)) {
    json = own_json.data();
    json_size = own_json.size();
    data = own_data.data();
    data_size = own_data.size();
    grammar = answer.grammar.release();
  }

  std::string own_json;
  std::string own_data;
};

constexpr std::string_view no_memory_json =
    R"({"error":{"kind":"limit","text":"error: out of memory\n","expected":[],"diagnostics":[)"
    R"({"severity":"error","file":"","line":0,"column":0,"offset":null,"message":"out of memory",)"
    R"("notes":[],"text":"error: out of memory\n"}]}})";
/// The reply that needs no allocation. Nothing changes it.
AbnfKitReply no_memory{no_memory_json.data(), no_memory_json.size(), "", 0, nullptr};

Answer answer(std::string_view name, const Request& request) {
  const auto operation = std::ranges::find(operations, name, &Operation::name);
  try {
    if (operation == operations.end() || (operation->needs_grammar && request.grammar == nullptr)) {
      throw refusal(ErrorKind::usage, "the bridge cannot do " + std::string(name) + " here");
    }
    return operation->run(request);
  } catch (const Refusal& refused) {
    return {{{"error", refused.error}}};
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::length_error&) {
    throw std::bad_alloc();
  } catch (const std::exception& fault) {
    return {{{"error", refusal(ErrorKind::usage, fault.what()).error}}};
  }
}

} // namespace
} // namespace abnf::bridge

using namespace abnf::bridge;

AbnfKitReply* abnf_kit_call(const char* operation, Handle* grammar, const char* options,
                            const char* input, std::size_t input_size) noexcept {
  try {
    Answer result = answer(operation, {grammar, options, {input, input_size}});
    return result.json.is_null() ? nullptr : new OwnedReply(std::move(result));
  } catch (const std::bad_alloc&) {
    return &no_memory;
  }
}

void abnf_kit_free(AbnfKitReply* reply) noexcept {
  if (reply != &no_memory) {
    delete static_cast<OwnedReply*>(reply);
  }
}

void abnf_kit_close(Handle* grammar) noexcept {
  delete grammar;
}
