#include <abnf/tools/support/posix.hpp>
#include <abnf/tools/support/shared_options.hpp>
#include <integrations/lsp/server.hpp>

namespace abnf::tools {
namespace {

CommandInfo command_info() {
  return {"abnf-lsp",
          "a language server for ABNF, and for any language that has a grammar",
          "",
          "An editor starts it, and speaks the Language Server Protocol with it on standard input "
          "and output. It lints and formats grammars and the drafts that hold them, and checks and "
          "formats the programs of the shipped languages and of your own.",
          "0 after shutdown and exit, 1 if it ended without shutdown, 2 for a wrong option.",
          {{"abnf-lsp -L rfc", "Serve, and follow citations into a folder of RFCs."}}};
}

void run(CommandLine& line, Console& console) {
  LoadOptions load;
  add_library_option(line, load);
  line.add({0, "stdio", "", "Changes nothing; some editors pass it"}, [](const std::string&) {});
  line.add({0, "clientProcessId", "N", "Likewise. The server ends when its input does"},
           [](const std::string&) {});
  if (!line.parse().empty()) {
    fail_usage("abnf-lsp takes no file: an editor starts it, and tells it which are open");
  }
  for (std::filesystem::path& library : load.libraries) {
    if (!std::filesystem::exists(library)) {
      fail_usage("the library " + library.string() + " does not exist");
    }
    library = std::filesystem::absolute(library);
  }
  console.announce_reading("-", "the protocol's messages");
  posix::ignore_write_signals();
  if (!lsp::Server(std::string(product_version()), load.libraries).serve()) {
    console.report().raise(Status::no);
  }
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
