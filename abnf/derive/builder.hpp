#pragma once

#include <abnf/derive/script.hpp>
#include <abnf/recognise/trace.hpp>
#include <abnf/tree/node_record.hpp>

namespace abnf {

/// Runs the scripts that a deriver left in `trace`, which open `count` nodes. The nodes' offsets
/// are slots of the trace.
[[nodiscard]] NodeRecords build_nodes(const Trace& trace, const Scripts& scripts,
                                      std::size_t count);

} // namespace abnf
