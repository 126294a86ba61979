#include <abnf/tools/support/console.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/tools/support/descriptor.hpp>

#include <fmt/core.h>

#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace abnf::tools {
namespace {

Color color_for(int descriptor, ColorChoice choice) {
  const auto variable = [](const char* name) {
    const char* const value = std::getenv(name);
    return std::string_view(value == nullptr ? "" : value);
  };
  const bool is_wanted =
      choice == ColorChoice::automatic
          ? variable("NO_COLOR").empty() && variable("TERM") != "dumb" && isatty(descriptor) != 0
          : choice == ColorChoice::always;
  return is_wanted ? Color::always : Color::never;
}

} // namespace

void Report::add(const Diagnostic& diagnostic) {
  // Results come first, so that the two streams are in order on a terminal.
  out_.flush();
  errors_ << render(diagnostic, color_);
  errors_.flush();
}

void Report::add(const Error& error) {
  const bool is_verdict = error.kind == ErrorKind::mismatch || error.kind == ErrorKind::ambiguous;
  raise(is_verdict ? Status::no : Status::trouble);
  for (const Diagnostic& diagnostic : error.diagnostics) {
    add(diagnostic);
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
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  set_color(ColorChoice::automatic);
}

Console::~Console() {
  progress_ = {};
  erase_progress();
}

void Console::set_color(ColorChoice choice) {
  out_color_ = color_for(STDOUT_FILENO, choice);
  report_.color_ = color_for(STDERR_FILENO, choice);
}

void Console::write_out(std::string_view text) {
  const std::lock_guard lock(terminal_);
  erase_progress();
  is_mid_line_ = progress_.joinable() && !text.ends_with('\n') && isatty(STDOUT_FILENO) != 0;
  const int code = write_all(STDOUT_FILENO, text);
  if (code == EPIPE) {
    throw ClosedPipe{};
  }
  if (code != 0) {
    throw OutputFailure{"cannot write the output: " + std::generic_category().message(code)};
  }
}

void Console::write_errors(std::string_view text) {
  const std::lock_guard lock(terminal_);
  erase_progress();
  // There is nowhere to report that this failed.
  write_all(STDERR_FILENO, text);
}

void Console::erase_progress() {
  if (std::exchange(shows_progress_, false)) {
    write_all(STDERR_FILENO, "\r\x1B[K");
  }
}

void Console::start_progress() {
  if (isatty(STDERR_FILENO) != 0 && !progress_.joinable()) {
    progress_ = std::jthread([this](const std::stop_token& stop) { show_progress(stop); });
  }
}

void Console::show_progress(const std::stop_token& stop) {
  using namespace std::chrono_literals;
  std::condition_variable_any wake;
  std::unique_lock lock(terminal_);
  constexpr auto tick = 250ms;
  for (auto busy = 0ms; !wake.wait_for(lock, stop, tick, [&] { return stop.stop_requested(); });) {
    busy = is_waiting_for_typing() ? 0ms : busy + tick;
    if (busy >= 2s && !is_mid_line_) {
      const std::uint64_t megabytes = bytes_.load(std::memory_order_relaxed) / 1'000'000;
      write_all(STDERR_FILENO,
                fmt::format("\r{}: working, {} s{}\x1B[K", command_, busy / 1s,
                            megabytes == 0 ? "" : fmt::format(", {} MB read", megabytes)));
      shows_progress_ = true;
    }
  }
}

} // namespace abnf::tools
