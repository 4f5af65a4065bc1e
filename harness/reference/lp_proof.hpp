// Verifies a bound from LP (1) or from branch and cut, in integers and with none of the LP's code.
//
// For any multipliers on the heads and on valid cuts, a solution costs at least what the
// multipliers give on the right-hand sides, plus what each tail must pay at the reduced costs.
// A tree proves the least bound of its leaves. Each set of multipliers takes O(n²) time.
#pragma once

#include "harness/reference/certificate.hpp"
#include "lib/bounds/lp/proof.hpp"

namespace katspp::reference {

struct ProofAudit {
  /// Why the proof is malformed, or shows less than it claims.
  Fault fault;
  /// No k paths cost less together. kMissing proves that there are none. 0 after a fault.
  Cost sum_bound = 0;
};

/// Any proof is safe to pass, however wrong.
ProofAudit audit_proof(const Instance& instance, const lp::Proof& proof);

}  // namespace katspp::reference
