#include <tests/support/suites.hpp>

#include <abnf/text/excerpt.hpp>
#include <abnf/text/unicode.hpp>
#include <tests/support/shared_data.hpp>

#include <nlohmann/json.hpp>

#include <stdexcept>

namespace abnf::testing {

std::vector<Suite> read_suites(const std::filesystem::path& shared) {
  const auto index = nlohmann::json::parse(file_content(shared / "suites" / "index.json"));
  std::vector<Suite> suites;
  for (const auto& entry : index.items()) {
    const std::filesystem::path home = shared / "suites" / entry.key();
    Suite& suite = suites.emplace_back();
    suite.name = entry.key();
    for (const nlohmann::json& name : entry.value().at("grammars")) {
      (suite.grammar.empty() ? suite.grammar : suite.overlays.emplace_back()) =
          home / name.get<std::string>();
    }
    if (entry.value().contains("document")) {
      suite.document = shared / entry.value().at("document").get<std::string>();
    }
    suite.cases = tools::read_cases(home / "cases.jsonl");
  }
  return suites;
}

std::vector<std::string> wild_files(const std::filesystem::path& shared, std::string_view kind) {
  std::vector<std::string> files;
  for_each_line(file_content(shared / "wild" / "index.tsv"), [&](std::string_view row) {
    if (const auto fields = split_words(row, "\t"); fields.at(1) == kind) {
      files.emplace_back(fields.front());
    }
  });
  if (files.empty()) {
    throw std::runtime_error("the index of wild grammars lists none of that kind");
  }
  return files;
}

} // namespace abnf::testing
