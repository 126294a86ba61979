#include <abnf/tools/run/advice_ration.hpp>

namespace abnf::tools {

AdviceRation::Turn::~Turn() {
  const std::lock_guard lock(ration_.mutex_);
  ration_.done_.insert(block_);
  while (ration_.done_.erase(ration_.current_) > 0) {
    ++ration_.current_;
  }
  ration_.has_changed_.notify_all();
}

bool AdviceRation::Turn::take() {
  if (ration_.left_ == 0) {
    return false;
  }
  std::unique_lock lock(ration_.mutex_);
  ration_.has_changed_.wait(lock, [&] { return ration_.current_ == block_; });
  if (ration_.left_ == 0) {
    return false;
  }
  --ration_.left_;
  return true;
}

} // namespace abnf::tools
