// peer_regex re2|pcre2|groups PATTERN FILE: counts the lines that match, or prints their groups.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <re2/re2.h>

#include <cstdio>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace {

constexpr std::size_t block_size = std::size_t{1} << 17U;

template <class Matches>
std::size_t count_lines(const char* path, const Matches& matches) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path, "rb"), &std::fclose);
  std::vector<char> block(block_size);
  std::size_t count = 0;
  for (std::size_t kept = 0; file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0;) {
    const std::size_t read = std::fread(block.data() + kept, 1, block.size() - kept, file.get());
    std::string_view rest(block.data(), kept + read);
    for (std::size_t end = rest.find('\n'); end != std::string_view::npos; end = rest.find('\n')) {
      count += matches(rest.substr(0, end)) ? 1U : 0U;
      rest.remove_prefix(end + 1);
    }
    kept = rest.size();
    std::memmove(block.data(), rest.data(), kept);
  }
  return count;
}

class Pcre {
public:
  explicit Pcre(const std::string& pattern) {
    int error = 0;
    PCRE2_SIZE offset = 0;
    const std::string whole = "(?:" + pattern + ")\\z";
    code_.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(whole.data()), whole.size(),
                              PCRE2_ANCHORED, &error, &offset, nullptr));
    pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE);
    data_.reset(pcre2_match_data_create_from_pattern(code_.get(), nullptr));
  }

  [[nodiscard]] bool matches(std::string_view line) const {
    return pcre2_jit_match(code_.get(), reinterpret_cast<PCRE2_SPTR>(line.data()), line.size(), 0,
                           0, data_.get(), nullptr) > 0;
  }

  void append_groups(std::string_view line, std::string& out) const {
    const PCRE2_SIZE* const bounds = pcre2_get_ovector_pointer(data_.get());
    const std::size_t count = pcre2_get_ovector_count(data_.get());
    for (std::size_t group = 1; group < count; ++group) {
      if (bounds[2 * group] != PCRE2_UNSET) {
        out.append(line.data() + bounds[2 * group], bounds[2 * group + 1] - bounds[2 * group]);
      }
      out += group + 1 < count ? '\t' : '\n';
    }
  }

private:
  std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code_{nullptr, &pcre2_code_free};
  std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> data_{nullptr,
                                                                       &pcre2_match_data_free};
};

void print_groups(const Pcre& pattern, const char* path) {
  std::string out;
  count_lines(path, [&](std::string_view line) {
    if (pattern.matches(line)) {
      pattern.append_groups(line, out);
    }
    if (out.size() > block_size / 2) {
      std::fwrite(out.data(), 1, out.size(), stdout);
      out.clear();
    }
    return true;
  });
  std::fwrite(out.data(), 1, out.size(), stdout);
}

} // namespace

int main(int argc, char** argv) {
  const std::string_view engine = argc == 4 ? argv[1] : "";
  if (engine == "re2") {
    const RE2 pattern(argv[2], RE2::Latin1);
    std::printf("%zu\n", count_lines(argv[3], [&](std::string_view line) {
                  return RE2::FullMatch({line.data(), line.size()}, pattern);
                }));
  } else if (engine == "pcre2") {
    const Pcre pattern(argv[2]);
    std::printf("%zu\n",
                count_lines(argv[3], [&](std::string_view line) { return pattern.matches(line); }));
  } else if (engine == "groups") {
    print_groups(Pcre(argv[2]), argv[3]);
  } else {
    return 2;
  }
}
