// Reads `[pattern, [text, ...]]`, and prints for each text whether RE2 matches all of it.
#include <nlohmann/json.hpp>
#include <re2/re2.h>

#include <iostream>

int main() try {
  const nlohmann::json given = nlohmann::json::parse(std::cin);
  const RE2 pattern(given.at(0).get<std::string>());
  nlohmann::json verdicts = nlohmann::json::array();
  for (const nlohmann::json& text : given.at(1)) {
    verdicts.push_back(RE2::FullMatch(text.get<std::string>(), pattern));
  }
  std::cout << verdicts << '\n';
  return pattern.ok() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
