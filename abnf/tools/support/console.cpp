#include <abnf/tools/support/console.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/text/wording.hpp>
#include <abnf/tools/support/descriptor.hpp>
#include <abnf/tools/support/posix.hpp>

#include <fmt/core.h>

#include <chrono>
#include <cstdlib>
#include <ctime>
#include <system_error>
#include <utility>

namespace abnf::tools {
namespace {

using posix::Descriptor;

Color color_for(Descriptor stream, ColorChoice choice) {
  const auto variable = [](const char* name) {
    const char* const value = std::getenv(name);
    return std::string_view(value == nullptr ? "" : value);
  };
  const bool is_wanted =
      choice == ColorChoice::automatic
          ? variable("NO_COLOR").empty() && variable("TERM") != "dumb" && posix::is_terminal(stream)
          : choice == ColorChoice::always;
  return is_wanted ? Color::always : Color::never;
}

} // namespace

void Report::add(const Diagnostic& diagnostic, Flush when) {
  // Results come first, so that the two streams are in order on a terminal.
  out_.flush();
  errors_ << render(diagnostic, color_);
  if (when == Flush::now) {
    errors_.flush();
  }
}

void Report::add(const Error& error, Flush when) {
  const bool is_verdict = error.kind == ErrorKind::mismatch || error.kind == ErrorKind::ambiguous;
  raise(is_verdict ? Status::no : Status::trouble);
  for (const Diagnostic& diagnostic : error.diagnostics) {
    add(diagnostic, when);
  }
}

void Report::absorb(Report&& other) {
  raise(other.status_);
  out_ << other.out_.take();
  errors_ << std::move(other).errors_.take();
  flush();
}

void Report::flush() {
  out_.flush();
  errors_.flush();
}

Console::Console(std::string command)
    : command_(std::move(command)),
      report_(
          Color::never, [this](std::string_view text) { write_out(text); },
          [this](std::string_view text) { write_errors(text); }) {
  posix::ignore_write_signals();
  set_color(ColorChoice::automatic);
}

Console::~Console() {
  if (progress_.joinable()) {
    {
      const std::lock_guard lock(terminal_);
      is_closing_ = true;
    }
    closing_.notify_one();
    progress_.join();
  }
  erase_progress();
}

void Console::set_color(ColorChoice choice) {
  out_color_ = color_for(Descriptor::standard_output, choice);
  report_.color_ = color_for(Descriptor::standard_error, choice);
}

void Console::write_out(std::string_view text) {
  const std::lock_guard lock(terminal_);
  erase_progress();
  is_mid_line_ = progress_.joinable() && !text.ends_with('\n') &&
                 posix::is_terminal(Descriptor::standard_output);
  const std::error_code error = posix::write_all(Descriptor::standard_output, text);
  if (error == std::errc::broken_pipe) {
    throw ClosedPipe{};
  }
  if (error) {
    throw OutputFailure{"cannot write the output: " + error.message()};
  }
}

void Console::write_errors(std::string_view text) {
  const std::lock_guard lock(terminal_);
  erase_progress();
  posix::write_to_standard_error(text);
}

void Console::erase_progress() {
  if (std::exchange(shows_progress_, false)) {
    posix::write_to_standard_error("\r\x1B[K");
  }
}

void Console::remark(Severity severity, std::string message) {
  report_.add(Diagnostic{severity, command_, {}, std::move(message), {}, {}});
}

void Console::announce_reading(std::string_view path, std::string_view what) {
  if (path != "-" || !posix::is_terminal(Descriptor::standard_input)) {
    return;
  }
  remark(Severity::note,
         fmt::format("reading {} from standard input; end it with Ctrl-D, or name a file", what));
  const std::lock_guard lock(terminal_);
  reads_terminal_ = true;
}

void Console::expect_files(std::span<const std::string> paths) {
  if (!progress_.joinable()) {
    return;
  }
  std::uint64_t total = 0;
  for (const std::string& path : paths) {
    std::error_code error;
    const std::optional<std::uint64_t> size = path == "-"
                                                  ? posix::regular_size(Descriptor::standard_input)
                                                  : std::filesystem::file_size(path, error);
    if (!size || error) {
      return;
    }
    total += *size;
  }
  const std::lock_guard lock(terminal_);
  total_bytes_ = total;
}

void Console::expect_items(std::uint64_t total, std::string noun) {
  const std::lock_guard lock(terminal_);
  items_ = 0;
  total_items_ = total;
  item_noun_ = std::move(noun);
}

std::string Console::how_far() const {
  const auto percent = [](std::uint64_t part, std::uint64_t whole) {
    return static_cast<int>(100 * static_cast<double>(part) / static_cast<double>(whole));
  };
  if (const std::uint64_t items = items_.load(std::memory_order_relaxed); total_items_ > 1) {
    return fmt::format(", {} of {} ({}%)", items, count_of(total_items_, item_noun_),
                       percent(items, total_items_));
  }
  const std::uint64_t bytes = bytes_.load(std::memory_order_relaxed);
  const std::uint64_t megabytes = bytes / 1'000'000;
  // Once all is read, a share would promise an end that parsing may still be far from.
  if (bytes < total_bytes_) {
    return fmt::format(", {} MB read ({}%)", megabytes, percent(bytes, total_bytes_));
  }
  return megabytes == 0 ? "" : fmt::format(", {} MB read", megabytes);
}

void Console::start_progress() {
  if (posix::is_terminal(Descriptor::standard_error) && !progress_.joinable()) {
    progress_ = std::thread([this] { show_progress(); });
  }
}

void Console::show_progress() {
  using namespace std::chrono_literals;
  std::unique_lock lock(terminal_);
  constexpr auto tick = 250ms;
  std::clock_t worked = std::clock();
  for (auto busy = 0ms; !closing_.wait_for(lock, tick, [&] { return is_closing_; });) {
    // Whichever part of the library reads the terminal, waiting for it takes no processor time.
    const std::clock_t before = std::exchange(worked, std::clock());
    const bool awaits_typing = reads_terminal_ && worked - before < CLOCKS_PER_SEC / 100;
    busy = awaits_typing ? 0ms : busy + tick;
    if (busy >= 2s && !is_mid_line_) {
      posix::write_to_standard_error(
          fmt::format("\r{}: working, {} s{}\x1B[K", command_, busy / 1s, how_far()));
      shows_progress_ = true;
    }
  }
}

} // namespace abnf::tools
