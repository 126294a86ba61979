#include <abnf/text/file.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/text/large_vector.hpp>

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

namespace abnf {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

void append_rest(std::string& bytes, std::FILE* file, const std::string& path,
                 std::uint64_t max_size) {
  std::array<char, 65536> buffer;
  while (std::feof(file) == 0) {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file);
    if (std::ferror(file) != 0) {
      fail_to_read(path, errno);
    }
    check_file_size(path, bytes.size() + count, max_size);
    bytes.append(buffer.data(), count);
  }
}

} // namespace

void fail_to_read(const std::string& path, int code) {
  const std::string cause =
      code == EISDIR ? "it is a folder" : std::generic_category().message(code);
  throw Failure(ErrorKind::file, "cannot read the file: " + cause, display_name(path));
}

std::string display_name(const std::string& path) {
  return path == "-" ? "<stdin>" : path;
}

std::filesystem::path path_beside(const std::filesystem::path& path,
                                  const std::filesystem::path& name) {
  namespace fs = std::filesystem;
  std::error_code problem;
  const fs::path spelled = (path.parent_path() / name).lexically_normal();
  const fs::path real_file = fs::canonical(path.empty() ? "." : path, problem);
  const fs::path folder = path.empty() ? real_file : real_file.parent_path();
  const fs::path real = problem ? fs::path() : fs::weakly_canonical(folder / name, problem);
  return real.empty() || real == fs::weakly_canonical("." / spelled, problem) ? spelled : real;
}

void check_file_size(const std::string& path, std::uint64_t size, std::uint64_t max_size) {
  if (size <= max_size) {
    return;
  }
  constexpr std::uint64_t mebibyte = std::uint64_t{1} << 20U;
  const std::string limit = max_size % mebibyte == 0 ? fmt::format("{} MiB", max_size / mebibyte)
                                                     : fmt::format("{} bytes", max_size);
  throw Failure(ErrorKind::limit, "the file is larger than the size limit of " + limit,
                display_name(path));
}

std::string read_head(const std::string& path, std::size_t size) {
  std::string bytes(size, '\0');
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
  bytes.resize(file ? std::fread(bytes.data(), 1, size, file.get()) : 0);
  return bytes;
}

std::string read_file(const std::string& path, std::uint64_t max_size) {
  std::string bytes;
  if (path == "-") {
    append_rest(bytes, stdin, path, max_size);
    return bytes;
  }
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
  if (!file) {
    fail_to_read(path, errno);
  }
  std::error_code size_unknown;
  const std::uintmax_t size = std::filesystem::file_size(path, size_unknown);
  if (!size_unknown) {
    check_file_size(path, size, max_size);
    reserve_large(bytes, static_cast<std::size_t>(size));
  }
  append_rest(bytes, file.get(), path, max_size);
  return bytes;
}

} // namespace abnf
