// Drives a recogniser over the characters of an input.
#pragma once

#include <abnf/recognise/character.hpp>
#include <abnf/recognise/input_reader.hpp>
#include <abnf/recognise/mismatch_report.hpp>
#include <abnf/recognise/table_walk.hpp>
#include <abnf/tables/vocabulary.hpp>

#include <string>
#include <string_view>

namespace abnf {

class CharacterReader final : public InputReader {
public:
  CharacterReader(Recogniser& recogniser, Encoding encoding, CacheOptions cache,
                  LazyVocabulary& vocabulary, Budget& budget);

  void begin() override;
  bool feed(std::string_view piece) override;
  bool finish() override;
  bool matches(std::string_view input) override;
  /// The trace has a slot for each byte.
  bool read(std::string_view input, Trace& trace) override;
  Prefix read_prefix(std::string_view text) override;
  [[nodiscard]] std::uint64_t settled_offset() const override { return offset_; }
  [[nodiscard]] Mismatch mismatch() override;
  bool settle() override { return !failed_ && pending_.empty(); }
  [[nodiscard]] MismatchReports& reports() override { return reports_; }
  void mark() override;
  bool return_to_mark() override;

private:
  template <bool Traces>
  void run(std::string_view bytes, TraceSlot* trace);
  /// These return how many bytes they took.
  std::size_t walk_tracing(std::string_view bytes, TraceSlot* trace);
  std::size_t take_character(std::string_view bytes, TraceSlot* trace);

  Recogniser& recogniser_;
  Budget& budget_;
  CharacterSymbols symbols_;
  Symbol end_symbol_;
  TableWalk walk_;
  MismatchReports reports_;

  std::uint64_t offset_ = 0;
  bool failed_ = false;
  bool at_start_ = true;
  /// The bytes at `offset_`: a character that is not yet whole, or the one that failed.
  std::string pending_;

  Bookmark mark_;
};

} // namespace abnf
