#include <abnf/recognise/line_table.hpp>

#include <map>

namespace abnf {

static_assert(LineTable::match == LaneNumbers<TraceSetId>::first_end);

LineTable::LineTable(std::shared_ptr<const Program> program, Encoding encoding, CacheOptions cache,
                     Budget& budget)
    : program_(std::move(program)), recogniser_(*program_, cache, budget),
      symbols_(recogniser_, encoding), width_(number_columns()), table_(width_, cache.size / 4) {
  ABNF_ASSERT(cache.size >= min_cache_size);
  recogniser_.start_at(program_->starts.front());
  start_ = *present_row();
  table_.set_everywhere(line_end, {start_, untaught});
  dead_ = add_dead_end(mismatch);
  const LaneRow given_up = add_dead_end(unsupported);
  table_.set_everywhere(beyond_ascii, {given_up});
  table_.set(dead_, beyond_ascii, {dead_});
}

std::uint32_t LineTable::number_columns() {
  std::map<Symbol, std::uint16_t> numbers;
  for (std::size_t byte = 0; byte < columns_.size(); ++byte) {
    const Symbol symbol = symbols_.of_byte(static_cast<char>(byte));
    if (byte == '\n' || byte == '\r') {
      columns_[byte] = line_end;
    } else if (symbol == recogniser_.stop_symbol()) {
      columns_[byte] = beyond_ascii;
    } else {
      const auto next = static_cast<std::uint16_t>(first_class + numbers.size());
      columns_[byte] = numbers.try_emplace(symbol, next).first->second;
    }
  }
  return static_cast<std::uint32_t>(first_class + numbers.size());
}

/// A row that stays as it is up to the line's end.
LaneRow LineTable::add_dead_end(Output output) {
  const LaneRow row = *table_.row_for(std::array{std::uint32_t{output}});
  for (std::uint32_t column = first_class; column < width_; ++column) {
    table_.set(row, column, {row});
  }
  table_.set(row, line_end, {start_, output});
  return row;
}

std::optional<LaneRow> LineTable::present_row() {
  // When the recogniser renumbers its rows, the cells stay true, but the old keys mean nothing.
  key_ = {static_cast<std::uint32_t>(recogniser_.generation()), index_of(recogniser_.row())};
  std::ranges::transform(recogniser_.stack(), std::back_inserter(key_),
                         index_of<Recogniser::FrameId>);
  return table_.row_for(key_);
}

std::optional<std::uint32_t> LineTable::taken_output(bool ends_line) {
  if (!program_->traces) {
    return ends_line ? match : nothing;
  }
  return sets_.number_of(recogniser_.taken_trace_set(), ends_line);
}

bool LineTable::teach(std::string_view line) {
  recogniser_.reset();
  outputs_.clear();
  LaneRow row = start_;
  for (const char byte : line) {
    const std::uint32_t column = columns_[static_cast<unsigned char>(byte)];
    if (column == beyond_ascii || !recogniser_.take(symbols_.of_byte(byte))) {
      if (column != beyond_ascii) {
        table_.set(row, column, {dead_});
      }
      outputs_.clear();
      return true;
    }
    if (table_.at(row, column).next == LaneRow::sink) {
      const std::optional<LaneRow> next = present_row();
      const std::optional<std::uint32_t> output = taken_output(false);
      if (!next || !output) {
        return false;
      }
      table_.set(row, column, {*next, *output});
    }
    outputs_.push_back(table_.at(row, column).output);
    row = table_.at(row, column).next;
  }
  if (!recogniser_.take(symbols_.of_value(end_of_input))) {
    table_.set(row, line_end, {start_, mismatch});
    outputs_.clear();
    return true;
  }
  const std::optional<std::uint32_t> output = taken_output(true);
  if (output) {
    table_.set(row, line_end, {start_, *output});
    outputs_.push_back(*output);
  }
  return output.has_value();
}

} // namespace abnf
