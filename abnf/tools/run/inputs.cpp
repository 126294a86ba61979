#include <abnf/tools/run/inputs.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/tools/run/line_blocks.hpp>
#include <abnf/tools/run/worker.hpp>
#include <abnf/tools/support/ordered_pool.hpp>

#include <span>

namespace abnf::tools {
namespace {

class Dispatcher {
public:
  Dispatcher(const Grammar& grammar, const RunSettings& settings, SharedCoverage* coverage,
             Console& console)
      : settings_(settings), console_(console), rest_(settings.inputs) {
    const std::size_t wanted = worker_count(settings.jobs);
    const std::size_t count = settings.by_lines ? wanted : std::min(wanted, rest_.size());
    while (workers_.size() < count) {
      workers_.push_back(std::make_unique<Worker>(grammar, settings, coverage, console));
    }
  }

  void run() {
    run_in_order(console_, workers_.size(),
                 [this] { return settings_.by_lines ? next_lines() : next_input(); });
    std::uint64_t matches = 0;
    for (const std::unique_ptr<Worker>& worker : workers_) {
      matches += worker->matches();
    }
    if (settings_.counts) {
      console_.out().number(matches) << '\n';
    }
    if (settings_.searches && matches == 0) {
      console_.report().raise(Status::no);
    }
  }

private:
  const Input& take_input() {
    const Input& input = rest_.front();
    rest_ = rest_.subspan(1);
    return input;
  }

  Task next_input() {
    if (rest_.empty()) {
      return {};
    }
    return [this, &input = take_input()](std::size_t worker, Report& report) {
      workers_[worker]->run_input(input, report);
    };
  }

  Task next_lines() {
    while (blocks_ || !rest_.empty()) {
      const auto block = guarded<std::shared_ptr<const LineBlock>>([&] {
        if (!blocks_) {
          const Input& input = take_input();
          name_ = display_name(input.path);
          blocks_.emplace(input, settings_.parse);
        }
        return blocks_->next();
      });
      if (block && *block) {
        console_.count_bytes((*block)->text.size());
        return [this, lines = *block, name = name_, number = block_count_++](std::size_t worker,
                                                                             Report& report) {
          AdviceRation::Turn turn(ration_, number);
          workers_[worker]->run_lines(*lines, name, turn, report);
        };
      }
      blocks_.reset();
      if (!block) {
        return [this, error = block.error(), name = name_](std::size_t worker, Report& report) {
          workers_[worker]->report_error(error, {name}, report);
        };
      }
    }
    return {};
  }

  const RunSettings& settings_;
  Console& console_;
  std::span<const Input> rest_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::optional<LineBlocks> blocks_;
  std::string name_;
  AdviceRation ration_;
  std::size_t block_count_ = 0;
};

} // namespace

void run_inputs(const Grammar& grammar, const RunSettings& settings, SharedCoverage* coverage,
                Console& console) {
  Dispatcher(grammar, settings, coverage, console).run();
}

} // namespace abnf::tools
