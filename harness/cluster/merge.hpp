// Joining the shards of a run into the folder that one run would have written.
#pragma once

#include <string>
#include <vector>

namespace katspp::cluster {

/// Writes run.json, records.jsonl and failures/ in `out`, in memory that does not grow with the
/// records. Throws InputError naming repeated or foreign shards, and else Unfinished naming missing
/// or incomplete ones; `out` then holds no run. Returns the reproducers that records name but that
/// their shards lack.
std::vector<std::string> merge_shards(const std::vector<std::string>& folders,
                                      const std::string& out);

}  // namespace katspp::cluster
