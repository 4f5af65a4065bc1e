#include <gmock/gmock.h>
#include <sys/stat.h>

#include "harness/suite/suite.hpp"
#include "katspp/error.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::suite {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

class Optima : public ::testing::Test {
 protected:
  Optima() {
    scratch.write("d/a b.csv", "0,1400\n2800,0\n");
    scratch.write("d/c.csv", "0,0.25\n1,0\n");
  }

  /// The optimum of each file, or else the complaint.
  std::string outcome(const std::string& table, const std::string& keys = "files = 'd/*'") {
    scratch.write("optima.csv", table);
    notices.clear();
    try {
      const Suite suite = load_suite(
          {.name = scratch.write("s.toml", "[[instances]]\noptima = 'optima.csv'\n" + keys),
           .notice = [&](const std::string& text) { notices += text + "\n"; }},
          Catalog());
      std::string optima;
      for (const InstanceGroup& group : suite.groups) {
        optima += "[" + group.base.published_optimum + "]";
      }
      return optima;
    } catch (const InputError& error) {
      return error.what();
    }
  }

  testing::ScratchFolder scratch;
  std::string notices;
};

TEST_F(Optima, WithALimitColumnHoldOnlyForTheProblemOfTheirRow) {
  const std::string table = "file,k,min_stops,optimum\nd/a b.csv,1,1,4200\nd/a b.csv,2,0,4201\n";
  EXPECT_EQ(outcome(table, "files = 'd/a*'\nk = [1, 2]\nmin_stops = [0, 1]"), "[][4200][4201][]");
  EXPECT_EQ(outcome(table, "files = 'd/a*'"), "[]");
  EXPECT_THAT(notices, HasSubstr("no job is checked against"));
  EXPECT_EQ(outcome("file;Min Stops;service;optimum\nd/a b.csv;1,0;2,0;4202\n",
                    "files = 'd/a*'\nmin_stops = 1\nservice = [1, 2]"),
            "[][4202]");
  EXPECT_THAT(outcome(table + "d/c.csv,1,many,2\n"), HasSubstr("line 4: 'min_stops' is 'many'"));
}

TEST_F(Optima, AreReadHoweverASpreadsheetSavesThem) {
  const std::string plain = "file,optimum\nd/a b.csv,4200\nd/c.csv,1.25\n";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : plain) {
    utf16 += {letter, '\0'};
  }
  for (const std::string& table : std::vector<std::string>{
           plain, utf16, "\xEF\xBB\xBF" + plain, "File;OPTIMUM\r\nd/a b.csv;4.200\r\nd/c.csv;1,25",
           "\"file\",\"optimum\"\r\"d/a b.csv\",\"4,200\"\r\"d/c.csv\",\"1.25\"\r,\r",
           "optimum\tsource\tfile\n4 200\tby hand\td\\a b.csv\n\n1.25\t\t./d/c.csv\n",
           "sep=|\nfile|optimum\nd/a b.csv|4200\nd/c.csv|1.25\n"}) {
    EXPECT_EQ(outcome(table), "[4200][1.25]") << table;
    EXPECT_EQ(notices, "") << table;
  }
}

TEST_F(Optima, AreRefusedWithTheTablesOwnLine) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"name,best\nd/c.csv,1", "line 1: expected a header with the columns 'file' and 'optimum'"},
      {"file,optimum,optimum\nd/c.csv,1,2", "line 1: the header has"},
      {"file,optimum\n", "the table holds no optimum"},
      {"file,optimum\r\n\r\nd/a b.csv,\"9,999\"", "line 3: '9,999' is ambiguous"},
      {"file,optimum\nd/a b.csv,9,999", "line 2: the row has more cells than the header"},
      {"file;optimum\nd/a b.csv;9,999", "line 2: the optimum of 'd/a b.csv' cannot be 9.999"},
      {"file,optimum\n,1", "line 2: the row has an optimum, but names no file"},
      {"file,optimum\nd/c.csv,-1", "line 2: the optimum must be a cost"},
      {"file,optimum\nd/c.csv,about 1", "line 2: the optimum must be a cost"},
      {"file,optimum\nd/c.csv,1e30", "line 2: the optimum of 'd/c.csv' cannot be 1e30"},
      {"file,optimum\r\nd/c.csv,1\r\n./d/c.csv,2",
       "line 3: the optimum of './d/c.csv' is 2 here, but 1 in line 2"},
      {"file,optimum\nc,1", "no row matches any of 'files': the table has line 2 ('c')"}};
  for (const auto& [table, cause] : mistakes) {
    EXPECT_THAT(outcome(table), AllOf(HasSubstr("s.toml:2: "), HasSubstr("optima.csv: " + cause)));
  }
}

TEST_F(Optima, MayNotContradictTheFile) {
  scratch.write("k.json", R"({"format": "katspp-instance/1", "costs": [[0, 1], [2, 0]],
                              "known": {"optimum": 3}})");
  EXPECT_EQ(outcome("file,optimum\nk.json,3", "files = 'k.json'"), "[3]");
  EXPECT_THAT(outcome("file,optimum\nk.json,4", "files = 'k.json'"),
              HasSubstr("cannot be 4: the file itself states 3"));
}

TEST_F(Optima, NothingIsDroppedSilently) {
  scratch.write("other.csv", "0\n");
  EXPECT_EQ(outcome("Results\nfile,optimum\nd/c.csv,1.25\nd/c.csv,1.250\nd/a b,7\nother.csv,0\nx,"),
            "[][1.25]");
  EXPECT_THAT(
      notices,
      AllOf(HasSubstr("from line 1 ('Results'), line 7 ('x,')"), HasSubstr("line 4 repeats line 3"),
            HasSubstr("no such file, and so no check, for line 5 ('d/a b')"),
            HasSubstr("1 row: line 6 ('other.csv')"), HasSubstr("no optimum for 'd/a b.csv'")));
  outcome("file,optimum\nd/c.csv,1.25", "files = 'd/c.csv'\nk = 2");
  EXPECT_THAT(notices, HasSubstr("no job is checked against that of 'd/c.csv'"));
  outcome("file,optimum\nd/c.csv,1.25", "files = 'd/c.csv'\nk = [1, 2]");
  EXPECT_EQ(notices, "");
}

TEST_F(Optima, APipeAmongTheFilesIsRefusedRatherThanAwaited) {
  ASSERT_EQ(mkfifo(scratch.path("d/pipe").c_str(), 0600), 0);
  EXPECT_THAT(outcome("file,optimum\nd/c.csv,1.25"), HasSubstr("d/pipe is a pipe"));
}

}  // namespace
}  // namespace katspp::suite
