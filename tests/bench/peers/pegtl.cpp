// PEGTL's own JSON and URI grammars, and three small ones, compiled into the program.
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>
#include <tao/pegtl/contrib/parse_tree.hpp>
#include <tao/pegtl/contrib/uri.hpp>

#include <cstdio>
#include <string>
#include <string_view>

namespace {

namespace pegtl = tao::pegtl;
namespace json = pegtl::json;

using MappedFile = pegtl::mmap_input<pegtl::tracking_mode::lazy>;

template <class Rule>
using Whole = pegtl::seq<Rule, pegtl::eof>;

template <class Rule>
using MainRules = pegtl::parse_tree::selector<
    Rule, pegtl::parse_tree::store_content::on<json::object, json::array, json::member, json::key,
                                               json::string, json::number>>;

template <class Rule>
bool matches(std::string_view text) {
  try {
    return pegtl::parse<Whole<Rule>>(
        pegtl::memory_input<pegtl::tracking_mode::lazy>(text.data(), text.size(), ""));
  } catch (const pegtl::parse_error&) {
    return false;
  }
}

bool all_are_uris(std::string_view text) {
  bool all = true;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    all = matches<pegtl::uri::URI>(line) && all;
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return all;
}

struct Sum : pegtl::sor<pegtl::seq<Sum, pegtl::one<'+'>, pegtl::one<'1'>>, pegtl::one<'1'>> {};

bool run(std::string_view task, const char* path) {
  if (task == "json-tree") {
    // A tree's nodes hold lines and columns, which lazy tracking would count again for each.
    return pegtl::parse_tree::parse<Whole<json::text>, MainRules>(pegtl::mmap_input<>(path)) !=
           nullptr;
  }
  const MappedFile file(path);
  const std::string_view text(file.begin(), file.size());
  if (task == "json") {
    return matches<json::text>(text);
  }
  if (task == "uri-lines") {
    return all_are_uris(text);
  }
  if (task == "star") {
    return matches<pegtl::seq<pegtl::star<pegtl::alpha>, pegtl::one<'a'>>>(text);
  }
  return task == "ipv6" ? matches<pegtl::uri::IPv6address>(text) : matches<Sum>(text);
}

} // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: peer_pegtl json|json-tree|uri-lines|star|ipv6|left FILE\n", stderr);
    return 2;
  }
  return run(argv[1], argv[2]) ? 0 : 1;
}
