// The triangle inequality, on the instance and on its reduced metric.
#include "harness/checks/table.hpp"
#include "harness/reference/reduction.hpp"
#include "katspp/metric.hpp"
#include "lib/bounds/reduced_metric.hpp"

namespace katspp::checks {
namespace {

/// Triples a nominal second, for plain loops and for the vector kernel.
constexpr double kPlainTripleRate = 5e8;
constexpr double kKernelTripleRate = 3e10;
/// Whatever the budget, so many nodes get plain loops, and so many the kernel.
constexpr int kAlwaysPlain = 40;
constexpr int kAlwaysKernel = 5000;
/// Past the kernel's reach, the triples from so many nodes are tested.
constexpr int kSampledNodes = 8;

double cubed(int size) {
  return static_cast<double>(size) * size * size;
}

template <typename Costs>
std::optional<Violation> violation_from(const Costs& costs, Node from) {
  const int size = costs.size();
  for (Node via = 0; via < size; ++via) {
    const Cost first = costs(from, via);
    for (Node to = 0; first != kMissing && to < size; ++to) {
      if (costs(from, to) > first + costs(via, to)) {
        return Violation{from, via, to};
      }
    }
  }
  return std::nullopt;
}

/// Tests the triples that start at every `stride`-th node.
template <typename Costs>
std::optional<Violation> plain_violation(const Costs& costs, int stride = 1) {
  std::optional<Violation> violation;
  for (Node from = 0; !violation && from < costs.size(); from += stride) {
    violation = violation_from(costs, from);
  }
  return violation;
}

std::optional<Violation> violation_into(const reference::Reduction& costs, Node to) {
  for (Node from = 0; from < costs.size(); ++from) {
    const Cost straight = costs(from, to);
    for (Node via = 0; via < costs.size(); ++via) {
      if (straight > costs(from, via) + costs(via, to)) {
        return Violation{from, via, to};
      }
    }
  }
  return std::nullopt;
}

reference::Fault view_fault(const Instance& instance, const reference::Reduction& reduction) {
  const bounds::ReducedMetric view(instance.costs, instance.problem);
  if (view.size() != reduction.size()) {
    return fmt::format("it has {} nodes, not {}", view.size(), reduction.size());
  }
  for (Node from = 0; from < view.size(); ++from) {
    for (Node to = 0; to < view.size(); ++to) {
      if (view(from, to) != reduction(from, to)) {
        return fmt::format("its arc {}→{} costs {}, not {}", from, to,
                           cost_text(instance, view(from, to)),
                           cost_text(instance, reduction(from, to)));
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Outcome check_triangle(const InstanceEvidence& evidence) {
  if (!evidence.metric) {
    return std::nullopt;
  }
  const Instance& instance = evidence.instance;
  const int size = instance.costs.size();
  const bool plain = size <= kAlwaysPlain || cubed(size) <= evidence.budget * kPlainTripleRate;
  const bool kernel =
      !plain && (size <= kAlwaysKernel || cubed(size) <= evidence.budget * kKernelTripleRate);
  std::optional<Violation> found =
      plain_violation(instance.costs, plain ? 1 : size / kSampledNodes);
  if (!found && kernel) {
    found = find_violation(instance.costs);
  }
  if (found) {
    return failed("going from {} to {} costs more than by way of {}",
                  node_text(instance, found->from), node_text(instance, found->to),
                  node_text(instance, found->via));
  }
  return plain || kernel ? passed() : undecided("the budget allows only a sample of the triples");
}

Outcome check_reduction(const InstanceEvidence& evidence) {
  const reference::Reduction reduction(evidence.instance);
  // Only a list of very many ends makes the reduction much larger than the matrix.
  if (reduction.size() > evidence.instance.costs.size() + kAlwaysKernel) {
    return std::nullopt;
  }
  if (const reference::Fault fault = view_fault(evidence.instance, reduction);
      fault || !evidence.metric) {
    return finding_of(fault);
  }
  // Any other triple is one of the input's, or has a missing arc on its way round.
  std::optional<Violation> found = violation_from(reduction, reduction.source());
  if (!found) {
    found = violation_into(reduction, reduction.sink());
  }
  if (!found && 200 * cubed(reduction.size()) <= evidence.budget * kPlainTripleRate) {
    found = plain_violation(reduction);
  }
  if (found) {
    return failed("going from reduced node {} to {} costs more than by way of {}", found->from,
                  found->to, found->via);
  }
  return passed();
}

}  // namespace katspp::checks
