#include <integrations/lsp/uri.hpp>

#include <cctype>
#include <charconv>

namespace abnf::lsp {
namespace {

constexpr std::string_view no_folder = "/<no file>/";

std::string decoded(std::string_view text) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned char value = 0;
    const char* const digits = text.data() + at + 1;
    if (text[at] == '%' && at + 2 < text.size() &&
        std::from_chars(digits, digits + 2, value, 16).ptr == digits + 2 && value != 0) {
      bytes += static_cast<char>(value);
      at += 2;
    } else {
      bytes += text[at];
    }
  }
  return bytes;
}

} // namespace

std::filesystem::path path_of_uri(std::string_view uri) {
  for (const std::string_view start : {"file:///", "file://localhost/", "file:/"}) {
    if (uri.starts_with(start) && !uri.substr(start.size()).starts_with('/')) {
      return "/" + decoded(uri.substr(start.size()));
    }
  }
  // The query tells versions of one file apart, and must not hide the ending.
  const std::size_t query = std::min(uri.find('?'), uri.size());
  return std::string(no_folder) + std::to_string(std::hash<std::string_view>()(uri)) + "/" +
         std::filesystem::path(decoded(uri.substr(0, query))).filename().string();
}

std::string without_stand_in_folders(std::string message) {
  for (std::size_t at = message.find(no_folder); at != std::string::npos;
       at = message.find(no_folder, at)) {
    const std::size_t hash_end = message.find_first_not_of("0123456789", at + no_folder.size());
    message.erase(at, std::min(hash_end, message.size()) + 1 - at);
  }
  return message;
}

std::string uri_of_path(const std::filesystem::path& path) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string uri = "file://";
  for (const char character : path.lexically_normal().string()) {
    const auto byte = static_cast<unsigned char>(character);
    if (std::isalnum(byte) != 0 || std::string_view("/-._~").find(character) != std::string::npos) {
      uri += character;
    } else {
      uri += {'%', digits[byte >> 4U], digits[byte & 15U]};
    }
  }
  return uri;
}

} // namespace abnf::lsp
