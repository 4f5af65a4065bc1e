#include "katspp/harness.hpp"

int main(int argc, char** argv) {
  return katspp::run_command_line(argc, argv);
}
