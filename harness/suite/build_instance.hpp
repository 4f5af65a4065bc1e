// From an instance's description to the instance.
#pragma once

#include "harness/suite/specs.hpp"
#include "katspp/io.hpp"
#include "katspp/solve.hpp"

namespace katspp::suite {

struct BuiltInstance {
  Instance instance;
  /// Generated as a metric, closed, tested, or taken on trust.
  bool metric = false;
};

/// A file's `metric` key, which by default is "close".
MetricPolicy metric_policy_for(const InstanceSpec& spec);

/// Reads a file and sets its problem, but leaves its costs as they are. Throws InputError.
Instance read_spec_file(const InstanceSpec& spec, const NoticeSink& notice = {});

/// Generates or reads the instance, and applies its `metric` key. Throws InputError.
BuiltInstance build_instance(const InstanceSpec& spec);

}  // namespace katspp::suite
