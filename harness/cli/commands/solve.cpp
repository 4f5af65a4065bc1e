#include <fmt/core.h>

#include <filesystem>
#include <ostream>

#include "harness/cli/arguments/instance_options.hpp"
#include "harness/cli/commands/solution_text.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/status_line.hpp"
#include "katspp/error.hpp"
#include "lib/base/clock.hpp"
#include "lib/base/output_file.hpp"
#include "lib/base/text/json_text.hpp"
#include "lib/io/route_export.hpp"
#include "lib/io/route_plot.hpp"
#include "lib/io/tsplib/tsplib.hpp"
#include "lib/model/option_names.hpp"

namespace katspp::cli {
namespace {

struct SolutionFormat {
  std::string_view extension;
  void (*write)(std::ostream&, const Instance&, const Solution&);
};

constexpr std::array<SolutionFormat, 4> kSolutionFormats = {
    {{".json", write_solution_json},
     {".tour", io::write_tsplib_tour},
     {".csv", io::write_routes_csv},
     {".geojson", io::write_routes_geojson}}};

const SolutionFormat& solution_format(const std::string& path) {
  const auto* const found =
      std::ranges::find(kSolutionFormats, base::extension_of(path), &SolutionFormat::extension);
  if (found == kSolutionFormats.end()) {
    throw InputError(fmt::format(
        "{}: the extension picks the format, and must be .json, .tour, .csv or .geojson", path));
  }
  return *found;
}

SolveRequest solve_request_of(const Arguments& arguments, const Context& context) {
  SolveRequest request{
      .solver = context.catalog.solver(arguments.text("solver").value_or("auto")).name,
      .metric = metric_policy_of(arguments),
      .lp_bound = arguments.choice("bound", model::kBoundNames) == model::Bound::kLp,
      .notice = notices_to(context)};
  SolverOptions& options = request.options;
  options.b = arguments.integer("b", 1, kMaxB);
  options.matcher = &chosen_matcher(arguments, context);
  options.oracle = arguments.choice("oracle", model::kOracleNames).value_or(Oracle::kAuto);
  options.free_end = arguments.has("free-end");
  options.pieces = arguments.integer("pieces", 1, kMaxPieces);
  options.time_limit = arguments.positive("time-limit");
  options.seed = arguments.seed().value_or(options.seed);
  options.threads = threads_of(arguments);
  return request;
}

/// Found out before solving, so that no work is lost to a mistyped path.
void require_solve_outputs(const Arguments& arguments) {
  const std::optional<std::string> out = arguments.text("out");
  const std::optional<std::string> plot = arguments.text("plot");
  if (out) {
    solution_format(*out);
  }
  if (plot && base::extension_of(*plot) != ".svg") {
    throw InputError(fmt::format("{}: --plot writes SVG, so the name must end in .svg", *plot));
  }
  for (const std::optional<std::string>& path : {out, plot}) {
    if (std::error_code ignored;
        path && std::filesystem::equivalent(*path, arguments.operands().front(), ignored)) {
      throw InputError(fmt::format("{}: this is the input, which is not written over", *path));
    }
    if (path) {
      base::require_writable(*path);
    }
  }
}

void require_coordinates(const Arguments& arguments, const Instance& instance,
                         const NoticeSink& notice) {
  const bool draws_map = base::extension_of(arguments.text("out").value_or("")) == ".geojson";
  if ((arguments.has("plot") || draws_map) && instance.coordinates.empty()) {
    throw InputError(fmt::format("{}: {} needs coordinates, and this file has none",
                                 arguments.operands().front(), draws_map ? "GeoJSON" : "--plot"));
  }
  if (draws_map && !io::fits_on_the_earth(instance)) {
    notice("the coordinates are not longitudes and latitudes, so a map will misplace the routes");
  }
}

void write_solve_outputs(const Arguments& arguments, const Instance& instance,
                         const Solution& solution) {
  if (const std::optional<std::string> path = arguments.text("out")) {
    const auto write = solution_format(*path).write;
    base::write_whole_file(*path, [&](std::ostream& out) { write(out, instance, solution); });
  }
  if (const std::optional<std::string> path = arguments.text("plot")) {
    base::write_whole_file(
        *path, [&](std::ostream& out) { io::write_route_plot(out, instance, solution); });
  }
}

void show_solution(const Arguments& arguments, const Context& context, const Instance& instance,
                   const Solution& solution) {
  const std::optional<std::string> advice = idle_advice(instance, solution);
  if (arguments.has("json")) {
    write_solution_json(context.out, instance, solution);
    if (advice) {
      notices_to(context)(*advice);
    }
  } else {
    print_solution(context.out, instance, solution);
    context.out << (advice ? "\n" + *advice + "\n" : "");
  }
}

/// On a terminal, one line holds the best cost and bound so far, and gives way to notices.
void show_progress_on(system::StatusLine& status, const Instance& instance, SolveRequest& request) {
  if (!status.is_shown()) {
    return;
  }
  request.options.on_progress = [&](const SolverProgress& progress) {
    status.show(progress_text(instance, progress));
  };
  request.notice = [&status, notice = request.notice](const std::string& sentence) {
    status.clear();
    notice(sentence);
  };
}

/// A large matrix takes long to read or to measure, and the user waits for that too. Ordinary files
/// leave the limit as it is, and the solver always keeps half of it.
double left_after_reading(double limit, double read_seconds) {
  constexpr double kUncountedSeconds = 1;
  return std::max(limit - std::max(read_seconds - kUncountedSeconds, 0.0), limit / 2);
}

int run_solve(const Arguments& arguments, const Context& context) {
  SolveRequest request = solve_request_of(arguments, context);
  require_solve_outputs(arguments);
  const base::Stopwatch reading;
  ReadOptions read_options = read_options_of(arguments, context);
  std::string summary;
  read_options.summary = [&](const std::string& sentence) { summary = sentence; };
  const Instance instance = instance_of(arguments, read_options);
  const double read_seconds = reading.seconds();
  if (std::optional<double>& limit = request.options.time_limit) {
    limit = left_after_reading(*limit, read_seconds);
  }
  require_coordinates(arguments, instance, read_options.notice);

  const std::atomic<bool>& interrupted = system::catch_interrupts();
  request.options.stop = &interrupted;
  // Whoever has seen this line may interrupt, and still gets the best solution so far.
  read_options.notice(summary);
  if (const std::optional<std::string> path = arguments.text("start")) {
    request.options.start = read_solution(*path, instance).paths;
    if (request.options.start.empty()) {
      throw InputError(fmt::format("{}: the start has no paths", *path));
    }
  }
  Solution solution;
  try {
    system::StatusLine status(context.err);
    show_progress_on(status, instance, request);
    solution = solve(instance, request, context.catalog);
  } catch (const Error& error) {
    if (interrupted) {
      throw Unfinished("interrupted before a solution was found");
    }
    if (arguments.has("json") && error.exit_code() == kExitFinding) {
      context.out << fmt::format("{{\"paths\": null, \"cost\": null, \"message\": {}}}\n",
                                 text::json_string(error.what()));
    }
    throw;
  }
  solution.seconds.read = read_seconds;

  // Files come first, as a closed pipe ends the program; but a full disk must not hide the result.
  try {
    write_solve_outputs(arguments, instance, solution);
  } catch (const Error&) {
    show_solution(arguments, context, instance, solution);
    throw;
  }
  show_solution(arguments, context, instance, solution);
  if (interrupted) {
    throw Unfinished("interrupted; this is the best solution found so far");
  }
  return kExitOk;
}

}  // namespace

Command solve_command() {
  return {
      .name = "solve",
      .summary = "Find routes for the salesmen, with a lower bound on the optimum",
      .operands = "FILE",
      .options = joined_options(
          {problem_options(),
           {{"solver", "NAME", "the algorithm (default auto; see `katspp list solvers`)"},
            {"b", "B", "let Algorithm 1 use k + k/B paths (default k + 1, which gives k)"},
            matcher_option(),
            {"oracle", model::kOracleNames.alternatives(), "the subroutine of the makespan covers"},
            {"free-end", "", "orienteering-cover: let the oracle's paths end anywhere"},
            {"pieces", "C", "let split-cover use (2 + C)·k paths (default L, for the factor 3)"},
            {"bound", model::kBoundNames.alternatives(),
             "also solve LP (1) for the lower bound (default cover)"},
            {"time-limit", "SECONDS", "stop after this long; reading counts beyond one second"},
            {"seed", "S", "the seed of the search (default 1)"},
            {"start", "SOLUTION", "start from this solution, in JSON, TSPLIB or VRPLIB"},
            threads_option(),
            {"out,o", "OUT", "also write the solution, as .json, a TSPLIB .tour, .csv or .geojson"},
            {"plot", "OUT.svg", "draw the routes, if the file has coordinates"},
            json_option()}}),
      .examples = {"katspp solve examples/deliveries.csv",
                   "katspp solve examples/deliveries.csv -k 3 --objective makespan",
                   "katspp solve examples/deliveries.csv -k fewest --service 5 --max-length 80",
                   "katspp solve examples/deliveries.csv -k 2 --from Depot --to Harbour --json",
                   "katspp solve examples/orchards.tsp --time-limit 1 --plot routes.svg"},
      .run = run_solve};
}

}  // namespace katspp::cli
