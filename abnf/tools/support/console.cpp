#include <abnf/tools/support/console.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/tools/support/descriptor.hpp>
#include <abnf/tools/support/posix.hpp>

#include <fmt/core.h>

#include <chrono>
#include <cstdlib>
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

void Console::start_progress() {
  if (posix::is_terminal(Descriptor::standard_error) && !progress_.joinable()) {
    progress_ = std::thread([this] { show_progress(); });
  }
}

void Console::show_progress() {
  using namespace std::chrono_literals;
  std::unique_lock lock(terminal_);
  constexpr auto tick = 250ms;
  for (auto busy = 0ms; !closing_.wait_for(lock, tick, [&] { return is_closing_; });) {
    busy = is_waiting_for_typing() ? 0ms : busy + tick;
    if (busy >= 2s && !is_mid_line_) {
      const std::uint64_t megabytes = bytes_.load(std::memory_order_relaxed) / 1'000'000;
      posix::write_to_standard_error(
          fmt::format("\r{}: working, {} s{}\x1B[K", command_, busy / 1s,
                      megabytes == 0 ? "" : fmt::format(", {} MB read", megabytes)));
      shows_progress_ = true;
    }
  }
}

} // namespace abnf::tools
