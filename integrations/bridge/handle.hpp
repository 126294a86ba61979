// A grammar with the parsers that have served it, since those get faster as they are reused.
#pragma once

#include <abnf/formatter.hpp>
#include <abnf/search.hpp>

#include <list>
#include <mutex>
#include <string>
#include <utility>

namespace abnf::bridge {

/// Workers by the options that they were made with. A thread has one to itself while it works.
template <class Worker>
class Pool {
public:
  /// Calls `work` with an idle worker for `options`, or else with the result of `make`. A worker
  /// that throws is dropped.
  template <class Make, class Work>
  auto use(std::string_view options, const Make& make, const Work& work) {
    std::list<Entry> taken = take(options);
    if (taken.empty()) {
      taken.push_back({std::string(options), make()});
    }
    auto result = work(taken.front().worker);
    const std::lock_guard lock(mutex_);
    idle_.splice(idle_.begin(), taken);
    if (idle_.size() > max_idle) {
      idle_.pop_back();
    }
    return result;
  }

private:
  struct Entry {
    std::string options;
    Worker worker;
  };
  static constexpr std::size_t max_idle = 8;

  std::list<Entry> take(std::string_view options) {
    const std::lock_guard lock(mutex_);
    std::list<Entry> taken;
    for (auto entry = idle_.begin(); entry != idle_.end(); ++entry) {
      if (entry->options == options) {
        taken.splice(taken.begin(), idle_, entry);
        break;
      }
    }
    return taken;
  }

  std::mutex mutex_;
  /// The last one used comes first.
  std::list<Entry> idle_;
};

class Handle {
public:
  Handle(Grammar loaded, FileSupplier given)
      : grammar(std::move(loaded)), files(std::move(given)) {}

  const Grammar grammar;
  /// Those that it was loaded from, which may hold its layout.
  const FileSupplier files;
  /// Those that explain no mismatch.
  Pool<Parser> judges;
  Pool<Parser> parsers;
  Pool<Searcher> searchers;
  Pool<Formatter> formatters;
};

} // namespace abnf::bridge
