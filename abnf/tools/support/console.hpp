// A command's two output streams and its exit status.
#pragma once

#include <abnf/text/result.hpp>
#include <abnf/text/text_writer.hpp>

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <thread>

namespace abnf::tools {

enum class Status : std::uint8_t { yes, no, trouble };

enum class ColorChoice : std::uint8_t { automatic, always, never };

/// Thrown when nobody reads standard output any more.
struct ClosedPipe {};

/// What one piece of work has to say. It may be made on any thread, and printed in its turn.
class Report {
public:
  /// Without drains, the text piles up.
  explicit Report(Color color, TextWriter::Drain out = {}, TextWriter::Drain errors = {})
      : color_(color), out_(std::move(out)), errors_(std::move(errors)) {}

  [[nodiscard]] TextWriter& out() { return out_; }
  enum class Flush : std::uint8_t { now, later };
  void add(const Diagnostic& diagnostic, Flush when = Flush::now);
  /// Also raises the status to that of the error's kind.
  void add(const Error& error, Flush when = Flush::now);
  void raise(Status status) { status_ = std::max(status_, status); }
  void absorb(Report&& other);
  void flush();

  [[nodiscard]] Status status() const { return status_; }

private:
  friend class Console;

  Color color_;
  TextWriter out_;
  TextWriter errors_;
  Status status_ = Status::yes;
};

class Console {
public:
  explicit Console(std::string command);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  void set_color(ColorChoice choice);
  [[nodiscard]] Color out_color() const { return out_color_; }

  /// Goes straight to the streams. For one thread at a time.
  [[nodiscard]] Report& report() { return report_; }
  [[nodiscard]] TextWriter& out() { return report_.out(); }
  /// One that keeps its text until `report().absorb` takes it.
  [[nodiscard]] Report deferred_report() const { return Report(report_.color_); }

  /// A diagnostic about the command line, which has the command's name in place of a file's.
  void remark(Severity severity, std::string message);
  /// If `path` is standard input and that is a terminal, says that `what` is to be typed.
  void announce_reading(std::string_view path, std::string_view what);

  /// From two seconds on, a terminal shows the time and what has been counted.
  void start_progress();
  /// Makes the counted bytes a share of these files' sizes, if all are known.
  void expect_files(std::span<const std::string> paths);
  /// Makes progress a share of `total` things such as "text", each told to `count_item`.
  void expect_items(std::uint64_t total, std::string noun);
  void count_item() { items_.fetch_add(1, std::memory_order_relaxed); }
  void count_bytes(std::uint64_t bytes) { bytes_.fetch_add(bytes, std::memory_order_relaxed); }

private:
  void write_out(std::string_view text);
  void write_errors(std::string_view text);
  void erase_progress();
  void show_progress();
  [[nodiscard]] std::string how_far() const;

  std::string command_;
  Color out_color_ = Color::never;
  Report report_;
  std::mutex terminal_;
  bool shows_progress_ = false;
  /// Progress must not be written into a line of results.
  bool is_mid_line_ = false;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::atomic<std::uint64_t> items_ = 0;
  /// 0 where a total is not known.
  std::uint64_t total_bytes_ = 0;
  std::uint64_t total_items_ = 0;
  std::string item_noun_;
  bool reads_terminal_ = false;
  bool is_closing_ = false;
  std::condition_variable closing_;
  std::thread progress_;
};

} // namespace abnf::tools
