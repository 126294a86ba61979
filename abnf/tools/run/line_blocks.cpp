#include <abnf/tools/run/line_blocks.hpp>

#include <abnf/text/budget.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/excerpt.hpp>

#include <utility>

namespace abnf::tools {
namespace {

constexpr std::size_t block_size = std::size_t{1} << 17U;

} // namespace

LineBlocks::LineBlocks(const Input& input, const ParseOptions& options)
    : options_(options), rest_(input.text.value_or("")) {
  if (!input.text) {
    file_.emplace(input.path);
  }
}

bool LineBlocks::read_more() {
  if (!file_) {
    return false;
  }
  const std::size_t kept = rest_.size();
  require_memory(kept, options_.limits.max_memory);
  rest_.resize(kept + block_size);
  rest_.resize(kept + file_->read(rest_.data() + kept, block_size));
  if (std::exchange(at_start_, false) &&
      (options_.encoding == Encoding::utf16 || (options_.forgive && guess_utf16(rest_)))) {
    rest_ += file_->read_rest(options_.limits.max_memory);
    const TextFormat format = utf16_format(rest_);
    rest_ =
        to_utf8(std::string_view(rest_).substr(format.has_byte_order_mark ? 2 : 0), format.charset);
    file_.reset();
  } else if (rest_.size() == kept) {
    file_.reset();
  }
  return file_.has_value();
}

std::shared_ptr<const LineBlock> LineBlocks::next() {
  std::size_t end = 0;
  while (end == 0) {
    const std::size_t searched = rest_.empty() ? 0 : rest_.size() - 1;
    if (!read_more()) {
      end = rest_.size();
      break;
    }
    // A CR at the very end may be half of a CRLF.
    const std::string_view fresh = std::string_view(rest_).substr(
        searched, rest_.size() - searched - (rest_.ends_with('\r') ? 1 : 0));
    const std::size_t last = fresh.find_last_of("\r\n");
    end = last == std::string_view::npos ? 0 : searched + last + 1;
  }
  if (end == 0) {
    return nullptr;
  }
  LineBlock block{std::exchange(rest_, rest_.substr(end)), line_};
  block.text.resize(end);
  line_ += count_line_ends(block.text);
  return std::make_shared<const LineBlock>(std::move(block));
}

} // namespace abnf::tools
