#include "harness/stress/stress.hpp"

#include "harness/cli/arguments/run_options.hpp"
#include "harness/stress/hunt.hpp"
#include "lib/base/text/names.hpp"

namespace katspp::cli {
namespace {

int run_stress_command(const Arguments& arguments, const Context& context) {
  const std::optional<double> seconds = arguments.positive("seconds");
  if (!seconds) {
    throw InputError("stress needs --seconds, to say for how long");
  }
  const suite::Suite suite =
      !arguments.operands().empty()
          ? suite_of(arguments, context)
          : suite::Suite{.name = "stress",
                         .seed = arguments.seed().value_or(1),
                         .limits = {.seconds = 10, .memory_bytes = std::uint64_t{2} << 30U}};
  // The goal is looked up first, so that a mistyped one leaves no empty run folder behind.
  const std::optional<std::string> name = arguments.text("hunt");
  const stress::HuntGoal* goal =
      name ? &text::find_named(stress::hunt_goals(), "--hunt value", *name) : nullptr;
  const runner::RunSettings settings = run_settings_of(arguments, "stress");
  if (goal != nullptr) {
    return stress::run_hunt(*goal, suite, *seconds, settings, context.catalog, context.out,
                            context.err);
  }
  return stress::run_stress(suite, *seconds, settings, context.catalog, context.out, context.err);
}

}  // namespace

Command stress_command() {
  return {
      .name = "stress",
      .summary = "Check solvers on random hard cases, and shrink each failure",
      .operands = "[SUITE]",
      .options = with_run_options(
          {{"seconds", "S", "how long to draw jobs for (required)"},
           {"hunt", "GOAL", "search for the worst metrics instead: ratio, lp-gap or covers"}}),
      .examples = {"katspp stress --seconds 60", "katspp stress mine.toml --seconds 60 --seed 7",
                   "katspp stress --hunt lp-gap --seconds 600"},
      .run = run_stress_command};
}

}  // namespace katspp::cli
