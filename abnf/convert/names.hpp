// Rules' names in a notation with other habits, each given once.
#pragma once

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <string>

namespace abnf {

class Names {
public:
  /// `joint` stands for each `-` and `_`. Case tells no names apart.
  explicit Names(char joint, std::size_t max_size = std::string::npos)
      : joint_(joint), max_size_(max_size) {}

  /// `wish`, with a number if that is taken.
  std::string claim(std::string wish) {
    std::ranges::replace_if(
        wish, [](char byte) { return !is_letter(byte) && !is_digit(byte); }, joint_);
    wish = (is_letter(wish.front()) ? wish : 'r' + wish).substr(0, max_size_);
    std::string name = wish;
    for (std::size_t& number = numbers_[wish]; !taken_.insert(to_lower(name)).second;) {
      const std::string ending = joint_ + std::to_string(++number + 1);
      name = wish.substr(0, max_size_ - ending.size()) + ending;
    }
    return name;
  }

private:
  char joint_;
  std::size_t max_size_;
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> numbers_;
};

} // namespace abnf
